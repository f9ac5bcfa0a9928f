namespace TreeDp.Tests.Solver.Oracle;

internal abstract record Term;

internal sealed record Literal(long Value) : Term;

/// <summary>A given number, or a number to find.</summary>
internal sealed record Named(string Name, params string[] Variables) : Term;

internal sealed record Opposite(Term Operand) : Term;

internal sealed record Absolute(Term Operand) : Term;

internal sealed record Operation(Term Left, char Sign, Term Right) : Term;

/// <summary><c>sum(x: B, t)</c>, or without an amount <c>count(x: B)</c>.</summary>
internal sealed record Sum(string Variable, Formula Body, Term Amount = null) : Term;

/// <summary><c>sum(S, cost)</c>, or without a number <c>size(S)</c>.</summary>
internal sealed record Size(string Set, string Number = null) : Term;

internal sealed record Dist(string Variable, string Set, string Lengths = null) : Term;
