namespace TreeDp.Generators.Tests;

public class DocumentationTests
{
    [Fact]
    public void Each_wrong_example_gets_the_diagnostic_of_its_section_and_each_right_one_none()
    {
        var (section, examples) = ("", 0);
        foreach (var line in File.ReadLines(Path.Combine(Repository.Root, "docs", "diagnostics.md")))
        {
            section = line.StartsWith("## ", StringComparison.Ordinal) ? line[3..] : section;
            if (line.Split(": ", 2) is [("wrong" or "right") and var verdict, var formula])
            {
                Assert.Equal(verdict == "wrong" ? [section] : [], FormulaCompiler.Check(formula).Mistakes.Select(mistake => mistake.Id));
                examples++;
            }
        }

        Assert.NotEqual(0, examples);
    }

    [Fact]
    public void The_first_example_of_the_language_compiles() =>
        new Consumer(Consumer.Problem(File.ReadAllText(Path.Combine(Repository.Root, "docs", "language.md")).Split("```")[1])).AssertClean();
}
