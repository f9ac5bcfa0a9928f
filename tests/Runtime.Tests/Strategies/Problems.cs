namespace TreeDp.Tests.Strategies;

[MsoProblem("min S: forall x, y: E(x, y) -> S(x) | S(y)")]
internal static partial class Cover;

[MsoProblem("min S: forall x: S(x) | exists y: E(x, y) & S(y)")]
internal static partial class Domination;

[MsoProblem("min S: exists forest F: forall x: S(x) | F(x)")]
internal static partial class Feedback;

[MsoProblem("exists partition R, G, B: forall x, y: E(x, y) -> !(R(x) & R(y)) & !(G(x) & G(y)) & !(B(x) & B(y))")]
internal static partial class Colouring;

[MsoProblem("min connected edges F: forall x: count(y: F(x, y)) = 2")]
internal static partial class Tour;

[MsoProblem("given T: min connected edges F: size(T) <= 1 | forall x: T(x) -> exists y: F(x, y)")]
internal static partial class Steiner;

/// <summary>A lone terminal needs an edge too, which may be a loop.</summary>
[MsoProblem("given T: min connected edges F: forall x: T(x) -> exists y: F(x, y)")]
internal static partial class Touching;

[MsoProblem("max connected edges F: forall x: count(y: F(x, y)) = 0 | count(y: F(x, y)) = 2")]
internal static partial class LongestCycle;

[MsoProblem("max S: exists x, y: E(x, y) & S(x) & !S(y)")]
internal static partial class Border;

[MsoProblem("max S: size(S) <= 3; forall x, y: E(x, y) -> !S(x) | !S(y)")]
internal static partial class FewSites;

[MsoProblem("given Root: min arcs A: forall x: reach(x, Root, A)")]
internal static partial class Arborescence;

[MsoProblem("given Tank, Leak: max edges Open: forall x: Leak(x) -> !reach(x, Tank, Open)")]
internal static partial class Isolation;
