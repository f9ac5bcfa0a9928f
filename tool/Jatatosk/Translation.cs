using System.Globalization;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Jatatosk;

/// <summary>
/// A Jatatosk input as a formula and an instance. Elements never enter the text: they become givens,
/// so that one compiled formula serves every structure.
/// </summary>
internal sealed class Translation
{
    private readonly JatatoskInput input;
    private readonly List<string> givens = [];
    private readonly List<string> binders = [];
    private readonly List<string> sentences = [];

    /// <summary>Our name for each of the input's sets, in the order of their declaration.</summary>
    private readonly OrderedDictionary<string, string> sets = [];

    /// <summary>The given for each atom of the structure, by its symbol and arguments.</summary>
    private readonly Dictionary<string, string> atoms = [];

    /// <summary>The elements at which each disjunction of sets must hold.</summary>
    private readonly OrderedDictionary<string, HashSet<int>> demands = [];

    private int declared;

    public Translation(JatatoskInput input, string path)
    {
        this.input = input;
        var edges = input.Relations.GetValueOrDefault("E")?.Tuples ?? [];
        Instance = new(
            path,
            Graph.FromEdges(
                Enumerable.Range(0, input.Size).Select(Name),
                edges.Select(edge => (Name(edge[0]), Name(edge[1])))),
            IsNumbered: true);
        input.Quantifiers.ForEach(Declare);
        input.Sentences.ForEach(State);
        sentences.AddRange(
            demands.Select(demand =>
                $"forall x: {AddGiven(1, demand.Value.Select(element => new[] { element }))}(x) -> {demand.Key}"));
        Formula = string.Concat([.. givens, .. binders]) + string.Join(";\n", sentences.DefaultIfEmpty("true"));
    }

    public string Formula { get; }

    public Instance Instance { get; }

    /// <summary>The solution as Jatatosk prints it: {S={1, 2, 4}}.</summary>
    public string Assignment(Solution solution)
    {
        return Braced(sets.Select(set => $"{set.Key}={Braced(Members(set.Value).Select(Element).Order())}"));

        IEnumerable<string> Members(string name) => solution.Sets.Single(found => found.Name == name).Vertices!;

        static string Braced<T>(IEnumerable<T> items) => $"{{{string.Join(", ", items)}}}";
    }

    private static string Name(int element) => element.ToString(CultureInfo.InvariantCulture);

    private static int Element(string name) => int.Parse(name, CultureInfo.InvariantCulture);

    private static string Variable(int argument) => argument == Literal.X ? "x" : "y";

    private void Declare(Quantifier quantifier)
    {
        string[] names = [.. quantifier.Sets.Select(_ => $"S{declared++}")];
        string kind = quantifier.Keyword switch
        {
            "min" => "min",
            "exists" => "exists partition",
            var modifier => $"exists {modifier}",
        };
        binders.Add($"{kind} {string.Join(", ", names)}:\n");
        if (quantifier.Weights is { } weights)
        {
            Instance.Weights[names[0]] = (string vertex) => weights[Element(vertex)];
        }

        // A set that is quantified again, as in "min S" and "connected S", has both properties.
        foreach (var (set, name) in quantifier.Sets.Zip(names).Where(pair => !sets.TryAdd(pair.First, pair.Second)))
        {
            sentences.Add($"forall x: {sets[set]}(x) <-> {name}(x)");
        }
    }

    private void State(Sentence sentence)
    {
        string prefix = sentence.Shape switch
        {
            "axay" => "forall x, y: E(x, y) -> ",
            "axey" => "forall x: exists y: E(x, y) & ",
            "exay" => "exists x: forall y: E(x, y) -> ",
            "exey" => "exists x, y: E(x, y) & ",
            "ax" => "forall x: ",
            _ => "exists x: ",
        };
        var clauses = sentence
            .Clauses.Where(clause => sentence.Shape != "ax" || !TakeAsDemand(clause))
            .Select(clause => $"({string.Join(" | ", clause.Select(Translate))})");

        // Each constant in a sentence may double it, so clauses stand apart where they can.
        sentences.AddRange(
            sentence.Shape.Contains('e')
                ? [$"{prefix}({string.Join(" & ", clauses.DefaultIfEmpty("true"))})"]
                : clauses.Select(clause => prefix + clause));
    }

    private string Translate(Literal literal)
    {
        string not = literal.IsNegated ? "!" : "";
        return literal switch
        {
            { Arguments: [< 0 and var v] } when sets.TryGetValue(literal.Symbol, out string? set) =>
                $"{not}{set}({Variable(v)})",
            { Arguments: [var element] } when sets.TryGetValue(literal.Symbol, out string? set) =>
                $"(forall z: {Given(new(false, "=", [Literal.X, element]))}(z) -> {not}{set}(z))",
            { Symbol: "=", Arguments: [< 0 and var u, < 0 and var v] } => $"{not}({Variable(u)} = {Variable(v)})",
            { Symbol: "E", Arguments: [< 0 and var u, < 0 and var v] } => $"{not}E({Variable(u)}, {Variable(v)})",
            { Variables: [] } => input.Matches(literal).Any() != literal.IsNegated ? "true" : "false",
            _ => $"{not}{Given(literal)}({string.Join(", ", literal.Variables.Select(Variable))})",
        };
    }

    /// <summary>The relation on the atom's variables that is left when its constants are put in.</summary>
    private string Given(Literal atom)
    {
        int[] variables = atom.Variables;
        var places = atom.Arguments.Select(argument => argument < 0 ? ~Array.IndexOf(variables, argument) : argument);
        string key = $"{atom.Symbol} {string.Join(' ', places)}";
        return atoms.TryGetValue(key, out string? name)
            ? name
            : atoms[key] = AddGiven(variables.Length, input.Matches(atom));
    }

    private string AddGiven(int arity, IEnumerable<int[]> tuples)
    {
        string name = $"G{givens.Count}";
        givens.Add($"given {name}/{arity}:\n");
        Instance.Givens[name] = tuples.Select(tuple => Array.ConvertAll(tuple, Name)).ToList();
        return name;
    }

    /// <summary>
    /// Takes a clause under ax that speaks of the sets at one element only, such as "S 3" or "-= x 3 S x". It demands
    /// something of certain elements, and all clauses with the same demand share one given, however many they are.
    /// </summary>
    private bool TakeAsDemand(Literal[] clause)
    {
        var onSets = clause.Where(literal => sets.ContainsKey(literal.Symbol)).ToList();
        if (onSets.Select(literal => literal.Arguments[0]).Distinct().ToList() is not [int subject])
        {
            return false;
        }

        var unexcused = clause.Except(onSets).Aggregate(Enumerable.Range(0, input.Size), input.Falsifying);
        string demand = string.Join(
            " | ",
            onSets.Select(literal => Translate(literal with { Arguments = [Literal.X] })));
        demands.TryAdd(demand, []);
        demands[demand]
            .UnionWith(
                subject == Literal.X ? unexcused
                : unexcused.Any() ? [subject]
                : []);
        return true;
    }
}
