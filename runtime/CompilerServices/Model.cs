using System.ComponentModel;

namespace TreeDp.CompilerServices;

/// <summary>One assignment to all declared sets, which a generated solution gives names.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class Model<TVertex>
    where TVertex : notnull
{
    /// <summary>The value of the objective.</summary>
    public long Value => throw new NotImplementedException();

    /// <summary>What the solve cost.</summary>
    public SolveStatistics Statistics => throw new NotImplementedException();

    /// <summary>The declared set of vertices with this number.</summary>
    public IReadOnlySet<TVertex> Vertices(int set) => throw new NotImplementedException();

    /// <summary>The declared set of edges with this number.</summary>
    public IReadOnlySet<(TVertex, TVertex)> Edges(int set) => throw new NotImplementedException();
}
