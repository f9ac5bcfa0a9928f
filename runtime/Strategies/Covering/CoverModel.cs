using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// The way back from a cover. Each vertex gets one guess that gives all the services of its columns, agrees with the
/// sites near it, and is no dearer than those columns together.
/// </summary>
internal sealed class CoverModel
{
    private readonly CoverReading reading;
    private readonly GuessColumns columns;
    private readonly Rules rules;

    /// <summary>For each vertex, the guesses of its chosen columns, and those that they would pay for.</summary>
    private readonly ulong[] taken,
        affordable;

    /// <summary>For each service, the vertices that it reaches.</summary>
    private readonly bool[][] isServed;

    [MethodImpl(Jit.HotIfLarge)]
    public CoverModel(CoverReading reading, GuessColumns columns, List<int> chosen)
    {
        this.reading = reading;
        this.columns = columns;
        rules = reading.Problem.Rules;
        taken = new ulong[rules.Apex];
        affordable = new ulong[rules.Apex];
        chosen.ForEach(column => taken[columns.Vertices[column]] |= 1UL << columns.GuessOf(column));
        var weights = reading.NewWeights();
        var offers = new int[rules.Apex];
        for (int vertex = 0; vertex < rules.Apex; vertex++)
        {
            affordable[vertex] = columns.FreeAt(vertex);
            if (taken[vertex] != 0)
            {
                weights.TurnTo(vertex);
                affordable[vertex] = weights.NoDearerThan(taken[vertex]);
            }

            offers[vertex] = reading.RolesOf(vertex).Offers(taken[vertex] | columns.FreeAt(vertex));
        }

        isServed =
        [
            .. reading.Services.Select((service, bit) =>
                service.Served(Array.ConvertAll(offers, offer => ((offer >> bit) & 1) != 0))),
        ];
        var model = new Assignment(rules);
        for (int vertex = 0; vertex < rules.Apex; vertex++)
        {
            if (GuessFor(vertex, offers[vertex]) is { } guess)
            {
                model.SetVertex(vertex, guess);
            }
            else
            {
                Conflicts.Add(vertex);
            }
        }

        Model = Conflicts.Count == 0 && ModelCheck.Holds(reading.Problem, model) ? model : null;
    }

    /// <summary>Null if the problem asks for more than the cover.</summary>
    public Assignment? Model { get; }

    /// <summary>The vertices that have no such guess.</summary>
    public List<int> Conflicts { get; } = [];

    [MethodImpl(Jit.Inline)]
    private int? GuessFor(int vertex, int offers)
    {
        var guesses = rules.AlphabetOf(vertex).Guesses;
        var roles = reading.RolesOf(vertex);
        (int? Guess, int Doubt) best = (null, int.MaxValue);
        foreach (int guess in new SetBits(affordable[vertex]))
        {
            bool fits = roles.Offers(1UL << guess) == offers;
            int unusedServices = 0;
            for (int service = 0; fits && service < isServed.Length; service++)
            {
                fits = reading.Services[service].Agrees(guesses[guess], isServed[service][vertex]);
                unusedServices += isServed[service][vertex] && ((roles.Needy[service] >> guess) & 1) == 0 ? 1 : 0;
            }

            // The edges may rest on an exclusive vertex's own guess. Any other may have to admit that it is served.
            int doubt = columns.IsExclusive[vertex] ? Difference(guess) : unusedServices;
            best = fits && doubt < best.Doubt ? (guess, doubt) : best;
        }

        return best.Guess;

        int Difference(int guess)
        {
            int own = (int)ulong.TrailingZeroCount(taken[vertex]);
            return guess == own ? -1 : (int)ulong.PopCount(guesses[guess].Sets ^ guesses[own].Sets);
        }
    }
}
