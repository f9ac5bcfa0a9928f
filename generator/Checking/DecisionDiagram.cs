namespace TreeDp.Generators.Checking;

/// <summary>
/// Finds out whether a condition depends on its leaves at all, with a binary decision diagram of bounded size.
/// </summary>
internal sealed class DecisionDiagram
{
    private const int No = 0;
    private const int Yes = 1;

    // A step for each leaf and connective would do for most conditions; the hard ones are given up in linear time.
    private const int StepsForEachPart = 64;

    private readonly Dictionary<Condition, int> variables = [];
    private readonly List<Node> nodes = [new(-1, No, No), new(-1, Yes, Yes)];
    private readonly Dictionary<Node, int> numbers = [];
    private readonly Dictionary<(int, int, int), int> choices = [];
    private int steps = 1000;
    private bool exhausted;

    /// <summary>
    /// The value that the condition has whatever its leaves are; null if there is none, or if it is too hard to tell.
    /// </summary>
    public static bool? Decide(Condition condition)
    {
        var diagram = new DecisionDiagram();
        var root = diagram.Build(condition);
        return diagram.exhausted || root > Yes ? null : root == Yes;
    }

    /// <summary>The condition, or the constant that it is known to equal.</summary>
    public static Condition Fold(Condition condition) =>
        Decide(condition) is { } value ? new Constant(value) : condition;

    private int Build(Condition condition)
    {
        LargeStack.ThrowIfCancelled();
        steps += StepsForEachPart;
        return condition switch
        {
            Constant constant => constant.Value ? Yes : No,
            Not not => Choose(Build(not.Operand), No, Yes),
            And and => and.Operands.Aggregate(Yes, (all, operand) => Choose(Build(operand), all, No)),
            Or or => or.Operands.Aggregate(No, (any, operand) => Choose(Build(operand), Yes, any)),
            Iff iff => Same(Build(iff.Left), Build(iff.Right)),
            _ => Number(new Node(Variable(condition), No, Yes)),
        };
    }

    private int Same(int left, int right) => Choose(right, left, Choose(left, No, Yes));

    private int Choose(int test, int then, int otherwise)
    {
        if (test <= Yes || then == otherwise)
        {
            return test == No ? otherwise : then;
        }

        if (choices.TryGetValue((test, then, otherwise), out var known))
        {
            return known;
        }

        exhausted |= --steps < 0;
        if (exhausted)
        {
            return No;
        }

        // Later leaves lie nearer the root, so one more operand leaves the diagram of the earlier ones alone.
        var top = Math.Max(nodes[test].Variable, Math.Max(nodes[then].Variable, nodes[otherwise].Variable));
        var low = Choose(Low(test), Low(then), Low(otherwise));
        var high = Choose(High(test), High(then), High(otherwise));
        return choices[(test, then, otherwise)] = low == high ? low : Number(new Node(top, low, high));

        int Low(int node) => nodes[node].Variable == top ? nodes[node].Low : node;

        int High(int node) => nodes[node].Variable == top ? nodes[node].High : node;
    }

    private int Variable(Condition leaf) =>
        variables.TryGetValue(leaf, out var variable) ? variable : variables[leaf] = variables.Count;

    private int Number(Node node)
    {
        if (!numbers.TryGetValue(node, out var number))
        {
            numbers[node] = number = nodes.Count;
            nodes.Add(node);
        }

        return number;
    }

    private readonly record struct Node(int Variable, int Low, int High);
}
