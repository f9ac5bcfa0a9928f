namespace TreeDp.Benchmarks.Problems;

[MsoProblem("min S: forall x, y: E(x, y) -> S(x) | S(y)")]
internal static partial class VertexCover;

[MsoProblem("max S: forall x, y: E(x, y) -> !S(x) | !S(y)")]
internal static partial class IndependentSet;

[MsoProblem("exists partition R, G, B: forall x, y: E(x, y) -> !(R(x) & R(y)) & !(G(x) & G(y)) & !(B(x) & B(y))")]
internal static partial class Coloring;

[MsoProblem("min S: forall x: S(x) | exists y: E(x, y) & S(y)")]
internal static partial class DominatingSet;

[MsoProblem("min S: exists forest F: forall x: S(x) | F(x)")]
internal static partial class FeedbackVertexSet;

[MsoProblem("given T: min connected edges F: count(x: T(x)) <= 1 | forall x: T(x) -> exists y: F(x, y)")]
internal static partial class SteinerTree;

[MsoProblem("min connected edges F: forall x: count(y: F(x, y) & x != y) = 2 & !F(x, x)")]
internal static partial class HamiltonianCycle;

[MsoProblem("max connected edges F: forall x: !F(x, x) & (count(y: F(x, y)) = 0 | count(y: F(x, y)) = 2)")]
internal static partial class LongestCycle;

[MsoProblem("min connected forest edges F: count(x: true) <= 1 | forall x: exists y: F(x, y)")]
internal static partial class SpanningTree;

[MsoProblem("random S: forall x: S(x) | exists y: E(x, y) & S(y)")]
internal static partial class RandomDomination;

[MsoProblem("given Source, Customer: random edges Up: forall x: Customer(x) -> reach(x, Source, Up)")]
internal static partial class Supply;

[MsoProblem("exists S: max edges C: forall x, y: E(x, y) -> (C(x, y) <-> !(S(x) <-> S(y)))")]
internal static partial class MaxCut;

[MsoProblem("min S: exists L: forall x, y: E(x, y) -> S(x) | S(y) | (L(x) <-> !L(y))")]
internal static partial class OddCycles;
