using TreeDp.Compilation;
using TreeDp.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Api;

/// <summary>What a binder of the objective weighs.</summary>
internal enum Weighable
{
    Vertices,
    Edges,
    Arcs,
    Number,
}

/// <summary>The weights of one set or number: for each vertex, or for each arc and then each loop.</summary>
/// <param name="Kind">What is weighed.</param>
/// <param name="Index">The number of the set, or of the number to find.</param>
/// <param name="Maximize">Whether its weight is wanted large.</param>
internal sealed record Weighing(Weighable Kind, int Index, bool Maximize)
{
    /// <summary>Null if all are 1, or if they are <see cref="Reals"/>.</summary>
    public long[]? Wholes { get; init; }

    public double[]? Reals { get; init; }
}

/// <summary>
/// The caller's weights, as the whole numbers that the tables add up, and the way back to real values.
/// </summary>
internal sealed class Objective
{
    private readonly IReadOnlyList<Weighing> weighings;
    private readonly GivenGraph givens;

    /// <param name="weighings">The first gives the direction. Either all have real weights, or none.</param>
    /// <param name="givens">The graph.</param>
    /// <param name="numbers">The numbers to find, if there are any.</param>
    public Objective(IReadOnlyList<Weighing> weighings, GivenGraph givens, NumberBits? numbers)
    {
        this.weighings = weighings;
        this.givens = givens;
        Numbers = numbers;
        if (weighings is [{ Reals: not null }, ..])
        {
            Scale = RealScale.For([.. weighings.Select(weighing => (weighing.Reals!, Reach(weighing)))]);
        }

        var sets = new List<WeighedSet>();
        foreach (var weighing in weighings)
        {
            AddSets(weighing, Scale is null ? weighing.Wholes : Array.ConvertAll(weighing.Reals!, Scale.ToWhole), sets);
        }

        Form = new(givens.Graph, [.. sets]);
    }

    public LinearForm Form { get; }

    /// <summary>How real weights became whole; null if the caller's are whole.</summary>
    public RealScale? Scale { get; }

    public NumberBits? Numbers { get; }

    /// <summary>
    /// The value of a model in the caller's units. Weights that were rounded are summed as they were given.
    /// </summary>
    public double RealValue(Answer answer)
    {
        if (Scale is not { IsExact: false })
        {
            return Scale?.ToReal(answer.Value) ?? answer.Value;
        }

        double value = weighings.Sum(weighing =>
            (weighing.Maximize == weighings[0].Maximize ? 1 : -1) * RealSum(weighing, answer.Model));
        return double.IsFinite(value)
            ? value
            : throw new OverflowException("The weights add up to more than a double can hold. Scale them down.");
    }

    /// <summary>The value in the caller's units that a cost stands for, up to rounding.</summary>
    public double RealValueAt(ulong cost) =>
        Scale?.ToReal(long.CreateSaturating(Form.WideValueAt(cost))) ?? (double)Form.WideValueAt(cost);

    /// <summary>The same for a bound, which gives up what the rounding of weights and of sums can amount to.</summary>
    public double RealBoundAt(ulong cost)
    {
        double slack = Scale is { IsExact: false } ? Form.ItemCount + (1e-12 * Form.TotalCost) : 0;
        return RealValueAt(cost) + ((Form.IsMaximised ? 1 : -1) * (Scale?.ToReal((long)slack) ?? 0));
    }

    /// <summary>A limit on how many times the sets of a weighing count one weight.</summary>
    private double Reach(Weighing weighing) =>
        weighing.Kind == Weighable.Number && Numbers!.ValuesOf(weighing.Index) is [var least, ..] values
            ? Math.Abs(least) + (2.0 * values.Length)
            : 1;

    private void AddSets(Weighing weighing, long[]? weights, List<WeighedSet> sets)
    {
        var (kind, index, maximize) = weighing;
        if (kind is Weighable.Vertices or Weighable.Edges)
        {
            sets.Add(new(index, OfEdges: kind == Weighable.Edges, maximize, weights));
        }
        else
        {
            sets.AddRange(
                kind == Weighable.Arcs
                    ? WeighedSet.OfArcs(givens.Graph, index, maximize, weights)
                    : Digits(weighing, weights));
        }
    }

    private IEnumerable<WeighedSet> Digits(Weighing number, long[]? weights) =>
        from digit in Numbers!.Expand(number.Index, set: null)
        let multiples = givens.OfVertices(v => checked((weights?[v] ?? 1) * digit.Factor))
        select new WeighedSet(digit.Set, OfEdges: false, number.Maximize, multiples);

    private double RealSum(Weighing weighing, Assignment model)
    {
        var (kind, index, _) = weighing;
        double[] weights = weighing.Reals!;
        var graph = givens.Graph;
        return kind switch
        {
            Weighable.Vertices => model.VerticesIn(index).Sum(v => weights[v]),
            Weighable.Number => model.VertexSets.Select((sets, v) => weights[v] * Numbers!.ValueOf(index, sets)).Sum(),
            _ => (kind == Weighable.Arcs ? model.ArcsIn(index) : model.EdgesIn(index))
                .Select(ChosenEdge.Ends)
                .Sum(arc =>
                    weights[arc.From == arc.To ? (2 * graph.EdgeCount) + arc.From : graph.Arc(arc.From, arc.To)]),
        };
    }
}
