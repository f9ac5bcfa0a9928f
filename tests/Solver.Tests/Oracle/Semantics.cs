using System.Runtime.CompilerServices;

namespace TreeDp.Tests.Solver.Oracle;

/// <summary>The textbook meaning of a problem on an instance: each quantifier tries every vertex.</summary>
internal sealed partial class Semantics
{
    private readonly Specification problem;
    private readonly Instance instance;
    private readonly Dictionary<int, int>[] edgeNumbers;
    private readonly Func<bool>[] sentences;

    /// <summary>The sets in scope: the leading ones, but while a quantifier's body is compiled.</summary>
    private Dictionary<string, Set> sets;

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
            set => new Set(
                set.Binder,
                instance.Universe(set.Binder),
                instance.Weights.GetValueOrDefault(set.Name),
                problem.Unit));
        sentences = [.. problem.Sentences.Select(sentence => Compile(sentence, []))];
    }

    private IEnumerable<int> Vertices => Enumerable.Range(1, instance.N);

    /// <summary>The values of all models, best first, found by trying every assignment.</summary>
    /// <param name="visit">Is given the value of each model, while <see cref="Holds"/> tells its sets.</param>
    public Int128[] AllValues(Action<Int128> visit = null)
    {
        var values = new List<Int128>();
        var places = problem
            .Binders.SelectMany(binder =>
                instance.Universe(binder).Select((_, element) => (binder, element, instance.Choices(binder))))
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
                    visit?.Invoke(values[^1]);
                }

                return;
            }

            var (binder, element, choices) = places[place];
            bool isPartition = binder.Is("partition");
            foreach (int choice in choices)
            {
                for (int i = 0; i < binder.Sets.Length; i++)
                {
                    sets[binder.Sets[i]].Values[element] =
                        binder.Range is not null ? choice
                        : isPartition ? (choice == i ? 1 : 0)
                        : (choice >> i) & 1;
                }

                Try(place + 1);
            }
        }
    }

    public bool Holds(Item item) => sets[item.Set].Holds(Array.IndexOf(sets[item.Set].Universe, item.Element));

    /// <summary>Asserts that the solution is a model, and has the value that it claims.</summary>
    public void Verify(Solution solution)
    {
        foreach (var (name, set) in sets)
        {
            var listed = solution.Sets[name];
            if (set.Binder.Range is not null)
            {
                Require(listed.Select(pair => pair.Item1).SequenceEqual(Vertices), $"{name} misses a vertex");
                Require(
                    listed.All(pair => instance.Choices(set.Binder).Contains(pair.Item2)),
                    $"{name} is out of range");
                Array.ConvertAll(listed, pair => pair.Item2).CopyTo(set.Values, 0);
                continue;
            }

            var members = listed.ToHashSet();
            Array.ConvertAll(set.Universe, element => members.Contains(element) ? 1 : 0).CopyTo(set.Values, 0);
            Require(set.Size == listed.Length, $"{name} lists a stranger, or something twice");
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
        : !sets.Values.All(HasItsShape) ? "a set is not connected, or has a cycle"
        : null;

    private Int128 Value()
    {
        Int128 value = 0;
        foreach (var set in sets.Values.Where(set => set.Binder.Goal is "min" or "max"))
        {
            value += set.Binder.Goal == problem.Direction ? set.Weight : -set.Weight;
        }

        return value;
    }

    private bool HasItsShape(Set set)
    {
        if (set.Binder.Is("acyclic"))
        {
            return IsAcyclic(set);
        }

        var connected = set.Binder.Is("connected");
        var forest = set.Binder.Is("forest");
        if (!connected && !forest)
        {
            return true;
        }

        var edges = instance
            .Edges.Where(
                (edge, i) => set.Binder.OfEdges ? set.Holds(i) : set.Holds(edge.U - 1) && set.Holds(edge.V - 1))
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
                return Compile(quantified, scope);
            case QuantifiedSets quantified:
                return Compile(quantified, scope);
            case Reach reach:
                return Compile(reach, scope[reach.Variable]);
            default:
                return Compile((Comparison)formula, scope);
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
            var arcs = set.Binder.Is("arcs")
                ? set.Universe.Index().ToDictionary(arc => arc.Item, arc => arc.Index)
                : null;
            return arcs is not null ? () => arcs.TryGetValue((x.Value, y.Value), out int arc) && set.Holds(arc)
                : set.Binder.OfEdges ? () => edgeNumbers[x.Value].TryGetValue(y.Value, out int edge) && set.Holds(edge)
                : () => set.Holds(x.Value - 1);
        }

        var tuples = instance
            .Relations[name]
            .Select(tuple => tuple.Aggregate(0L, (key, v) => (key << 16) + v))
            .ToHashSet();
        return () => tuples.Contains(arguments.Aggregate(0L, (key, v) => (key << 16) + v.Value));
    }

    private Func<bool> Compile(Quantified quantified, Dictionary<string, StrongBox<int>> scope)
    {
        var variable = new StrongBox<int>();
        var body = Compile(quantified.Body, new(scope) { [quantified.Variable] = variable });
        return () =>
        {
            for (variable.Value = 1; variable.Value <= instance.N; variable.Value++)
            {
                if (body() != quantified.IsUniversal)
                {
                    return !quantified.IsUniversal;
                }
            }

            return quantified.IsUniversal;
        };
    }

    /// <summary>A set, with 1 for each member and else 0; or a number to find.</summary>
    private sealed record Set(Binder Binder, (int, int)[] Universe, Dictionary<(int, int), long> Weights, int Unit)
    {
        public int[] Values { get; } = new int[Universe.Length];

        public int Size => Values.AsSpan().Count(1);

        public IEnumerable<(int, int)> Members => Universe.Where((_, i) => Holds(i));

        public Int128 Weight =>
            Universe
                .Select((element, i) => (Int128)Values[i] * (Weights?[element] ?? Unit))
                .Aggregate(Int128.Zero, (sum, weight) => sum + weight);

        public bool Holds(int element) => Values[element] == 1;
    }
}
