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

    private int declared;

    public Translation(JatatoskInput input, string path)
    {
        this.input = input;
        var edges = input.Relations.GetValueOrDefault("E")?.Tuples ?? [];
        Instance = new(path, Graph.FromEdges(Enumerable.Range(0, input.Size).Select(Name), edges.Select(edge => (Name(edge[0]), Name(edge[1])))), IsNumbered: true);
        input.Quantifiers.ForEach(Declare);
        input.Sentences.ForEach(State);
        Formula = string.Concat([.. givens, .. binders]) + string.Join(";\n", sentences.DefaultIfEmpty("true"));
    }

    public string Formula { get; }

    public Instance Instance { get; }

    /// <summary>The solution as Jatatosk prints it: {S={1, 2, 4}}.</summary>
    public string Assignment(Solution solution) =>
        $"{{{string.Join(", ", sets.Select(set => $"{set.Key}={{{string.Join(", ", solution.Sets.Single(found => found.Name == set.Value).Vertices!.Select(Element).Order())}}}"))}}}";

    private static string Name(int element) => element.ToString(CultureInfo.InvariantCulture);

    private static int Element(string name) => int.Parse(name, CultureInfo.InvariantCulture);

    private static string Variable(int argument) => argument == Literal.X ? "x" : "y";

    private void Declare(Quantifier quantifier)
    {
        string[] names = [.. quantifier.Sets.Select(_ => $"S{declared++}")];
        string kind = quantifier.Keyword switch { "min" => "min", "exists" => "exists partition", var modifier => $"exists {modifier}" };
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
        var clauses = sentence.Clauses.Select(clause => $"({string.Join(" | ", clause.Select(Translate))})");

        // Each constant in a sentence may double it, so clauses stand apart where they can.
        sentences.AddRange(sentence.Shape.Contains('e') ? [$"{prefix}({string.Join(" & ", clauses.DefaultIfEmpty("true"))})"] : clauses.Select(clause => prefix + clause));
    }

    private string Translate(Literal literal)
    {
        string not = literal.IsNegated ? "!" : "";
        return literal switch
        {
            { Arguments: [< 0 and var v] } when sets.TryGetValue(literal.Symbol, out string? set) => $"{not}{set}({Variable(v)})",
            { Arguments: [var element] } when sets.TryGetValue(literal.Symbol, out string? set) => $"(forall z: {Given("=", [Literal.X, element])}(z) -> {not}{set}(z))",
            { Symbol: "=", Arguments: [< 0 and var u, < 0 and var v] } => $"{not}({Variable(u)} = {Variable(v)})",
            { Symbol: "E", Arguments: [< 0 and var u, < 0 and var v] } => $"{not}E({Variable(u)}, {Variable(v)})",
            _ when Variables(literal.Arguments) is [_, ..] variables => $"{not}{Given(literal.Symbol, literal.Arguments)}({string.Join(", ", variables.Select(Variable))})",
            _ => Matches(literal.Symbol, literal.Arguments).Any() != literal.IsNegated ? "true" : "false",
        };
    }

    private static int[] Variables(int[] arguments) => [.. arguments.Where(argument => argument < 0).Distinct()];

    /// <summary>The relation on the atom's variables that is left when its constants are put in.</summary>
    private string Given(string symbol, int[] arguments)
    {
        int[] variables = Variables(arguments);
        string key = $"{symbol} {string.Join(' ', arguments.Select(argument => argument < 0 ? ~Array.IndexOf(variables, argument) : argument))}";
        if (!atoms.TryGetValue(key, out string? name))
        {
            atoms[key] = name = $"G{atoms.Count}";
            givens.Add($"given {name}/{variables.Length}:\n");
            Instance.Givens[name] = Matches(symbol, arguments).Select(tuple => Array.ConvertAll(variables, v => Name(tuple[Array.IndexOf(arguments, v)]))).ToList();
        }

        return name;
    }

    /// <summary>The tuples that have the atom's constants in their places, and one element for each variable.</summary>
    private IEnumerable<int[]> Matches(string symbol, int[] arguments)
    {
        var tuples = symbol switch
        {
            "=" => [[arguments.Max(), arguments.Max()]],
            "E" => input.Relations["E"].Tuples.SelectMany(edge => (int[][])[edge, [edge[1], edge[0]]]),
            _ => input.Relations[symbol].Tuples,
        };
        return tuples.Where(tuple => arguments.Index().All(at => tuple[at.Index] == (at.Item < 0 ? tuple[Array.IndexOf(arguments, at.Item)] : at.Item)));
    }
}
