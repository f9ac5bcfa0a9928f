using System.Numerics;
using System.Reflection;
using System.Text;
using TreeDp.Decomposition;
using TreeDp.Model;
using TreeDp.Planning.Slicing;

namespace TreeDp.Strategies.Slicing.Wire;

/// <summary>
/// A question about a problem, as a worker has it, and the three messages between the two ends: the job, a slice and
/// its answer. They hold numbers alone, and only the same version reads them.
/// </summary>
internal sealed class SliceJob : IDisposable
{
    private readonly SliceSolver solver;
    private readonly Cutter cutter;
    private readonly SliceWalk walk;

    /// <param name="job">What <see cref="Write(SliceSolver, EliminationTree, double)"/> wrote.</param>
    /// <param name="resources">What the worker has. The job may ask for less memory, and switch levers off.</param>
    /// <exception cref="InvalidDataException">The message is damaged.</exception>
    /// <exception cref="MemoryLimitException">Not even the plan fits.</exception>
    public SliceJob(byte[] job, Resources resources)
    {
        var reader = new WireReader(job);
        var question = SliceQuestion.Named(Encoding.UTF8.GetString(reader.Bytes()));
        var levers = (Optimizations)reader.Number();
        long memory = reader.Number();
        double mostCells = reader.Real();
        double mostRepetition = reader.Real();
        reader.Require(question is not null && memory > 0 && mostCells > 0, "the question is unknown");
        var problem = new ProblemReader(reader, resources.CancellationToken).Read();
        reader.End();

        resources = resources with { Optimizations = levers, MemoryLimit = Math.Min(memory, resources.MemoryLimit) };
        solver = new(problem, question, resources) { MostRepetition = mostRepetition };
        var tree = problem.Trees.First();
        try
        {
            cutter = solver.CutterOn(tree);
        }
        catch (OutgrownException outgrown)
        {
            throw MemoryLimitException.SlicesTooLarge(tree.Width, outgrown.Bytes, resources.MemoryLimit);
        }

        // Local slices suit themselves to a smaller memory.
        walk = new(solver, cutter, mostRepetition > 0 ? mostCells : mostCells * resources.MemoryLimit / memory);
    }

    /// <summary>The release and its commit.</summary>
    public static string Version =>
        typeof(SliceJob).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static byte[] Write(SliceSolver solver, EliminationTree tree, double mostCells)
    {
        var writer = new WireWriter();
        writer.Bytes(Encoding.UTF8.GetBytes(solver.Question.Name));
        writer.Number((long)solver.Resources.Optimizations);
        writer.Number(solver.Resources.MemoryLimit);
        writer.Real(mostCells);
        writer.Real(solver.MostRepetition);
        new ProblemWriter(writer).Write(solver.Problem, tree);
        return writer.ToArray();
    }

    /// <summary>A slice, as the vertices that have lost guesses.</summary>
    public static byte[] Write(Slice slice, Slice whole)
    {
        var writer = new WireWriter();
        writer.List(
            [.. Enumerable.Range(0, slice.Open.Length).Where(vertex => slice.Open[vertex] != whole.Open[vertex])],
            vertex =>
            {
                writer.Number(vertex);
                writer.Bits(slice.Open[vertex]);
            });
        return writer.ToArray();
    }

    /// <exception cref="InvalidDataException">The message is damaged.</exception>
    public static Subtotal ReadSubtotal(byte[] answer, Rules rules)
    {
        var reader = new WireReader(answer);
        ulong cost = reader.Bits();
        var weight = new BigInteger(reader.Bytes(), isUnsigned: true);
        var model = reader.Flag() ? ReadModel(reader, rules) : null;
        var byCost = reader.List(_ => (reader.Bits(), new BigInteger(reader.Bytes(), isUnsigned: true)));
        reader.End();
        return new(cost, weight, model) { ByCost = [.. byCost] };
    }

    /// <summary>The answer for a slice. One thread at a time may ask.</summary>
    /// <exception cref="InvalidDataException">The message is damaged.</exception>
    /// <exception cref="MemoryLimitException">The slice cannot be cut small enough.</exception>
    public byte[] Solve(byte[] slice)
    {
        var reader = new WireReader(slice);
        ulong[] open = [.. cutter.Whole.Open];
        foreach (var (vertex, kept) in reader.List(_ => (reader.Number(0, open.Length), reader.Bits())))
        {
            reader.Require((open[vertex] &= kept) != 0, "a vertex has no guess");
        }

        reader.End();
        var outcome = walk.Sum(cutter.Measure(open), new());
        return outcome is Unfinished { Bytes: var bytes }
            ? throw MemoryLimitException.SlicesTooLarge(cutter.Tree.Width, bytes, solver.Resources.MemoryLimit)
            : Write((Subtotal)outcome);
    }

    public void Dispose() => cutter.Dispose();

    private static Assignment ReadModel(WireReader reader, Rules rules)
    {
        var model = new Assignment(rules);
        for (int vertex = 0; vertex < rules.Apex; vertex++)
        {
            model.SetVertex(vertex, reader.Number(0, rules.AlphabetOf(vertex).Guesses.Length));
        }

        model.Edges.AddRange(
            reader.List(_ =>
            {
                int from = reader.Number(0, rules.Apex);
                int to = reader.Number(0, rules.Apex);
                reader.Require(rules.Graph.Arc(from, to) >= 0, "an edge is not in the graph");
                return new ChosenEdge(from, to, rules.Graph.Arc(from, to), reader.Bits());
            }));
        return model;
    }

    private byte[] Write(Subtotal sum)
    {
        var writer = new WireWriter();
        writer.Bits(sum.Cost);
        writer.Bytes(sum.Weight.ToByteArray(isUnsigned: true));
        writer.Flag(sum.Model is not null);
        if (sum.Model is not null)
        {
            var model = sum.Model.On(solver.Problem.Rules)
                ?? throw new InvalidOperationException("A slice has changed its guesses.");
            WireWriter.Each(Enumerable.Range(0, model.Rules.Apex), vertex => writer.Number(model.GuessOf(vertex)));
            writer.List(model.Edges.FindAll(edge => edge.Arc >= 0), edge =>
            {
                writer.Number(edge.From);
                writer.Number(edge.To);
                writer.Bits(edge.Sets);
            });
        }

        writer.List(sum.ByCost, entry =>
        {
            writer.Bits(entry.Cost);
            writer.Bytes(entry.Count.ToByteArray(isUnsigned: true));
        });
        return writer.ToArray();
    }
}
