namespace TreeDp.Planning.Slicing;

/// <summary>The models in which each vertex makes one of its open guesses, and what their tables should take.</summary>
/// <param name="Open">For each vertex, the guesses that are open; guess g has the bit g modulo 64.</param>
/// <param name="Cells">The most cells that are needed at once, if all states live.</param>
/// <param name="Work">The combinations of cells that all steps try.</param>
internal sealed record Slice(ulong[] Open, double Cells, double Work);

/// <summary>The two parts of a slice, which share out the open guesses of one vertex.</summary>
/// <param name="Vertex">That vertex.</param>
/// <param name="Parts">The larger part first. One that plainly has no model is left out.</param>
internal sealed record Cut(int Vertex, Slice[] Parts);
