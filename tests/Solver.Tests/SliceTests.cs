using System.Reflection;
using TreeDp.Core;
using TreeDp.Model;
using TreeDp.Strategies.Slicing.Wire;

namespace TreeDp.Tests.Solver;

/// <summary>Slices where whole tables do not fit, their refusals, and the messages that a worker is sent.</summary>
public sealed class SliceTests
{
    private const string Independent = "max S: forall x, y: E(x, y) -> !(S(x) & S(y))";
    private const string Cut = "exists S: max edges C: forall x, y: E(x, y) -> (C(x, y) <-> !(S(x) <-> S(y)))";
    private const string Dominating = "min S: forall x: S(x) | exists y: E(x, y) & S(y)";
    private const string Matching = "max edges M: forall x: count(y: M(x, y)) < 2";
    private const string Linked = "max connected S: size(S) % 3 = 1; forall x: S(x) -> count(y: E(x, y) & S(y)) <= 2";

    private const string Clique = "max S: forall x, y: S(x) & S(y) & x != y -> E(x, y)";

    private static readonly string[] Formulas = [Independent, Cut, Dominating, Matching, Linked, Clique];

    private static readonly Lazy<Dictionary<string, CompiledProblem>> Compiled = new(() =>
        Formulas.Zip(Compiler.Compile(Formulas)).ToDictionary());

