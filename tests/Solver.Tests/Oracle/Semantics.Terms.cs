using System.Runtime.CompilerServices;

namespace TreeDp.Tests.Solver.Oracle;

/// <summary>The meaning of terms, paths and distances.</summary>
internal sealed partial class Semantics
{
    private static readonly Int128 Infinite = Int128.MaxValue;

    private Func<bool> Compile(Comparison comparison, Dictionary<string, StrongBox<int>> scope)
    {
        var left = Compile(comparison.Left, scope);
        var right = Compile(comparison.Right, scope);
        return comparison.Comparator switch
        {
            "=" => () => left() == right(),
            "!=" => () => left() != right(),
            "<" => () => left() < right(),
            "<=" => () => left() <= right(),
            ">" => () => left() > right(),
            _ => () => left() >= right(),
        };
    }

    private Func<Int128> Compile(Term term, Dictionary<string, StrongBox<int>> scope)
    {
        switch (term)
        {
            case Literal literal:
                return () => literal.Value;
            case Named { Variables: [] } named:
                int integer = instance.Integers[named.Name];
                return () => integer;
            case Named named:
                var x = scope[named.Variables[0]];
                var y = scope[named.Variables[^1]];
                var number = NumberOf(named.Name);
                return () => number(x.Value, y.Value);
            case Opposite opposite:
                return Compile(new Operation(new Literal(0), '-', opposite.Operand), scope);
            case Absolute absolute:
                var operand = Compile(absolute.Operand, scope);
                return () => Int128.Abs(operand());
            case Operation operation:
                var left = Compile(operation.Left, scope);
                var right = Compile(operation.Right, scope);
                return operation.Sign switch
                {
                    '+' => () => left() + right(),
                    '-' => () => left() - right(),
                    '*' => () => left() * right(),
                    _ => () => ((left() % right()) + right()) % right(),
                };
            case Sum sum:
                return Compile(sum, scope);
            case Size size:
                return Compile(size);
            default:
                var dist = (Dist)term;
                return Distance(
                    scope[dist.Variable],
                    dist.Set,
                    dist.Lengths is null ? (_, _) => 1 : NumberOf(dist.Lengths),
                    "E");
        }
    }

    private Func<Int128> Compile(Sum sum, Dictionary<string, StrongBox<int>> scope)
    {
        var variable = new StrongBox<int>();
        scope = new(scope) { [sum.Variable] = variable };
        var body = Compile(sum.Body, scope);
        var amount = Compile(sum.Amount ?? new Literal(1), scope);
        return () =>
        {
            Int128 total = 0;
            for (variable.Value = 1; variable.Value <= instance.N; variable.Value++)
            {
                total += body() ? amount() : 0;
            }

            return total;
        };
    }

    private Func<Int128> Compile(Size size)
    {
        var members = sets.GetValueOrDefault(size.Set)?.Members
            ?? instance.Relations[size.Set].Select(tuple => (tuple[0], tuple[^1]));
        var number = size.Number is null ? (_, _) => 1 : NumberOf(size.Number);
        return () => members.Aggregate(Int128.Zero, (total, member) => total + number(member.Item1, member.Item2));
    }

    private Func<bool> Compile(Reach reach, StrongBox<int> end)
    {
        var distance = Distance(end, reach.From, (_, _) => 0, reach.Via);
        return () => distance() == 0;
    }

    /// <summary>The length of the shortest path that uses only what is in <paramref name="via"/>.</summary>
    private Func<Int128> Distance(StrongBox<int> end, string from, Func<int, int, long> length, string via)
    {
        var tail = new StrongBox<int>();
        var head = new StrongBox<int>();
        bool isViaVertices = sets.TryGetValue(via, out var set)
            ? !set.Binder.OfEdges
            : problem.Givens.Contains(new(via, 1));
        var isSource = Compile(from, [head]);
        var isAllowed = Compile(via, isViaVertices ? [head] : [tail, head]);
        var distances = new Int128[instance.N + 1];
        var queue = new Queue<int>();
        return () =>
        {
            Array.Fill(distances, Infinite);
            for (head.Value = 1; head.Value <= instance.N; head.Value++)
            {
                Offer(isSource() && (!isViaVertices || isAllowed()) ? 0 : Infinite);
            }

            while (queue.TryDequeue(out tail.Value))
            {
                foreach (int next in edgeNumbers[tail.Value].Keys)
                {
                    head.Value = next;
                    Offer(isAllowed() ? distances[tail.Value] + length(tail.Value, next) : Infinite);
                }
            }

            return distances[end.Value];
        };

        void Offer(Int128 distance)
        {
            if (distance < distances[head.Value])
            {
                distances[head.Value] = distance;
                queue.Enqueue(head.Value);
            }
        }
    }

    /// <summary>The number of an edge, or of a vertex that is passed twice.</summary>
    private Func<int, int, long> NumberOf(string name) =>
        instance.Numbers.TryGetValue(name, out var given)
            ? (u, v) => given.GetValueOrDefault(Instance.Element(u, v))
            : (v, _) => sets[name].Values[v - 1];

    /// <summary>An arc to a vertex that no arc leaves is on no cycle, so it can go.</summary>
    private static bool IsAcyclic(Set set)
    {
        List<(int From, int To)> arcs = [.. set.Members];
        while (arcs.Count > 0)
        {
            var tails = arcs.Select(arc => arc.From).ToHashSet();
            if (arcs.RemoveAll(arc => !tails.Contains(arc.To)) == 0)
            {
                return false;
            }
        }

        return true;
    }
}
