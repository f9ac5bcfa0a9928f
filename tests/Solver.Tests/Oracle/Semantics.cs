using System.Globalization;
using System.Runtime.CompilerServices;

namespace TreeDp.Tests.Solver.Oracle;

/// <summary>The textbook meaning of a problem on an instance: each quantifier tries every vertex.</summary>
internal sealed class Semantics
{
    private readonly Specification problem;
    private readonly Instance instance;
    private readonly Dictionary<int, int>[] edgeNumbers;
    private readonly Dictionary<string, Set> sets;
    private readonly Func<bool>[] sentences;

    public Semantics(Specification problem, Instance instance)
    {
        this.problem = problem;
        this.instance = instance;
        edgeNumbers = [.. Enumerable.Range(0, instance.N + 1).Select(_ => new Dictionary<int, int>())];
        foreach (var (number, (u, v)) in instance.Edges.Index())
        {
            edgeNumbers[u][v] = edgeNumbers[v][u] = number;
        }

        sets = problem.Sets.ToDictionary(
            set => set.Name,
            set => new Set(set.Binder, instance.Universe(set.Binder), instance.Weights.GetValueOrDefault(set.Name)));
        sentences = [.. problem.Sentences.Select(sentence => Compile(sentence, []))];
    }

    /// <summary>The values of all models, best first, found by trying every assignment.</summary>
    public Int128[] AllValues()
    {
        var values = new List<Int128>();
        var places = problem
            .Binders.SelectMany(binder => instance.Universe(binder).Select((_, element) => (binder, element)))
            .ToArray();
        Try(0);
        return [.. problem.Direction == "max" ? values.OrderDescending() : values.Order()];

        void Try(int place)
        {
            if (place == places.Length)
            {
                if (FindFault() is null)
                {
                    values.Add(Value());
                }

                return;
            }

            var (binder, element) = places[place];
            bool isPartition = binder.Is("partition");
            for (int choice = binder.Choices - 1; choice >= 0; choice--)
            {
                for (int i = 0; i < binder.Sets.Length; i++)
                {
                    sets[binder.Sets[i]].Holds[element] = isPartition ? choice == i : ((choice >> i) & 1) == 1;
                }

                Try(place + 1);
            }
        }
    }

    /// <summary>Asserts that the solution is a model, and has the value that it claims.</summary>
    public void Verify(Solution solution)
    {
        foreach (var (name, set) in sets)
        {
            var members = solution.Sets[name].ToHashSet();
            for (int i = 0; i < set.Universe.Length; i++)
            {
                set.Holds[i] = members.Contains(set.Universe[i]);
            }

            Require(set.Size == solution.Sets[name].Length, $"{name} lists a stranger, or something twice");
        }

        foreach (var binder in problem.Binders.Where(binder => binder.Is("partition")))
        {
            var covered = binder.Sets.SelectMany(name => solution.Sets[name]).ToList();
            Require(
                covered.Order().SequenceEqual(instance.Universe(binder).Order()),
                $"{binder.Sets[0]} and its fellows are no partition");
        }

        Require(FindFault() is null, FindFault());
        Require(Value() == solution.Value, $"its value is {Value()}");

        void Require(bool holds, string fault)
        {
            if (!holds)
            {
                Assert.Fail($"Wrong witness: {fault}.\n{solution}");
            }
        }
    }

    private string FindFault() =>
        !Array.TrueForAll(sentences, sentence => sentence()) ? "a sentence is false"
        : !sets.Values.All(HasItsShape) ? "a set is not connected, or not a forest"
        : null;

    private Int128 Value()
    {
        Int128 value = 0;
        foreach (var set in sets.Values.Where(set => set.Binder.Goal != "exists"))
        {
            value += set.Binder.Goal == problem.Direction ? set.Weight : -set.Weight;
        }

        return value;
    }

