using System.Collections;
using System.Reflection;

namespace TreeDp.Tests.Solver.Harness;

/// <summary>A generated class, with the problem that it was generated from.</summary>
internal sealed record CompiledProblem(Specification Specification, Type Type)
{
    public Call On(Instance instance, SolveOptions options = null) => new(this, instance, instance.ToGraph(), options);
}

/// <summary>The generated methods of a problem, called on one instance by the names of their parameters.</summary>
internal sealed partial record Call(CompiledProblem Problem, Instance Instance, Graph<int> Graph, SolveOptions Options)
{
    public CancellationToken Cancellation { get; init; }

    public Solution Solve() => Invoke(nameof(Solve)) is { } solution ? Read(solution) : null;

    /// <summary>What a solve costs; null if there is no model.</summary>
    public SolveStatistics Statistics() =>
        Invoke(nameof(Solve)) is { } solution ? (SolveStatistics)Property(solution, nameof(Statistics)) : null;

    /// <summary>A real bound is in thousandths, as values are, and rounded to the nearest.</summary>
    public (SolveStatus Status, Solution Solution, long Bound) SolveWithin(TimeSpan limit)
    {
        object outcome = Invoke(nameof(SolveWithin), limit);
        return (
            (SolveStatus)Property(outcome, "Status"),
            Property(outcome, "Solution") is { } solution ? Read(solution) : null,
            Whole(Property(outcome, "Bound")));
    }

    public BigInteger Count() => (BigInteger)Invoke(nameof(Count));

    public BigInteger CountOptimal() => (BigInteger)Invoke(nameof(CountOptimal));

    public IEnumerable<Solution> Enumerate() => ((IEnumerable)Invoke(nameof(Enumerate))).Cast<object>().Select(Read);

    public IEnumerable<Solution> Sample(int seed, bool optimalOnly) =>
        ((IEnumerable)Invoke(nameof(Sample), new Random(seed), optimalOnly)).Cast<object>().Select(Read);

    private static bool Names(ParameterInfo parameter, string name) =>
        string.Equals(parameter.Name, name, StringComparison.OrdinalIgnoreCase);

    private static object Property(object solution, string name) =>
        solution.GetType().GetProperty(name).GetValue(solution);

    private static IEnumerable<(int, int)> Elements(object set, Oracle.Binder binder) =>
        set switch
        {
            IReadOnlySet<int> vertices => vertices.Select(v => (v, v)),
            IReadOnlyDictionary<int, int> numbers => numbers.Select(pair => (pair.Key, pair.Value)),
            IReadOnlySet<(int, int)> arcs when binder.Is("arcs") => arcs,
            _ => ((IReadOnlySet<(int, int)>)set).Select(edge => Instance.Element(edge.Item1, edge.Item2)),
        };

    /// <summary>A function of a vertex or of two, whichever the parameter takes.</summary>
    private static Delegate Function<T>(ParameterInfo parameter, Func<int, int, T> ofEnds) =>
        parameter.ParameterType == typeof(Func<int, T>) ? (Func<int, T>)(v => ofEnds(v, v)) : ofEnds;

    private static object Tuples(int[][] rows, int arity) =>
        arity switch
        {
            1 => rows.Select(row => row[0]),
            2 => rows.Select(row => (row[0], row[1])),
            3 => rows.Select(row => (row[0], row[1], row[2])),
            _ => rows.Select(row => (row[0], row[1], row[2], row[3])),
        };

    private object Invoke(string name, params object[] extras)
    {
        var method = Problem.Type.GetMethod(name).MakeGenericMethod(typeof(int));
        object[] byType = [Graph, Options, Cancellation, .. extras];
        object[] arguments =
        [
            .. method
                .GetParameters()
                .Select(parameter =>
                    byType.FirstOrDefault(parameter.ParameterType.IsInstanceOfType) ?? ByName(parameter)),
        ];
        return method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
    }

    private object ByName(ParameterInfo parameter)
    {
        if (Problem.Specification.Givens.FirstOrDefault(given => Names(parameter, given.Name)) is { } given)
        {
            return given.IsRelation ? Tuples(Instance.Relations[given.Name], given.Arity)
                : given.Arity == 0 ? Instance.Integers[given.Name]
                : Function(parameter, (u, v) => Instance.Numbers[given.Name][Instance.Element(u, v)]);
        }

        var (name, binder) = Problem.Specification.Sets.FirstOrDefault(set => Names(parameter, $"{set.Name}Weight"));
        return name is null || !Instance.Weights.TryGetValue(name, out var weights) ? ProbabilitiesFor(parameter)
            : Problem.Specification.IsReal
                ? Function(parameter, (u, v) => (double)Weight(u, v) / Specification.Thousandths)
            : Function(parameter, Weight);

        long Weight(int u, int v) => weights[binder.Is("arcs") ? (u, v) : Instance.Element(u, v)];
    }

    private Solution Read(object solution) =>
        new(
            Whole(Property(solution, "Value")),
            Problem.Specification.Sets.ToDictionary(
                set => set.Name,
                set => Elements(Property(solution, Capitalised(set.Name)), set.Binder).Order().ToArray()));

    private static long Whole(object value) =>
        value is double real ? (long)Math.Round(real * Specification.Thousandths) : (long)value;

    private static string Capitalised(string name) => char.ToUpperInvariant(name[0]) + name[1..];
}
