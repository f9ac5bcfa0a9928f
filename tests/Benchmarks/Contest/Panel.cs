using System.Text.RegularExpressions;
using static TreeDp.Benchmarks.Contest.PanelModels;

namespace TreeDp.Benchmarks.Contest;

/// <summary>Problems of many kinds with seeded data: those of panel.tsv, and further ones.</summary>
internal static partial class Panel
{
    private const string Near = "S(x) | exists y: E(x, y) & S(y)";
    private const string NearTwo = "S(x) | count(y: E(x, y) & S(y)) >= 2";
    private const string Covers = "forall x, y: E(x, y) -> S(x) | S(y)";

    private static readonly Entry[] Further =
    [
        new(
            "two-routes",
            "given P, Q: min connected A, B: min Shared: "
                + "forall x: (P(x) -> A(x)) & (Q(x) -> B(x)) & (A(x) & B(x) -> Shared(x))",
            "P: 3 vertices; Q: 3 vertices; A: 1..1000; B: 1..1000; Shared: 1..1000",
            TwoRoutes),
        new(
            "connected-domination",
            $"given T: min connected S: forall x: T(x) -> {Near}",
            "T: n / 1 vertices; S: 1..1000",
            ConnectedDomination),
        new("total-domination", "min S: forall x: exists y: E(x, y) & S(y)", "S: 1..1000", TotalDomination),
        new(
            "slack-sentences",
            $"given int k: min S: size(S) <= k; exists x: count(y: E(x, y) & S(y)) >= 2; forall x: {Near}",
            "S: 1..1000; k = n / 2",
            SlackSentences),
        new(
            "impossible-budget",
            $"given int k: min S: size(S) <= k; {Covers}",
            "S: 1..1000; k = n / 3",
            ImpossibleBudget),
        new(
            "impossible-sentence",
            $"min S: exists x: !S(x) & forall y: E(x, y) -> !S(y); forall x: {NearTwo}",
            "S: 1..1000",
            ImpossibleSentence),
        new(
            "independent-parts",
            $"min A, B, C: {Covers.Replace('S', 'A')}; forall x: {Near.Replace('S', 'B')}; "
                + $"forall x: {NearTwo.Replace('S', 'C')}",
            "A: 1..1000; B: 1..1000; C: 1..1000",
            IndependentParts),
        new("either-cover", $"min S: ({Covers}) | (forall x: {NearTwo})", "S: 1..1000", VertexCover, DoubleDomination),
        new(
            "two-budgets",
            "given T, int a, int b: exists S: max C: count(x: S(x) & T(x)) <= a; count(x: S(x) & !T(x)) <= b; "
                + $"forall x: C(x) -> {Near}",
            "T: n / 2 vertices; C: 1..1000; a = n / 50; b = n / 20",
            TwoBudgets),
        new("partial-cover", $"given int k: min S: count(x: {Near}) >= k", "S: 1..1000; k = n / 2", PartialCover),
        new("weighted-matching", "max edges F: forall x: count(y: F(x, y)) <= 1", "F: 1..1000", Matching),
        new(
            "disjoint-cycles",
            "max edges F: forall x: count(y: F(x, y)) = 0 | count(y: F(x, y)) = 2",
            "F: 1..1000",
            DisjointCycles),
    ];

    /// <summary>For graphs that are too wide: first those with a target, then those that are only reported.</summary>
    private static IEnumerable<Entry> ForDeadline =>
        [
            All.Single(entry => entry.Name == "weighted-dominating-set"),
            new(
                "odd-cycle-transversal",
                "min S: exists L: forall x, y: E(x, y) -> S(x) | S(y) | (L(x) <-> !L(y))",
                "-",
                OddCycleTransversal),
            All.Single(entry => entry.Name == "spin-glass"),
            new(
                "steiner-tree",
                "given T: min connected edges F: forall x: T(x) -> exists y: F(x, y)",
                "T: n / 20 vertices; F: 1..1000",
                SteinerTree),
            All.Single(entry => entry.Name == "best-many-sites"),
        ];

    private static IEnumerable<Entry> All =>
        Instance.ReadTable(Repository.Data("panel.tsv")).Select(Listed).Concat(Further);

