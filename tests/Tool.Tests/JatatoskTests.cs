using System.Text;
using TreeDp.Formats.Text;
using TreeDp.Tool.Jatatosk;
using TreeDp.Tool.Problems;

namespace TreeDp.Tool.Tests;

public class JatatoskTests : Workspace
{
    private const string Structure =
        "c a path\nvocabulary E 2 C 1\nstructure 4 4\nE 0 1\nc among the tuples\nE 2 1\nE 2 3\nC 3\n";
    private const string Cover = Structure + "min S 1 5 1 5\naxay 1\nS x S y\n";

    [Theory]
    [InlineData(Cover, "Found a solution of value: 2.\n{S={0, 2}}\n")]
    [InlineData(
        Cover + "ax 2\n-C x S x\nc among the clauses\n-S 0\n",
        "Found a solution of value: 10.\n{S={1, 3}}\n"
    )]
    [InlineData(Cover + "connected S\n", "Found a solution of value: 6.\n{S={1, 2}}\n")]
    [InlineData(Cover + "ex 2\n-S x\nE x 0\nax 1\n-S x = x 3\n", "Not a model!\n")]
    [InlineData(
        Structure + "exists red E2\naxay 2\nred x red y\nE2 x E2 y\nax 1\nred 3",
        "Found a solution of value: 0.\n{red={1, 3}, E2={0, 2}}\n"
    )]
    [InlineData(Structure, "Found a solution of value: 0.\n{}\n")]
    public void It_answers_in_Jatatosks_words(string input, string answer) =>
        Assert.Equal(new(0, answer, ""), Check(input));

    [Theory]
    [InlineData(
        Structure + "min S 1 5 1 5 9\naxay 1\nS x S y",
        "line 9: There are 5 weights for 4 elements; the last is not used."
    )]
    [InlineData(
        Structure + "min S 1 5 1 5\naxay 2\nS x S y",
        "line 10: This line promises 2 clauses, but there is 1."
    )]
    [InlineData("Vertex cover\n\n" + Cover, "line 1: Skipped 'Vertex cover' as a title.")]
    public void An_evident_slip_gets_a_warning(string input, string warning)
    {
        var run = Run("check", Write("in.mso", "\uFEFF" + input.Replace("\n", "\r\n"), Encoding.Unicode));

        Assert.Equal("Found a solution of value: 2.\n{S={0, 2}}\n", run.Out);
        Assert.StartsWith($"warning: in.mso, {warning}", run.Error);
    }

    [Theory]
    [InlineData("", "line 1: The input must start with a line such as 'vocabulary E 2'.")]
    [InlineData(
        "vocabulary E 2\nstructure 2000000000 0",
        "line 2: The number of vertices 2000000000 is out of range"
    )]
    [InlineData(
        "vocabulary E 2\nstructure 2 2\nE 0 1",
        "line 3: Line 2 promises 2 tuples, but there is 1. Is the file cut off?"
    )]
    [InlineData(
        "vocabulary E 2\nstructure 2 1\nE 0 2",
        "line 3: The element 2 is out of range: it must be from 0 to 1."
    )]
    [InlineData(Structure + "min S 1 1", "line 9: There are 2 weights for 4 elements.")]
    [InlineData(Cover + "ax 1\nT x", "line 13: 'T' is neither in the vocabulary nor a quantified set.")]
    [InlineData(Cover + "ax 1\nS y", "line 13: A clause under ax has no variable y.")]
    [InlineData(Cover + "ax 3\nS x", "line 13: Line 12 promises 3 clauses, but there is 1.")]
    [InlineData(Cover + "S x", "line 12: Expected one of exists, connected")]
    public void A_fault_names_its_line(string input, string message)
    {
        var run = Check(input);

        Assert.Equal((2, ""), (run.Code, run.Out));
        Assert.StartsWith($"error: standard input, {message}", run.Error);
    }

    [Fact]
    public void Hundreds_of_constants_cost_no_more_than_one()
    {
        var elements = Enumerable.Range(0, 300).ToList();
        string path =
            $"vocabulary E 2\nstructure 300 299\n{string.Concat(elements.Skip(1).Select(v => $"E {v - 1} {v}\n"))}";
        string pinned = string.Concat(elements.Take(200).Select(v => v % 2 == 0 ? $"S {v}\n" : $"-= x {v} S x\n"));

        Assert.StartsWith(
            "Found a solution of value: 250.",
            Check($"{path}min S {string.Join(' ', elements.Select(_ => 1))}\naxay 1\nS x S y\nax 200\n{pinned}").Out);
    }

    [Fact]
    public void Random_inputs_agree_with_brute_force()
    {
        var inputs = Enumerable.Range(0, 36).Select(seed => new RandomInput(seed)).ToList();

        Assert.All(
            inputs,
            input =>
                Assert.StartsWith(
                    input.Optimum is long value ? $"Found a solution of value: {value}.\n" : "Not a model!\n",
                    Check(input.Text).Out));
        Assert.InRange(inputs.Count(input => input.Optimum is null), 1, inputs.Count / 2);
    }

    [Fact]
    public void A_mutated_input_gives_a_formula_or_names_its_fault()
    {
        var random = new Random(1);
        var formulas = new HashSet<string>();
        for (int round = 0; round < 2000; round++)
        {
            try
            {
                var file = new TextFile(
                    "in",
                    Mutations.Of(Cover + "exists A B\nexay 2\n-A x = y 3 C 1\nE x 2 B 0\n", random));
                formulas.Add(new Translation(new JatatoskReader(file).Read(), "in").Formula);
            }
            catch (InvalidDataException error)
            {
                Assert.Matches(@"^in(, line [1-9]\d*)?: \S", error.Message);
            }
        }

        Assert.NotEmpty(formulas);
        Assert.All(formulas, formula => Assert.Equal(formula, Formula.Check(formula, "in", Silent).Text));
    }

    private Outcome Check(string input) => Pipe(Encoding.UTF8.GetBytes(input), "check");
}
