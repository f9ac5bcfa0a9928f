using System.Numerics;
using TreeDp.Algebra;
using TreeDp.Model;
using TreeDp.Planning;
using TreeDp.Transforms;

namespace TreeDp.Engines.Dense.Sums;

/// <summary>The number of models, from its residues under enough moduli to tell it for certain.</summary>
internal sealed class DenseCount(Problem problem, Resources resources)
    : DenseSum(
        resources.Allows(Optimizations.InclusionExclusion) ? InclusionExclusion.Apply(problem.Rules) : problem.Rules)
{
    /// <summary>More planes at once would save little preparing, and leave the cache.</summary>
    private const int BytesOfPlanes = 16 << 20;

    /// <summary>With so many moduli, a pass that may show that fewer will do repays itself.</summary>
    private const int ModuliWorthEstimate = 4;

    /// <summary>So many products of words take as long as all else that a sparse state needs.</summary>
    private const double ProductsPerState = 100;

    /// <summary>What a step takes for each plane beside its cells, in nanoseconds.</summary>
    private const double PlaneOverhead = 30;

    protected override double Passes => Residues.CountFor(BitsOfAllChoices());

    /// <remarks>
    /// Nearly every dense table needs all moduli, and a sparse one only the words of its own counts. On a large and
    /// thin graph that outweighs the vectors.
    /// </remarks>
    public override double Time(SumEngine engine)
    {
        double moduli = Passes;
        bool[] isPlain = PlainSteps(engine.Plan);
        double time = 0;
        for (int index = 0; index < isPlain.Length; index++)
        {
            time += ((engine.Forecast.OfCells(index) / moduli) + PlaneOverhead) * (isPlain[index] ? 1 : moduli);
        }

        return time;
    }

    public override double SparseTime(Plan plan, double[] ofSteps)
    {
        double[] bits = BitsBelow(plan, problem.Rules);
        double time = 0;
        for (int index = 0; index < plan.Count; index++)
        {
            double products = 1;
            foreach (int input in plan[index].InputSteps)
            {
                products *= 1 + (bits[input] / 64);
            }

            time += ofSteps[index] * (1 + (products / ProductsPerState));
        }

        return time;
    }

    public override Outcome Run(SumEngine engine, Heap heap, Action<double>? advanced)
    {
        double bits = BitsOfAllChoices();
        if (Rules == problem.Rules && Residues.CountFor(bits) >= ModuliWorthEstimate)
        {
            bits = Math.Min(bits, EstimateBits(engine, heap));
        }

        int moduli = Residues.CountFor(bits);
        double room = Math.Min(BytesOfPlanes, heap.Available / 4) / sizeof(double);
        int planes = (int)Math.Clamp(room / (engine.Cells + (2 * TablePool.Margin)), 1, moduli);
        var schedule = engine.NewSchedule(advanced, passes: (moduli + planes - 1) / planes);
        using var tables = engine.NewPassUp<double, ResidueCells, Multiplicities>(
            default,
            weighsEdges: false,
            schedule,
            heap,
            planes);

        var system = new Residues(bits, resources.CancellationToken);
        bool[] isPlain = PlainSteps(engine.Plan);
        var residues = new List<long>();
        foreach (long[] batch in system.Moduli.Chunk(planes))
        {
            double[] sums = tables.Up(Array.ConvertAll(batch, modulus => new ResidueCells(modulus)), isPlain);
            residues.AddRange(Array.ConvertAll(sums, sum => (long)sum));
        }

        return new Summed<BigInteger>(system.Combine(residues));
    }

    /// <summary>For each step, the bits of the number of ways to choose all that is settled below it.</summary>
    private static double[] BitsBelow(Plan plan, Rules rules)
    {
        double[] ofKind = Array.ConvertAll(rules.Alphabets, BitsOf);
        var bits = new double[plan.Count];
        for (int index = 0; index < plan.Count; index++)
        {
            ref readonly var step = ref plan[index];
            bits[index] = step.Forgets ? ofKind[rules.AlphabetOf(step.Pivot).Number] : 0;
            foreach (var axis in plan.Axes(step))
            {
                bits[index] += axis.Arc < 0 ? 0 : BitsOf(rules.RuleOf(axis.Arc));
            }

            foreach (int input in step.InputSteps)
            {
                bits[index] += bits[input];
            }
        }

        return bits;
    }

    private static double BitsOf(Alphabet alphabet) =>
        Math.Log2(Math.Max(alphabet.Guesses.Sum(guess => Math.Abs(guess.Multiplicity)), 1));

    private static double BitsOf(EdgeRule rule) => rule.Branching == 1 ? 0 : Math.Log2(rule.Branching);

    /// <summary>A close bound on the count, from a pass over doubles. No multiplicity may be negative.</summary>
    private static double EstimateBits(SumEngine engine, Heap heap)
    {
        using var tables = engine.NewPassUp<double, RealCells, Multiplicities>(
            default,
            weighsEdges: false,
            engine.NewSchedule(advanced: null, passes: 1),
            heap);
        double bits = Math.Log2(tables.Up([RealCells.UpperBound])[0]);
        for (int index = 0; index < engine.Plan.Count; index++)
        {
            bits -= Math.Log2(tables.ShiftOf(index));
        }

        // Inside a long loop of slices, cells are not rescaled and may overflow.
        return double.IsNaN(bits) ? double.PositiveInfinity : Math.Max(bits, 0);
    }

    /// <summary>The steps whose counts are so small that they need no modulus.</summary>
    private bool[] PlainSteps(Plan plan) =>
        Array.ConvertAll(BitsBelow(plan, Rules), bits => bits <= ResidueCells.ExactBits);

    private double BitsOfAllChoices()
    {
        var rules = problem.Rules;
        double[] ofKind = Array.ConvertAll(rules.Alphabets, BitsOf);
        double bits = 0;
        for (int vertex = 0; vertex < rules.Apex; vertex++)
        {
            bits += ofKind[rules.AlphabetOf(vertex).Number];
        }

        for (int arc = 0; rules.EdgeSets != 0 && arc < 2 * rules.Graph.EdgeCount; arc++)
        {
            bits += BitsOf(rules.RuleOf(arc)) / 2;
        }

        return bits;
    }
}
