using System.CommandLine;
using TreeDp.Formats.Text;
using TreeDp.Tool.Inputs;
using TreeDp.Tool.Jatatosk;
using TreeDp.Tool.Problems;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Commands;

internal sealed class CheckCommand : ToolCommand
{
    private readonly Argument<string> file = new("FILE.mso")
    {
        Description = "The input [default: standard input]",
        Arity = ArgumentArity.ZeroOrOne,
    };
    private readonly LimitOptions limitOptions;

    public CheckCommand(Terminal terminal)
        : base(terminal, "check", "Answer an input of the model checker Jatatosk")
    {
        Add(file);
        limitOptions = new(this);
    }

    public override string[] Examples => ["treedp check cover.mso", "treedp check < cover.mso"];

    protected override ExitCode Run(ParseResult parsed)
    {
        var limits = limitOptions.Read(parsed);
        var text = parsed.GetValue(file) is { } path and not "-" ? Paths.ReadText(path) : ReadStandardInput();
        var translation = new Translation(new JatatoskReader(text).Read(), text.Name);
        Terminal.Warn(text.Warnings);
        var problem = Formula.Check(translation.Formula, text.Name, Terminal, isTranslated: true).Compile(Terminal);
        if (new Attempt(translation.Instance, limits, Terminal).Ask(problem.Solve).Result is Solution solution)
        {
            Terminal.Out.WriteLine($"Found a solution of value: {solution.Value}.");
            Terminal.Out.WriteLine(translation.Assignment(solution));
        }
        else
        {
            Terminal.Out.WriteLine("Not a model!");
        }

        return ExitCode.Answered;
    }

    private TextFile ReadStandardInput()
    {
        if (Terminal.InIsScreen)
        {
            Terminal.Note("Reading the input from the keyboard, up to the end of file.");
        }

        var bytes = new MemoryStream();
        Terminal.In.CopyTo(bytes);
        return new("standard input", bytes.ToArray());
    }
}
