namespace TreeDp.Planning.Slicing;

/// <summary>
/// A way through some steps in which no large table is ever whole. It fills the small table above each stretch of
/// large ones in a loop over the guesses of a vertex, with the tables narrowed to each guess in turn.
/// </summary>
/// <param name="Stages">In their order. Inside a loop, the last one gives a part of the loop's table.</param>
/// <param name="Cells">The most cells that are needed at once.</param>
/// <param name="Nanoseconds">The time for one pass.</param>
/// <param name="Count">The number of slices: the bodies of loops that have no loop in them.</param>
internal sealed record LocalSlices(Stage[] Stages, double Cells, double Nanoseconds, double Count);

/// <summary>The making of one table.</summary>
/// <param name="Step">The step whose table it is.</param>
/// <param name="Nanoseconds">The time that it takes.</param>
/// <param name="Loop">Null if it is filled at once.</param>
internal readonly record struct Stage(int Step, double Nanoseconds, Loop? Loop);

/// <summary>A table as the sum of one part for each guess of a vertex.</summary>
/// <param name="Vertex">The vertex. It is in that table, or is forgotten on the way there.</param>
/// <param name="Steps">The steps that are done for each guess, ascending. The last is that of the table.</param>
/// <param name="Inputs">The other steps whose tables they read.</param>
/// <param name="Bodies">For each guess, the way through those steps.</param>
internal sealed record Loop(int Vertex, int[] Steps, int[] Inputs, LocalSlices[] Bodies);