    private bool HasItsShape(Set set)
    {
        var connected = set.Binder.Is("connected");
        var forest = set.Binder.Is("forest");
        if (!connected && !forest)
        {
            return true;
        }

        var edges = instance
            .Edges.Where(
                (edge, i) => set.Binder.OfEdges ? set.Holds[i] : set.Holds[edge.U - 1] && set.Holds[edge.V - 1])
            .ToList();
        int vertices = set.Binder.OfEdges
            ? edges.SelectMany(edge => new[] { edge.U, edge.V }).Distinct().Count()
            : set.Size;
        int[] leader = [.. Enumerable.Range(0, instance.N + 1)];
        int components = vertices;
        foreach (var (u, v) in edges.Where(edge => Find(edge.U) != Find(edge.V)))
        {
            leader[Find(u)] = Find(v);
            components--;
        }

        return (!connected || components <= 1) && (!forest || edges.Count == vertices - components);

        int Find(int v) => leader[v] == v ? v : leader[v] = Find(leader[v]);
    }

    private Func<bool> Compile(Formula formula, Dictionary<string, StrongBox<int>> scope)
    {
        switch (formula)
        {
            case Truth truth:
                return () => truth.Value;
            case Equality equality:
                var x = scope[equality.Left];
                var y = scope[equality.Right];
                return () => x.Value == y.Value;
            case Atom atom:
                return Compile(atom.Name, [.. atom.Variables.Select(name => scope[name])]);
            case Negation negation:
                var operand = Compile(negation.Operand, scope);
                return () => !operand();
            case Binary binary:
                var left = Compile(binary.Left, scope);
                var right = Compile(binary.Right, scope);
                return binary.Connective switch
                {
                    Connective.Iff => () => left() == right(),
                    Connective.Implies => () => !left() || right(),
                    Connective.Or => () => left() || right(),
                    _ => () => left() && right(),
                };
            case Quantified quantified:
                var decisive = Counter(
                    quantified.Variable,
                    quantified.IsUniversal ? new Negation(quantified.Body) : quantified.Body,
                    scope,
                    enough: 1);
                return () => decisive() == (quantified.IsUniversal ? 0 : 1);
            case Count count:
                return Compare(Counter(count.Variable, count.Body, scope, enough: int.MaxValue), count.Bound);
            default:
                var size = (Size)formula;
                return Compare(
                    () => sets.TryGetValue(size.Set, out var set) ? set.Size : instance.Relations[size.Set].Length,
                    size.Bound);
        }
    }

    private Func<bool> Compile(string name, StrongBox<int>[] arguments)
    {
        var x = arguments[0];
        var y = arguments[^1];
        if (name == "E")
        {
            return () => edgeNumbers[x.Value].ContainsKey(y.Value);
        }

        if (sets.TryGetValue(name, out var set))
        {
            return set.Binder.OfEdges
                ? () => edgeNumbers[x.Value].TryGetValue(y.Value, out int edge) && set.Holds[edge]
                : () => set.Holds[x.Value - 1];
        }

        var tuples = instance
            .Relations[name]
            .Select(tuple => tuple.Aggregate(0L, (key, v) => (key << 16) + v))
            .ToHashSet();
        return () => tuples.Contains(arguments.Aggregate(0L, (key, v) => (key << 16) + v.Value));
    }

    private Func<int> Counter(string name, Formula formula, Dictionary<string, StrongBox<int>> scope, int enough)
    {
        var variable = new StrongBox<int>();
        var body = Compile(formula, new(scope) { [name] = variable });
        return () =>
        {
            int count = 0;
            for (variable.Value = 1; variable.Value <= instance.N && count < enough; variable.Value++)
            {
                count += body() ? 1 : 0;
            }

            return count;
        };
    }

    private Func<bool> Compare(Func<int> count, Bound bound)
    {
        int operand = char.IsDigit(bound.Operand[0])
            ? int.Parse(bound.Operand, CultureInfo.InvariantCulture)
            : instance.Integers[bound.Operand];
        var number = bound.Modulus is { } modulus ? () => count() % modulus : count;
        return bound.Comparator switch
        {
            "=" => () => number() == operand,
            "!=" => () => number() != operand,
            "<" => () => number() < operand,
            "<=" => () => number() <= operand,
            ">" => () => number() > operand,
            _ => () => number() >= operand,
        };
    }

    private sealed record Set(Binder Binder, (int, int)[] Universe, Dictionary<(int, int), long> Weights)
    {
        public bool[] Holds { get; } = new bool[Universe.Length];

        public int Size => Holds.AsSpan().Count(true);

        public Int128 Weight =>
            Universe
                .Where((_, i) => Holds[i])
                .Aggregate(Int128.Zero, (sum, element) => sum + (Weights?[element] ?? 1));
    }
}
