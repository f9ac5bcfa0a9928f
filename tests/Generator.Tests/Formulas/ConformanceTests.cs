using System.Text.Json;

namespace TreeDp.Generators.Tests;

public class ConformanceTests
{
    [DataFact]
    public void Every_conformance_formula_is_accepted()
    {
        var formulas = Directory
            .GetFiles(Repository.Data("conformance"))
            .SelectMany(File.ReadLines)
            .Select(line => JsonDocument.Parse(line).RootElement.GetProperty("formula").GetString()!)
            .Distinct()
            .ToList();

        Assert.NotEmpty(formulas);
        Assert.All(
            formulas,
            formula => Assert.DoesNotContain(FormulaCompiler.Check(formula).Mistakes, mistake => mistake.IsError));
    }

    [DataFact]
    public void No_catalogue_formula_gets_a_warning() =>
        Assert.All(
            File.ReadLines(Repository.Data("catalogue.tsv")).Skip(1),
            line => Assert.Empty(FormulaCompiler.Check(line.Split('\t')[2]).Mistakes));
}
