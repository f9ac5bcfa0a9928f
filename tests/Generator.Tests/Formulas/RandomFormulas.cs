namespace TreeDp.Generators.Tests;

/// <summary>Sentences over <see cref="Binders"/>, with shadowed variables and guards in odd places.</summary>
/// <param name="random">The source of chance.</param>
/// <param name="staysInside">Whether to keep to what the language promises to compile.</param>
internal sealed class RandomFormulas(Random random, bool staysInside)
{
    public const string Binders = "given T, D/2, R/3, int k: exists S, U: exists edges F: ";

    private static readonly string[] Variables = ["x", "y", "z"];

    public string Sentence() => Formula([], depth: 5);

    private string Formula(string[] scope, int depth) =>
        (depth <= 0 ? 0 : random.Next(8)) switch
        {
            0 => Atom(scope),
            1 => $"!({Formula(scope, depth - 1)})",
            2 or 3 or 4 => $"({Formula(scope, depth - 1)} {Pick("&", "|", "->", "<->")} {Formula(scope, depth - 2)})",
            _ => Quantifier(scope, depth),
        };

    private string Quantifier(string[] scope, int depth)
    {
        if (scope.Length == 0 || (!staysInside && random.Next(6) == 0))
        {
            var v = Pick(Variables);
            var inner = Formula([.. scope, v], depth - 1);
            return Pick($"(forall {v}: {inner})", $"(exists {v} {inner})", $"count({v}: {inner}) {Test()}");
        }

        var x = Pick(scope);
        var y = Pick([.. Variables.Except([x])]);
        var body = Formula(staysInside ? [x, y] : [.. scope, y], depth - 1);
        var guard = Pick(
            $"E({x}, {y})",
            $"E({y}, {x})",
            $"F({x}, {y})",
            $"(F({y}, {x}) | E({x}, {y}) & S({y}))",
            $"(E({x}, {y}) <-> true)");
        guard = !staysInside && random.Next(4) == 0 ? $"({x} = {y} | {guard})" : guard;
        string[] guarded =
        [
            $"(forall {y}: {guard} -> {body})",
            $"(forall {y}: {body} | !{guard})",
            $"(forall {y}: S({x}) -> {guard} -> {body})",
            $"(exists {y}: {guard} & {body})",
            $"(exists {y}: !({body} -> !{guard}))",
            $"count({y}: {body} & {guard}) {Test()}",
        ];
        return staysInside
            ? Pick(guarded)
            : Pick([
                .. guarded,
                $"(exists {y}: {guard} -> {body})",
                $"(forall {y}: {guard} & {body})",
                $"(exists {y}: {Atom(scope)} | {guard} & {body})",
                $"(forall {y}: ({guard} -> {body}) & {Atom(scope)})",
            ]);
    }

    private string Atom(string[] scope) =>
        scope.Length == 0 || (!staysInside && random.Next(10) == 0)
            ? Pick($"size({Pick("S", "F", "T")}) {Test()}", $"size(U) {Test()}", Pick("true", "false"))
            : Pick(
                $"S({Pick(scope)})",
                $"U({Pick(scope)})",
                $"T({Pick(scope)})",
                $"{Pick("E", "F", "D")}({Pick(scope)}, {Pick(scope)})",
                $"R({Pick(scope)}, {Pick(scope)}, {Pick(scope)})",
                $"{Pick(scope)} {Pick("=", "!=")} {Pick(scope)}");

    private string Test() =>
        $"{Pick("", "", "", "% 1", "% 2", "% 3")} {Pick("=", "!=", "<", "<=", ">", ">=")} "
            + $"{Pick("0", "1", "1", "2", "3", "k")}";

    private string Pick(params string[] choices) => choices[random.Next(choices.Length)];
}
