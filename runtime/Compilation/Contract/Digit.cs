using System.ComponentModel;
using TreeDp.Compilation;

namespace TreeDp.CompilerServices;

/// <summary>A digit of the guess about a vertex, which picks one of some values that follow from the givens.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Digit
{
    private readonly long place;
    private readonly int radix;
    private readonly Numbering<Row> lists = new();
    private readonly int[] listOfVertex;

    /// <summary>A digit with the same values at each vertex.</summary>
    /// <param name="place">The number of guesses that the lower digits make.</param>
    /// <param name="values">The values.</param>
    public Digit(long place, Values values)
        : this(place, [values]) => Values = values;

    /// <summary>A digit with a list of values for each vertex.</summary>
    /// <param name="place">The number of guesses that the lower digits make.</param>
    /// <param name="values">The values of each vertex.</param>
    public Digit(long place, Values[] values)
    {
        this.place = place;
        listOfVertex = Array.ConvertAll(values, list => lists.Of(new(list.Members)));
        radix = values.Select(list => list.Members.Length).DefaultIfEmpty().Max();
    }

    /// <summary>The values, if they are the same at each vertex.</summary>
    public Values Values { get; } = new([]);

    /// <summary>The number of guesses that it makes with the lower digits; it saturates.</summary>
    public long Guesses => long.CreateSaturating((Int128)place * radix);

    /// <summary>The number of the list of a vertex; vertices with the same values share it.</summary>
    public long ListOf(int vertex) => listOfVertex[vertex];

    /// <summary>Whether a guess picks from a list at all, which may be shorter than others.</summary>
    public bool Fits(long guess, long list) => IndexIn(guess) < lists[(int)list].Items.Length;

    /// <summary>The value that a guess picks.</summary>
    public long ValueIn(long guess) => ValueIn(guess, 0);

    /// <summary>The value that a guess picks from a list; 0 unless it <see cref="Fits"/>.</summary>
    public long ValueIn(long guess, long list) => Fits(guess, list) ? lists[(int)list].Items[IndexIn(guess)] : 0;

    internal int IndexIn(long guess) => (int)(guess / place % radix);
}