    /// <summary>The cases of <c>SolveWithin</c>. Any problem of the panel can be asked for by name.</summary>
    public static IEnumerable<Case> DeadlineCases(Settings settings, (string Name, Graph<int> Graph)[] graphs) =>
        from entry in ForDeadline.UnionBy(settings.Get(Settings.ProblemOption) is [_, ..] ? All : [], entry =>
            entry.Name)
        where settings.WantsProblem(entry.Name)
        from graph in graphs
        select new Case(
            entry.Name,
            graph.Name,
            entry.Formula,
            "SolveWithin",
            entry.Models,
            Draw(entry.Data, graph.Graph.WithoutLoops()));

    public static IEnumerable<Case> Cases(Settings settings) =>
        from entry in All
        where settings.WantsProblem(entry.Name)
        from instance in settings.Instances
        select new Case(
            entry.Name,
            instance.Name,
            entry.Formula,
            "Solve",
            entry.Models,
            Draw(entry.Data, instance.Graph.WithoutLoops()));

    private static Entry Listed(Dictionary<string, string> row) =>
        new(row["name"], row["formula"], row["data"], ModelOf(row["name"]));

    private static Action<SatModel> ModelOf(string name) =>
        name switch
        {
            "weighted-dominating-set" => DominatingSet,
            "double-domination" => DoubleDomination,
            "independent-dominating-set" => IndependentDominatingSet,
            "distance-2-dominating-set" => model => Within(model, 2),
            "distance-4-dominating-set" => model => Within(model, 4),
            "packing" => Packing,
            "spin-glass" => SpinGlass,
            "four-channels" => model => Channels(model, 4, gap: 1),
            "best-few-sites" or "best-many-sites" => model => BestSites(model, "C"),
            "bisection" => Bisection,
            _ => throw new InvalidDataException($"There is no CP-SAT model for the problem {name}."),
        };

    /// <summary>The data that a description asks for. It depends on the graph and the description alone.</summary>
    private static Inputs Draw(string description, Graph<int> graph)
    {
        var inputs = new Inputs(graph);
        var random = new Random(graph.EdgeCount);
        foreach (string item in description.Split("; ").Where(item => item != "-"))
        {
            var match = Item().Match(item);
            string name = match.Success
                ? match.Groups["name"].Value
                : throw new InvalidDataException($"What is {item}?");
            int count = Math.Max(graph.VertexCount / Number("divisor") ?? 0, Number("least") ?? 0);
            if ((Number("low"), Number("high")) is (int low, int high))
            {
                var ofVertex = graph.Vertices.ToDictionary(v => v, _ => random.Next(low, high + 1));
                var ofEdge = graph.Edges.ToDictionary(edge => edge, _ => random.Next(low, high + 1));
                inputs.Add(
                    $"{name}Weight",
                    new(v => ofVertex[v], (u, v) => ofEdge.TryGetValue((u, v), out int w) ? w : ofEdge[(v, u)]));
            }
            else if (item.EndsWith("vertices", StringComparison.Ordinal))
            {
                int[] component = Shapes.LargestComponent(graph);
                random.Shuffle(component);
                var members = component.Take(count).ToHashSet();
                inputs.Add(name, new(v => members.Contains(v) ? 1 : 0, (_, _) => 0));
            }
            else
            {
                inputs.Add(name, Column.Constant(count));
            }

            int? Number(string group) => int.TryParse(match.Groups[group].Value, out int number) ? number : null;
        }

        return inputs;
    }

    /// <summary>Weights from a range, some vertices of the largest component, or a number.</summary>
    [GeneratedRegex(
        """
            ^(?<name>\w+) ( :\ (?<low>-?\d+)\.\.(?<high>-?\d+)
                          | :\ ( n\ /\ (?<divisor>\d+) | (?<least>\d+) )\ vertices
                          | \ =\ n\ /\ (?<divisor>\d+) (,\ at\ least\ (?<least>\d+))? )$
            """,
        RegexOptions.IgnorePatternWhitespace
    )]
    private static partial Regex Item();

    private sealed record Entry(string Name, string Formula, string Data, params Action<SatModel>[] Models);
}
