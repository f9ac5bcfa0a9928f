using TreeDp.Graphs;
using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>Sites that serve all within a radius.</summary>
internal sealed class DistanceService(Adjacency graph, Distance distance, DistanceFlag flag) : IService
{
    private readonly ShortestPaths paths = new(graph, distance.Lengths);

    public bool IsSite(Alphabet alphabet, int guess) => IsSite(alphabet.Guesses[guess]);

    public bool IsNeedy(Guess guess) => flag.IsPositive && IsWithin(guess) && !IsSite(guess);

    public bool IsAverse(Guess guess) => flag.IsNegative && !IsWithin(guess);

    /// <remarks>With a negative radius, not even a site is within it.</remarks>
    public bool IsPossible(int vertex, Guess guess) =>
        flag.Radii[vertex] < 0 ? !IsWithin(guess) : IsWithin(guess) || !IsSite(guess);

    public bool Agrees(Guess guess, bool isServed) => IsWithin(guess) == isServed;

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

    private bool IsSite(Guess guess) => ((guess.Sets >> distance.Source) & 1) != 0;

    private bool IsWithin(Guess guess) => ((guess.Sets >> flag.Set) & 1) != 0;
}
