[TreeDp.MsoProblem("min Cover: forall x: Covre(x)")]
internal static partial class Problem
{
    public static int Size(TreeDp.Graph<int> graph) => Solve(graph).Cover.Count;
}
