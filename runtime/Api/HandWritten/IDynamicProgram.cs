namespace TreeDp;

/// <summary>A vertex of the current bag.</summary>
/// <param name="Vertex">The vertex.</param>
/// <param name="Slot">Its tree-index: a number from 0 to the width that is its own in all of its bags.</param>
public readonly record struct BagVertex<TVertex>(TVertex Vertex, int Slot);

/// <summary>
/// A dynamic program written by hand, for <see cref="DynamicProgram.Run"/>. The methods are called on one thread,
/// and each state is passed on exactly once, so a method may change its argument and return it.
/// </summary>
/// <typeparam name="TVertex">What names a vertex.</typeparam>
/// <typeparam name="TState">What is known of the part of the graph below a bag; usually a table.</typeparam>
public interface IDynamicProgram<TVertex, TState>
{
    /// <summary>A vertex enters the bag. It may do so in several branches.</summary>
    TState Introduce(TState state, BagVertex<TVertex> vertex);

    /// <summary>
    /// An edge between two vertices of the bag. Each edge comes once; both ends of a loop are the same.
    /// </summary>
    TState Edge(TState state, BagVertex<TVertex> first, BagVertex<TVertex> second);

    /// <summary>A vertex leaves the bag. That happens once, after all its edges.</summary>
    TState Forget(TState state, BagVertex<TVertex> vertex);

    /// <summary>Two branches with the same bag meet.</summary>
    TState Join(TState left, TState right);
}
