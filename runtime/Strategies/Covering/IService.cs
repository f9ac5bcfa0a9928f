using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// One way in which sites serve vertices. In every model, each needy vertex has a site near it, and no averse one has.
/// The problem may ask for more.
/// </summary>
internal interface IService
{
    /// <summary>Whether a vertex with this guess serves others.</summary>
    bool IsSite(Alphabet alphabet, int guess);

    /// <summary>Whether another vertex must serve it.</summary>
    bool IsNeedy(Guess guess);

    /// <summary>Whether none may, and the formula could gain by claiming that falsely.</summary>
    bool IsAverse(Guess guess);

    /// <summary>Whether some model may give the vertex this guess.</summary>
    bool IsPossible(int vertex, Guess guess);

    /// <summary>Whether the guess suits a vertex that is served, or one that is not.</summary>
    bool Agrees(Guess guess, bool isServed);

    /// <summary>Adds the vertices that would serve one if they were sites to an empty list, each once.</summary>
    void ListNear(int vertex, List<int> near);

    /// <summary>For each vertex, whether it has a site near it.</summary>
    bool[] Served(bool[] isSite);
}
