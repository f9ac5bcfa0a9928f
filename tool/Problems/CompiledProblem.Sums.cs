using System.Numerics;
using TreeDp.Generators.Checking;
using TreeDp.Generators.Emitting;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Problems;

// The questions about all solutions at once.
internal sealed partial class CompiledProblem
{
    public Result Probability(Instance instance, SolveOptions options, CancellationToken cancellationToken) =>
        new Chance((double)Call("Probability", instance, Probabilities(instance), options, cancellationToken)!);

    public Result Marginals(Instance instance, SolveOptions options, CancellationToken cancellationToken) =>
        Call("Marginals", instance, Probabilities(instance), options, cancellationToken) is { } bySet
            ? new Marginals(Read<double, double>(bySet, chance => chance), signature.IsRandom)
            : new NoSolution();

    public Result WhatIf(Instance instance, SolveOptions options, CancellationToken cancellationToken)
    {
        return Call("WhatIf", instance, Weights(instance), options, cancellationToken) is { } bySet
            ? new WhatIf(
                signature.IsReal ? ReadValues<double>() : ReadValues<long>(),
                signature.Weighed is [var first, ..] ? first.Goal : Goal.Exists)
            : new NoSolution();

        List<ValuedSet<Alternatives>> ReadValues<T>()
            where T : struct =>
            Read<(T? In, T? Out), Alternatives>(bySet, values => new(Unscale(values.In), Unscale(values.Out)));

        Amount? Unscale(object? value) => value is null ? null : instance.Unscale(value);
    }

    public Result CountByValue(Instance instance, SolveOptions options, CancellationToken cancellationToken)
    {
        object counts = Call("CountByValue", instance, Weights(instance), options, cancellationToken)!;
        return new Distribution(
            [
                .. ((IReadOnlyDictionary<long, BigInteger>)counts).Select(pair =>
                    new ValueCount(pair.Key, instance.Unscale(pair.Key), pair.Value)),
            ]);
    }

    private object?[] Probabilities(Instance instance) =>
        signature.IsRandom ? [.. signature.Sets.Select(set => instance.Probabilities.GetValueOrDefault(set.Name))] : [];

    private List<ValuedSet<TResult>> Read<TValue, TResult>(object bySet, Func<TValue, TResult> convert)
    {
        var names = new ApiNames(signature);
        return [.. signature.Sets.Select(set => new ValuedSet<TResult>(set, [.. Items(set)]))];

        IEnumerable<ValuedItem<TResult>> Items(DeclaredSet set)
        {
            object values = bySet.GetType().GetProperty(names.Property(set))!.GetValue(bySet)!;
            return values is IReadOnlyDictionary<string, TValue> ofVertices
                ? ofVertices.Select(pair => new ValuedItem<TResult>([pair.Key], convert(pair.Value)))
                : ((IReadOnlyDictionary<(string, string), TValue>)values).Select(pair =>
                    new ValuedItem<TResult>([pair.Key.Item1, pair.Key.Item2], convert(pair.Value)));
        }
    }
}
