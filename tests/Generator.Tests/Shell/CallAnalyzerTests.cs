using Microsoft.CodeAnalysis;

namespace TreeDp.Generators.Tests;

public class CallAnalyzerTests
{
    private const string Edges = "min edges F: forall x: exists y: F(x, y)";

    [Theory]
    [InlineData("(a, b) => cost[(a, b)]")]
    [InlineData("(a, b) => cost.GetValueOrDefault((b, a))")]
    [InlineData("(a, b) => cost.TryGetValue((a, b), out var c) ? c * a : throw new Exception($\"{a} {b}\")")]
    [InlineData("(a, b) => { var key = (a, b); return a == b ? 0 : cost[key]; }")]
    [InlineData("(a, b) => matrix[a, b]")]
    [InlineData("(a, b) => rows[a][b]")]
    [InlineData("(a, b) => named[$\"{a}-{b}\"]")]
    [InlineData("(a, b) => named[a + \"-\" + b]")]
    [InlineData("(a, b) => cost.First(p => p.Key.From == a && p.Key.To == b).Value")]
    [InlineData("delegate (int a, int b) { return cost[(a, b)]; }")]
    [InlineData("OneWay")]
    [InlineData("oneWay")]
    public void A_lookup_in_one_order_gets_a_suggestion(string function)
    {
        var consumer = Calling(Edges, $"fWeight: {function}");

        Assert.Equal([("MSO202", function)], consumer.Underlines);
        Assert.Equal(DiagnosticSeverity.Info, consumer.Diagnostics[0].Severity);
        Assert.Contains("ByEdge", Consumer.Message(consumer.Diagnostics[0]));
        Assert.Empty(consumer.CompilerMessages);
    }

    [Theory]
    [InlineData("(a, b) => cost.TryGetValue((a, b), out var c) ? c : cost[(b, a)]")]
    [InlineData("(a, b) => cost[(Math.Min(a, b), Math.Max(a, b))]")]
    [InlineData("(a, b) => { if (a > b) { (a, b) = (b, a); } return cost[(a, b)]; }")]
    [InlineData("(a, b) => a.CompareTo(b) < 0 ? cost[(a, b)] : 0")]
    [InlineData("(a, b) => cost[Sorted((a, b))]")]
    [InlineData(
        "(a, b) => cost.First(p => p.Key.From == a && p.Key.To == b || p.Key.To == a && p.Key.From == b).Value"
    )]
    [InlineData("(a, b) => rows[0][a] + rows[0][b] + a * b")]
    [InlineData("(a, b) => P.Solve(graph).F.Contains((a, b)) ? 9 : 1")]
    [InlineData("TreeDp.Graph.FromEdges(cost, p => p.Key).ByEdge(p => p.Value)")]
    [InlineData("(a, b) => (long)(1.5 * a)")]
    [InlineData("null")]
    public void A_sound_function_gets_none(string function) => Calling(Edges, function).AssertClean();

    [Theory]
    [InlineData("fWeight: ", "(a, b) => 1.5 * a")]
    [InlineData("", "(a, b) => { if (a > 1) { return 1; } return 0.5f; }")]
    [InlineData("", "(a, b) => a switch { 1 => 1, _ => 0.5 }")]
    [InlineData("", "Fraction")]
    [InlineData("fWeight: ", "TreeDp.Graph.FromEdges(cost, p => p.Key).ByEdge(p => p.Value / 2.0)")]
    public void A_weight_with_a_fraction_is_told_to_be_real(string name, string function)
    {
        var consumer = Calling(Edges, name + function);

        Assert.Equal([("MSO201", function)], consumer.Underlines);
        Assert.EndsWith("write 'min real' in the formula.", Consumer.Message(consumer.Diagnostics[0]));
        Assert.NotEmpty(consumer.CompilerMessages);
    }

    [Fact]
    public void A_decimal_weight_also_needs_a_cast() =>
        Assert.EndsWith(
            "write 'max real' in the formula, and cast the weight to 'double'.",
            Consumer.Message(Assert.Single(Calling("max S: size(S) < 3", "v => 1.5m").Diagnostics)));

    private static Consumer Calling(string formula, string argument) =>
        new(
            $$"""
            using System;
            using System.Collections.Generic;
            using System.Linq;
            {{Consumer.Problem(formula)}}
            public static class Caller
            {
                public static Dictionary<(int From, int To), long> cost;
                public static Dictionary<string, long> named;
                public static long[,] matrix;
                public static long[][] rows;
                public static Func<int, int, long> oneWay = (u, v) => cost[(u, v)];
                public static long OneWay(int u, int v) => cost[(u, v)];
                public static double Fraction(int u, int v) => 0.5;
                public static (int, int) Sorted((int, int) pair) => pair;
                public static object Call(TreeDp.Graph<int> graph) => P.Solve(graph, {{argument}});
            }
            """
        );
}
