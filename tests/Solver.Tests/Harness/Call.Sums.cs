using System.Collections;
using System.Runtime.CompilerServices;

namespace TreeDp.Tests.Solver.Harness;

// The questions about all models at once.
internal sealed partial record Call
{
    public double Probability() => (double)Invoke(nameof(Probability));

    public Dictionary<Item, double> Marginals() => BySet(Invoke(nameof(Marginals)), chance => (double)chance);

    public Dictionary<Item, (long? In, long? Out)> WhatIf() =>
        BySet(Invoke(nameof(WhatIf)), values => (WholeOrNull(((ITuple)values)[0]), WholeOrNull(((ITuple)values)[1])));

    public Dictionary<long, BigInteger> CountByValue() =>
        ((IReadOnlyDictionary<long, BigInteger>)Invoke(nameof(CountByValue))).ToDictionary();

    /// <summary>All that the problem can be asked.</summary>
    public Sums Sums() =>
        new()
        {
            Probability = Problem.Specification.IsRandom ? Probability() : null,
            Marginals = Marginals(),
            WhatIf = WhatIf(),
            Counts = Problem.Specification.IsReal ? null : CountByValue(),
        };

    private static long? WholeOrNull(object value) => value is null ? null : Whole(value);

    private Delegate ProbabilitiesFor(System.Reflection.ParameterInfo parameter)
    {
        var (name, binder) = Problem.Specification.Sets.FirstOrDefault(set =>
            Names(parameter, $"{set.Name}Probability"));
        return name is not null && Instance.Probabilities.TryGetValue(name, out var chances)
            ? Function(parameter, (u, v) => chances[binder.Is("arcs") ? (u, v) : Instance.Element(u, v)])
            : null;
    }

    private Dictionary<Item, T> BySet<T>(object bySet, Func<object, T> read) =>
        (
            from set in Problem.Specification.Sets
            where bySet is not null && set.Binder.Range is null
            from object pair in (IEnumerable)Property(bySet, set.Name)
            let element = Property(pair, "Key") switch
            {
                ValueTuple<int, int>(var u, var v) => set.Binder.Is("arcs") ? (u, v) : Instance.Element(u, v),
                var vertex => ((int)vertex, (int)vertex),
            }
            select (new Item(set.Name, element), read(Property(pair, "Value")))
        ).ToDictionary();
}
