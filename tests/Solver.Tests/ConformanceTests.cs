using System.Text.Json;

namespace TreeDp.Tests.Solver;

/// <summary>Small cases whose answers were found elsewhere.</summary>
public sealed class ConformanceTests
{
    [DataTheory]
    [InlineData("core")]
    [InlineData("extended")]
    public void Every_line_gives_its_value_and_counts(string level)
    {
        var cases = Read(level);
        var problems = Compiler
            .Compile(cases.Select(line => line.Formula).Distinct())
            .ToDictionary(problem => problem.Specification.Text);
        foreach (
            var (line, setting) in cases.SelectMany(line => new[] { (line, Setting.Default), (line, Setting.Eager) }))
        {
            Judge.Run(
                problems[line.Formula],
                line.Instance,
                setting,
                call =>
                    Judge.Same(
                        "Solve, Count and CountOptimal",
                        line.Answers,
                        (call.Optimum(), call.Count(), call.CountOptimal())));
        }
    }

    [DataTheory]
    [InlineData("core")]
    [InlineData("extended")]
    public void The_brute_force_of_these_tests_gives_them_too(string level)
    {
        var cheap = Read(level)
            .Where(line =>
                FormulaReader.Read(line.Formula).Assignments(line.Instance.N, line.Instance.Edges.Length) <= 1024)
            .ToList();
        Assert.True(cheap.Count > 200);
        foreach (var line in cheap)
        {
            var values = new Semantics(FormulaReader.Read(line.Formula), line.Instance).AllValues();
            Judge.Same(
                $"{line.Formula}\n{line.Instance}\n",
                line.Answers,
                (
                    values.Length == 0 ? null : (long)values[0],
                    values.Length,
                    values.Count(value => value == values[0])));
        }
    }

    private static List<Case> Read(string level)
    {
        var cases = File.ReadLines(Repository.Data($"conformance/{level}.jsonl"))
            .Select(line => Read(JsonElement.Parse(line)))
            .ToList();
        Assert.NotEmpty(cases);
        return cases;
    }

    private static Case Read(JsonElement line)
    {
        var edges = line.GetProperty("edges")
            .Deserialize<int[][]>()
            .Select(edge => Instance.Element(edge[0], edge[1]))
            .Distinct();
        var instance = new Instance(line.GetProperty("n").GetInt32(), [.. edges])
        {
            Relations = Members("given", JsonValueKind.Array)
                .ToDictionary(given => given.Name, given => given.Value.Deserialize<int[][]>()),
            Integers = Members("given", JsonValueKind.Number)
                .ToDictionary(given => given.Name, given => given.Value.GetInt32()),
            Weights = Members("weights", JsonValueKind.Array)
                .ToDictionary(
                    set => set.Name,
                    set =>
                        set.Value.Deserialize<long[][]>()
                            .ToDictionary(row => Instance.Element((int)row[0], (int)row[^2]), row => row[^1])),
        };
        var answers = (
            line.GetProperty("value").Deserialize<long?>(),
            line.GetProperty("models").GetInt64(),
            line.GetProperty("optimal").GetInt64());
        return new(line.GetProperty("formula").GetString(), instance, answers);

        IEnumerable<JsonProperty> Members(string name, JsonValueKind kind) =>
            line.TryGetProperty(name, out var members)
                ? members.EnumerateObject().Where(member => member.Value.ValueKind == kind)
                : [];
    }

    private sealed record Case(
        string Formula,
        Instance Instance,
        (long? Value, BigInteger Models, BigInteger Optimal) Answers);
}