    [Theory]
    [InlineData(Independent, 12)]
    [InlineData(Dominating, 7)]
    public void Counts_that_do_not_fit_whole_are_the_same_in_slices(string formula, int side)
    {
        var whole = On(formula, side, new());
        long memory = TooLittle(formula, side);
        var reports = new Reports();
        var sliced = On(
            formula,
            side,
            new()
            {
                MemoryLimit = memory,
                Slicing = true,
                Progress = reports,
            });

        Assert.Equal(whole.CountOptimal(), sliced.CountOptimal());
        double[] fractions = [.. reports.Where(report => report.PredictedSlices > 1).Select(report => report.Fraction)];
        Assert.InRange(fractions.Max(), 0.98, 1);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void An_optimum_that_does_not_fit_whole_is_the_same_in_slices(bool isLocal)
    {
        var random = new Random(1);
        var weights = Shapes.Clique(22).Edges.ToDictionary(edge => edge, _ => (long)random.Next(-9, 10));
        var instance = Shapes.Clique(22) with { Weights = new() { ["C"] = weights } };
        var problem = Compiled.Value[Cut];
        Assert.Throws<MemoryLimitException>(() => problem.On(instance, new() { MemoryLimit = 300_000 }).Solve());

        var levers = isLocal ? Optimizations.All : Optimizations.All & ~Optimizations.LocalSlices;
        Assert.Equal(
            problem.On(instance).Optimum(),
            problem.On(instance, new() { MemoryLimit = 300_000, Slicing = true, Optimizations = levers }).Optimum());
    }

    /// <summary>Global slices would need the cuts of every clique at once.</summary>
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void The_cuts_of_separate_dense_parts_do_not_multiply(bool onWorkers)
    {
        const int Size = 18;
        const int Parts = 20;
        var random = new Random(1);
        var edges = Enumerable
            .Range(0, Parts)
            .SelectMany(part => Shapes.Clique(Size).Edges.Select(edge => Shifted(edge, part * (Size - 1))))
            .ToArray();
        var weights = edges.ToDictionary(edge => edge, _ => (long)random.Next(-999, 1000));
        var chain = new Instance((Parts * (Size - 1)) + 1, edges) { Weights = new() { ["C"] = weights } };
        var problem = Compiled.Value[Cut];
        var reports = new Reports();
        var options = new SolveOptions
        {
            MemoryLimit = 300_000,
            Slicing = true,
            Cluster = onWorkers ? new MessageCluster() : null,
            Progress = reports,
        };

        Assert.Throws<MemoryLimitException>(() => problem.On(chain, new() { MemoryLimit = 300_000 }).Solve());
        Assert.Equal(problem.On(chain).Optimum(), problem.On(chain, options).Optimum());
        Assert.InRange(reports.Max(report => report.PredictedSlices), 1, 100 * Parts);
        Assert.InRange(reports.Max(report => report.Fraction), 0.98, 1);

        static (int, int) Shifted((int U, int V) edge, int by) => (edge.U + by, edge.V + by);
    }

    [Fact]
    public void Tables_that_fit_are_not_sliced()
    {
        var attempts = On(Dominating, 5, new() { Slicing = true }).Statistics().Attempts;
        Assert.DoesNotContain(attempts, attempt => attempt.Strategy == "slices");
    }

    [Fact]
    public void Slices_that_would_take_absurdly_long_are_refused()
    {
        var call = On(Dominating, 70, new() { MemoryLimit = 8 << 20, Slicing = true });
        var refusal = Assert.Throws<MemoryLimitException>(() => call.Count());
        Assert.Contains("they would take over a thousand years", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_state_that_no_guess_shrinks_is_refused()
    {
        var call = On(Matching, 20, new() { MemoryLimit = 1 << 20, Slicing = true });
        var refusal = Assert.Throws<MemoryLimitException>(() => call.CountOptimal());
        Assert.Contains("the smallest that cuts can make needs at least", refusal.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void Only_the_tallies_that_the_graph_can_reach_are_sent()
    {
        var problem = Compiler.Compile(["given int cost/1: exists S: sum(S, cost) != size(S)"])[0];
        var costs = Enumerable.Range(1, 4).ToDictionary(v => (v, v), v => 1000L * v);
        var square = Shapes.Grid(2, 2) with { Numbers = new() { ["cost"] = costs } };
        Assert.Equal(15, problem.On(square, new() { Cluster = new MessageCluster() }).Count());
    }

    [Fact]
    public void A_general_sentence_is_not_sent_to_workers()
    {
        var call = On(Clique, 3, new() { Cluster = new MessageCluster() });
        Assert.Contains("workers are sent none", Assert.Throws<ClusterException>(() => call.Count()).Message);
    }

    [Fact]
    public void A_worker_with_less_memory_cuts_its_slices_again_or_refuses_them()
    {
        var small = new MessageCluster { MemoryLimit = TooLittle(Independent, 12) };
        Assert.Equal(
            On(Independent, 12, new()).CountOptimal(),
            On(Independent, 12, new() { Cluster = small }).CountOptimal());

        var tiny = On(Independent, 12, new() { Cluster = new MessageCluster { MemoryLimit = 1000 } });
        Assert.Equal(1000, Assert.Throws<MemoryLimitException>(() => tiny.CountOptimal()).Limit);
    }

    [Theory]
    [InlineData(Dominating)]
    [InlineData(Linked)]
    public void A_message_that_is_cut_short_or_too_long_is_refused(string formula)
    {
        var (job, slice) = Messages(formula);
        for (int length = 0; length < job.Length; length++)
        {
            Assert.Throws<InvalidDataException>(() => Open(job[..length]));
            Assert.Throws<InvalidDataException>(() => Open(Hashed(job[..Math.Min(length, job.Length - 9)])));
        }

        Assert.Throws<InvalidDataException>(() => Open(Hashed([.. job[..^8], 0])));
        using var worker = Open(job);
        Assert.Throws<InvalidDataException>(() => worker.Solve(slice[..^1]));
        Assert.NotEmpty(worker.Solve(slice));
    }

    [Theory]
    [InlineData(Dominating)]
    [InlineData(Linked)]
    public void A_changed_byte_is_refused(string formula)
    {
        var (job, _) = Messages(formula);
        for (int place = 0; place < job.Length; place++)
        {
            byte[] changed = [.. job];
            changed[place] ^= 2;
            Assert.Throws<InvalidDataException>(() => Open(changed));

            // With a right hash it is another problem, unless a number has left its range.
            changed[place] = 0x7E;
            var fault = Record.Exception(() => Open(Hashed(changed[..^8])).Dispose());
            Assert.True(fault is null or InvalidDataException or MemoryLimitException, $"Byte {place}: {fault}");
        }
    }

    /// <summary>A part that is added to these must be sent too, or else a worker would solve another problem.</summary>
    [Theory]
    [InlineData(typeof(Problem), "ArcSets Budgets Chances Distances General Objective Rules Trees")]
    [InlineData(
        typeof(Guess),
        "Counters FirstLabel Grounds LoopSets LoopState LoopTally Multiplicity Sealed Sets State Tracks Untouched"
    )]
    [InlineData(typeof(Move), "BackLinks GainX GainY Links Sets Tally")]
    [InlineData(typeof(Tracks), "Connected Directed Forests Grounded")]
    [InlineData(typeof(WeighedSet), "Maximize OfEdges Set Weights")]
    public void Messages_know_every_part_of_a_problem(Type type, string known)
    {
        var parts = type.GetProperties(BindingFlags.Public | BindingFlags.Instance).Where(part => part.CanWrite);
        Assert.Equal(known, string.Join(" ", parts.Select(part => part.Name).Order(StringComparer.Ordinal)));
    }

    private static Call On(string formula, int side, SolveOptions options) =>
        Compiled.Value[formula].On(Shapes.Grid(side, side), options);

    /// <summary>The largest power of two in which whole tables do not count the optimal models.</summary>
    private static long TooLittle(string formula, int side) =>
        Enumerable
            .Range(0, 10)
            .Select(halvings => (4L << 20) >> halvings)
            .First(memory =>
                Record.Exception(() => On(formula, side, new() { MemoryLimit = memory }).CountOptimal())
                is MemoryLimitException);

    private static byte[] Hashed(byte[] content) => [.. content, .. WireWriter.HashOf(content)];

    private static SliceJob Open(byte[] job) => new(job, new(1, 1 << 24, Optimizations.All, default));

    private static (byte[] Job, byte[] Slice) Messages(string formula)
    {
        var cluster = new MessageCluster();
        On(formula, 3, new() { Optimizations = Optimizations.All | Optimizations.EagerSlices, Cluster = cluster })
            .Solve();
        return (cluster.Job, cluster.Sent[0]);
    }

    private sealed class Reports : List<SolveProgress>, IProgress<SolveProgress>
    {
        public void Report(SolveProgress value) => Add(value);
    }
}
