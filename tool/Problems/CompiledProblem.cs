using System.Numerics;
using System.Reflection;
using TreeDp.Generators.Checking;
using TreeDp.Generators.Emitting;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Problems;

/// <summary>Calls the members that the generator gave a class, with names for vertices.</summary>
internal sealed partial class CompiledProblem(Type generated, Signature signature)
{
    private Goal Goal => signature.Weighed is [var first, ..] ? first.Goal : Goal.Exists;

    public Result Solve(Instance instance, SolveOptions options, CancellationToken cancellationToken) =>
        Call("Solve", instance, Weights(instance), options, cancellationToken) is { } solution
            ? Read(instance, solution)
            : new NoSolution();

    public Question SolveWithin(TimeSpan limit) =>
        (instance, options, cancellationToken) =>
        {
            object outcome = Call("SolveWithin", instance, [limit, .. Weights(instance)], options, cancellationToken)!;
            var status = (SolveStatus)Property(outcome, "Status");
            if (status == SolveStatus.Infeasible)
            {
                return new NoSolution();
            }

            var bound = instance.Unscale(Property(outcome, "Bound"));
            return status == SolveStatus.Unknown
                ? new Undecided(bound, Goal)
                : Read(instance, Property(outcome, "Solution")) with
                {
                    Bound = bound,
                    IsOptimal = status == SolveStatus.Optimal,
                };
        };

    public Result Count(Instance instance, SolveOptions options, CancellationToken cancellationToken) =>
        new Tally((BigInteger)Call("Count", instance, [], options, cancellationToken)!, OptimalOnly: false);

    public Result CountOptimal(Instance instance, SolveOptions options, CancellationToken cancellationToken) =>
        new Tally(
            (BigInteger)Call("CountOptimal", instance, Weights(instance), options, cancellationToken)!,
            OptimalOnly: true);

    private static object Property(object owner, string name) => owner.GetType().GetProperty(name)!.GetValue(owner)!;

    /// <summary>The rows as an array of the type that a parameter lists: names, or tuples of names.</summary>
    private static Array Relation(Type sequence, List<string[]> rows)
    {
        var type = sequence.GenericTypeArguments[0];
        var items = Array.CreateInstance(type, rows.Count);
        for (int i = 0; i < rows.Count; i++)
        {
            items.SetValue(type == typeof(string) ? rows[i][0] : Tuple(type, rows[i]), i);
        }

        return items;
    }

    /// <summary>A value tuple keeps its items after the seventh in another tuple.</summary>
    private static object Tuple(Type type, string[] items) =>
        Activator.CreateInstance(
            type,
            items.Length <= 7
                ? [.. items]
                : (object[])[.. items[..7], Tuple(type.GenericTypeArguments[7], items[7..])])!;

    private Solution Read(Instance instance, object solution)
    {
        var names = new ApiNames(signature);
        return new(
            instance.Unscale(Property(solution, "Value")),
            Goal,
            [.. signature.Unknowns.Select(each => SolutionSet.Of(each, Property(solution, names.Property(each))))]);
    }

    private object?[] Weights(Instance instance) =>
        [.. signature.Weighed.Select(each => instance.Weights.GetValueOrDefault(each.Name))];

    private object? Call(
        string name,
        Instance instance,
        object?[] weights,
        SolveOptions options,
        CancellationToken cancellationToken)
    {
        var method = generated.GetMethod(name)!.MakeGenericMethod(typeof(string));
        List<object?> arguments = [instance.Graph];
        foreach (var given in signature.Givens)
        {
            object value = instance.Givens[given.Name];
            arguments.Add(
                value is List<string[]> rows
                    ? Relation(method.GetParameters()[arguments.Count].ParameterType, rows)
                    : value);
        }

        try
        {
            return method.Invoke(
                null,
                BindingFlags.DoNotWrapExceptions,
                binder: null,
                [.. arguments, .. weights, options, cancellationToken],
                culture: null);
        }
        catch (ArgumentException refusal) when (method.GetParameters().Any(each => each.Name == refusal.ParamName))
        {
            string cause = refusal.Message.Replace($" (Parameter '{refusal.ParamName}')", "", StringComparison.Ordinal);
            throw new InvalidDataException($"{instance.Path}: {cause}", refusal);
        }
    }
}
