using Google.OrTools.Sat;
using VertexSet = System.Collections.Generic.Dictionary<int, Google.OrTools.Sat.BoolVar>;

namespace TreeDp.Benchmarks.Contest;

/// <summary>Tasks that place sites by more than one rule, on the networks that have lengths.</summary>
internal static class Siting
{
    private const string Lengths = "given int len/2, int r";
    private const string Costs = "--weights A=@cost --weights B=500";
    private const string NearA = "dist(x, A, len) <= r";
    private const string NearB = "dist(x, B, len) <= 2 * r";

    private static readonly string[] Networks = ["Net3", "TataNld", "GtsCe", "Cogentco", "L-Town", "ky4"];

    private static readonly Entry[] Entries =
    [
        new("two-ranges", $"{Lengths}: min A, B: forall x: {NearA} | {NearB}", Costs, (s, v) =>
            s.Model.AddBoolOr([.. s.Near(s.A, v, 1), .. s.Near(s.B, v, 2)])),
        new("hubs-among-sites", $"{Lengths}: min A, B: forall x: {NearA} & {NearB} & (B(x) -> A(x))", Costs, (s, v) =>
        {
            s.Model.AddBoolOr(s.Near(s.A, v, 1));
            s.Model.AddBoolOr(s.Near(s.B, v, 2));
            s.Model.AddImplication(s.B[v], s.A[v]);
        }),
        new(
            "one-kind-a-place",
            $"{Lengths}: min A, B: forall x: {NearA} & dist(x, B, len) <= 6 * r & !(A(x) & B(x))",
            "--weights A=@cost --weights B=@cost",
            (s, v) =>
            {
                s.Model.AddBoolOr(s.Near(s.A, v, 1));
                s.Model.AddBoolOr(s.Near(s.B, v, 6));
                s.Model.AddAtMostOne([s.A[v], s.B[v]]);
            }),
        new("gateways", $"{Lengths}: min A, B: forall x: {NearA} & (A(x) -> {NearB})", Costs, (s, v) =>
        {
            s.Model.AddBoolOr(s.Near(s.A, v, 1));
            s.Model.AddBoolOr([s.A[v].Not(), .. s.Near(s.B, v, 2)]);
        }),
        new(
            "tiers",
            $"{Lengths}: min A, B: forall x: dist(x, A, len) <= 2 * r & ({NearA} | B(x))",
            "--weights A=@cost --weights B=40",
            (s, v) =>
            {
                s.Model.AddBoolOr(s.Near(s.A, v, 2));
                s.Model.AddBoolOr([s.B[v], .. s.Near(s.A, v, 1)]);
            }),
        new(
            "shared-budget",
            $"{Lengths}, int cost/1, int budget: exists A, B: min C: sum(A, cost) + 2 * sum(B, cost) <= budget; "
                + $"forall x: C(x) | {NearA} | {NearB}",
            "--given cost=@cost --given budget=2000 --weights C=@prize",
            (s, v) => s.Model.AddBoolOr([s.C[v], .. s.Near(s.A, v, 1), .. s.Near(s.B, v, 2)]),
            s =>
            {
                var spent = s.Model.Sum(s.A, "cost") + (2 * s.Model.Sum(s.B, "cost"));
                s.Model.Add(spent <= s.Model.Inputs.Number("budget"));
                s.Model.Minimize(s.Model.Weight("C", s.C));
            }),
        new(
            "both-services",
            $"{Lengths}, int k: exists A, B: min C: size(A) <= k; size(B) <= k; forall x: C(x) | {NearA} & {NearB}",
            "--given k=8 --weights C=@prize",
            (s, v) =>
            {
                s.Model.AddBoolOr([s.C[v], .. s.Near(s.A, v, 1)]);
                s.Model.AddBoolOr([s.C[v], .. s.Near(s.B, v, 2)]);
            },
            s =>
            {
                s.Model.Add(LinearExpr.Sum(s.A.Values) <= s.Model.Inputs.Number("k"));
                s.Model.Add(LinearExpr.Sum(s.B.Values) <= s.Model.Inputs.Number("k"));
                s.Model.Minimize(s.Model.Weight("C", s.C));
            }),
        new(
            "best-by-tiers",
            $"{Lengths}, int k: exists A: min B, C: size(A) = k; "
                + $"forall x: (B(x) | {NearA}) & (C(x) | dist(x, A, len) <= 2 * r)",
            "--given k=12 --weights B=@prize --weights C=@prize",
            (s, v) =>
            {
                s.Model.AddBoolOr([s.B[v], .. s.Near(s.A, v, 1)]);
                s.Model.AddBoolOr([s.C[v], .. s.Near(s.A, v, 2)]);
            },
            s =>
            {
                s.Model.Add(LinearExpr.Sum(s.A.Values) == s.Model.Inputs.Number("k"));
                s.Model.Minimize(s.Model.Weight("B", s.B) + s.Model.Weight("C", s.C));
            }),
        new(
            "nuisance",
            $"{Lengths}: max A: min B: forall x: {NearA} -> B(x)",
            "--weights A=@cost --weights B=400",
            (s, v) => s.Near(s.A, v, 1).ForEach(site => s.Model.AddImplication(site, s.B[v])),
            s => s.Model.Maximize(s.Model.Weight("A", s.A) - s.Model.Weight("B", s.B))),
    ];

    public static IEnumerable<Case> Cases(Settings settings) =>
        from entry in Entries
        where settings.WantsProblem(entry.Name)
        from network in Networks
        where settings.WantsGraph(network)
        let data = Tasks.Load(network, $"--given len=@length --given r={3 * MedianLength(network)} {entry.Arguments}")
        select new Case(entry.Name, network, entry.Formula, "Solve", [entry.Build], data.Inputs);

    private static int MedianLength(string network)
    {
        var lengths = Tasks.Table(network, "edges").Select(edge => int.Parse(edge["length"], provider: null)).ToList();
        return lengths.Order().ElementAt(lengths.Count / 2);
    }

    /// <param name="Name">The name of the task.</param>
    /// <param name="Formula">What TreeDp is given.</param>
    /// <param name="Arguments">Its data beside the lengths and the radius, as arguments of the tool.</param>
    /// <param name="AtVertex">Adds CP-SAT's constraints for a vertex.</param>
    /// <param name="Overall">Adds the others and the objective, unless that is the cost of both kinds of site.</param>
    private sealed record Entry(
        string Name,
        string Formula,
        string Arguments,
        Action<Sets, int> AtVertex,
        Action<Sets>? Overall = null)
    {
        public void Build(SatModel model)
        {
            var sets = new Sets(model, model.NewVertexSet(), model.NewVertexSet(), model.NewVertexSet());
            model.ForEachVertex(v => AtVertex(sets, v));
            (Overall ?? (_ => model.Minimize(model.Weight("A", sets.A) + model.Weight("B", sets.B))))(sets);
        }
    }

    private sealed record Sets(SatModel Model, VertexSet A, VertexSet B, VertexSet C)
    {
        /// <summary>The members that are within so many radii of a vertex.</summary>
        public List<BoolVar> Near(VertexSet set, int v, int radii) =>
            [.. Shapes.Ball(Model.Neighbours, v, radii * Model.Inputs.Number("r"), Length).Select(u => set[u])];

        private long Length(int from, int to) => Model.Inputs.Number("len", from, to);
    }
}
