using TreeDp.Formats.Content;
using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>What a guess means for covering.</summary>
/// <param name="IsSite">Whether the vertex serves others.</param>
/// <param name="IsNeedy">Whether a site must serve it.</param>
internal readonly record struct Role(bool IsSite, bool IsNeedy);

/// <summary>
/// One way to read a problem as sites that serve vertices. In every model, each needy vertex has a site near it. The
/// problem may ask for more.
/// </summary>
internal interface IService
{
    /// <summary>The labels that tables would need for each vertex; infinite if even making those is slow.</summary>
    double Labels { get; }

    /// <summary>Null if no model has this guess.</summary>
    Role? RoleOf(int vertex, int guess);

    /// <summary>Adds the vertices that would serve one if they were sites to an empty list, each once.</summary>
    void ListNear(int vertex, List<int> near);

    /// <summary>For each vertex, whether it has a site near it.</summary>
    bool[] Served(bool[] isSite);

    /// <summary>Whether guesses that were chosen by their roles are a model.</summary>
    bool Accepts(Assignment model, bool[] isServed);
}
