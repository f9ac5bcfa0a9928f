namespace Strict
{
    [TreeDp.MsoProblem("min S: forall x, y: E(x, y) -> S(x) | S(y)")]
    internal static partial class VertexCover { }

    /// <summary>The cheapest connected set of k or more arcs.</summary>
    [TreeDp.MsoProblem(
        "given Arc/2, int k: min connected edges F: size(F) >= k; forall x, y: F(x, y) -> Arc(x, y) | Arc(y, x)"
    )]
    public partial class AlongArcs { }

    internal static class System { }

    internal static class Graph { }
}
