namespace TreeDp.Generators.Tests;

public class DocumentationTests
{
    [Fact]
    public void Each_wrong_example_gets_the_diagnostic_of_its_section_and_each_right_one_none()
    {
        var section = "";
        int examples = 0;
        foreach (var line in File.ReadLines(Path.Combine(Repository.Root, "docs", "diagnostics.md")))
        {
            section = line.StartsWith("## ", StringComparison.Ordinal) ? line[3..] : section;
            if (line.Split(": ", 2) is [("wrong" or "right") and var verdict, var formula])
            {
                Assert.Equal(
                    verdict == "wrong" ? [section] : [],
                    FormulaCompiler.Check(formula).Mistakes.Select(mistake => mistake.Id));
                examples++;
            }
        }

        Assert.NotEqual(0, examples);
    }

    [Fact]
    public void The_first_example_of_the_language_compiles() =>
        new Consumer(
            Consumer.Problem(File.ReadAllText(Path.Combine(Repository.Root, "docs", "language.md")).Split("```")[1])
        ).AssertClean();

    [Fact]
    public void The_readme_quotes_the_code_that_its_example_generates()
    {
        var blocks = CSharpBlocks("README.md");
        var consumer = AssertCompiles(blocks[0]);
        Assert.Contains(Unindented(blocks[1]), Unindented(Assert.Single(consumer.Sources)));

        static string Unindented(string code) =>
            string.Join('\n', code.Trim().Split('\n').Select(line => line.Trim()));
    }

    [Theory]
    [InlineData("docs/api.md")]
    [InlineData("docs/chance.md")]
    public void The_examples_of_a_page_compile(string page) =>
        AssertCompiles(
            "using System.Numerics; using System.Threading; using TreeDp;"
                + string.Concat(
                    CSharpBlocks(page).OrderBy(block => block.Contains(" class ", StringComparison.Ordinal))));

    private static string[] CSharpBlocks(string page) =>
        [
            .. File.ReadAllText(Path.Combine(Repository.Root, page))
                .Split("```csharp")
                .Skip(1)
                .Select(rest => rest.Split("```")[0]),
        ];

    /// <summary>Compiles top-level statements, with no mistake but that a library cannot have them.</summary>
    private static Consumer AssertCompiles(string source)
    {
        var consumer = new Consumer($"using System; using System.Linq; {source}");
        Assert.Empty(consumer.Diagnostics);
        Assert.Contains("CS8805", Assert.Single(consumer.CompilerMessages));
        return consumer;
    }
}
