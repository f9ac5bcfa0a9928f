using TreeDp.Formats.Content;
using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>Sites that serve all within a radius, where vertices affect each other in no other way.</summary>
internal sealed class DistanceService(Problem problem) : IService
{
    private readonly Distance distance = problem.Distances[0];
    private readonly DistanceFlag flag = problem.Distances[0].Flags[0];
    private readonly ShortestPaths paths = new(problem.Rules.Graph, problem.Distances[0].Lengths);

    public double Labels =>
        distance.Lengths is null ? (2.0 * flag.Radii.Append(0).Max()) + 1 : double.PositiveInfinity;

    public static bool Suits(Problem problem) =>
        problem is { Distances: [{ Flags.Length: 1 }], Rules: { MostValues: 1, Restricts: false } };

    public Role? RoleOf(int vertex, int guess)
    {
        ulong sets = problem.Rules.AlphabetOf(vertex).Guesses[guess].Sets;
        bool isSite = ((sets >> distance.Source) & 1) != 0;
        bool isWithin = ((sets >> flag.Set) & 1) != 0;

        // With a negative radius, not even a site is within it.
        bool isPossible = flag.Radii[vertex] < 0 ? !isWithin : isWithin || !isSite;
        return isPossible ? new(isSite, IsNeedy: isWithin && !isSite) : null;
    }

    public void ListNear(int vertex, List<int> near) => paths.ListBall(vertex, flag.Radii[vertex], near);

    public bool[] Served(bool[] isSite)
    {
        var isServed = new bool[isSite.Length];
        var sites = Enumerable.Range(0, isSite.Length).Where(vertex => isSite[vertex]);
        foreach (var (vertex, length) in paths.From(sites.Select(site => (site, 0L))))
        {
            isServed[vertex] = length <= flag.Radii[vertex];
        }

        return isServed;
    }

    public bool Accepts(Assignment model, bool[] isServed) =>
        model.VertexSets.Select(sets => ((sets >> flag.Set) & 1) != 0).SequenceEqual(isServed);
}
