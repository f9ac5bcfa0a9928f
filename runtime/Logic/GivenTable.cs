namespace TreeDp.Logic;

/// <summary>
/// A given number for each tuple of vertices; a relation has 0 and 1. Unless the vertices of a tuple are all adjacent
/// in the graph that is decomposed, its number is 0 or does not matter.
/// </summary>
/// <param name="Arity">The length of a tuple.</param>
/// <param name="Range">The numbers that occur.</param>
/// <param name="ValueOf">Looks a tuple up.</param>
internal sealed record GivenTable(int Arity, Interval Range, Func<int[], long> ValueOf);
