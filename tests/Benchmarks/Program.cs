using System.CommandLine;
using TreeDp.Benchmarks;
using TreeDp.Benchmarks.Modes;

Option[] selection = [Settings.ProblemOption, Settings.GraphOption, Settings.LimitOption];
Option[] tuning = [Settings.ThreadsOption, Settings.WithoutOption];
Option[] peers = [Settings.NoCpSatOption, Settings.NoTreeDpOption, Settings.SavedOption];

var root = new RootCommand("Measures TreeDp and prints Markdown tables. The exit status is 1 if an answer is wrong.")
{
    Mode(
        "race",
        "TreeDp against CP-SAT.",
        Race.Run,
        ["graphs/narrow", "graphs/wide"],
        [.. selection, .. tuning, Settings.ChartOption]),
    Mode(
        "panel",
        "TreeDp against CP-SAT on the problems of panel.tsv and further ones, with seeded weights.",
        Contests.RunPanel,
        ["graphs/narrow"],
        [.. selection, .. tuning, .. peers]),
    Mode(
        "tasks",
        "The rows of tasks.tsv, against CP-SAT or the listed answer and time.",
        Contests.RunTasks,
        [],
        [.. selection, .. tuning, .. peers]),
    Mode(
        "siting",
        "Tasks with several kinds of site or several radii, against CP-SAT.",
        Contests.RunSiting,
        [],
        [.. selection, .. tuning, .. peers]),
    Mode(
        "within",
        "SolveWithin against CP-SAT with the same time, on graphs that are too wide and on a large grid.",
        Deadlines.Run,
        ["graphs/too-wide"],
        [.. selection, .. tuning, .. peers]),
    Mode(
        "solve",
        "TreeDp alone, with widths, states and the time of each phase.",
        Solo.Run,
        ["graphs/narrow", "graphs/wide"],
        [.. selection, .. tuning]),
    Mode("counts", "The rows of counts.tsv.", Counts.Run, [], [.. selection, .. tuning]),
    Mode("slices", "Slices in a 32nd of the memory, against whole tables.", Slices.Run, ["graphs/wide"], selection),
    Mode(
        "workers",
        "One worker process against two.",
        Workers.Run,
        ["graphs/wide/ex175.gr"],
        [Settings.GraphOption, Settings.ToolOption]),
    Mode(
        "dense-counts",
        "Counts of independent and dominating sets, against sparse tables alone.",
        AllModels.RunCounts,
        ["graphs/wide"],
        [.. selection, .. tuning]),
    Mode(
        "pass-down",
        "Marginals against Count and Probability, and WhatIf against Solve with the same tables.",
        AllModels.RunPassDown,
        ["graphs/narrow"],
        [.. selection, .. tuning]),
    Mode(
        "what-if",
        "WhatIf against CP-SAT solving once more for each vertex, for weighted dominating set.",
        AllModels.RunWhatIf,
        ["graphs/narrow"],
        [Settings.GraphOption, Settings.LimitOption, .. tuning]),
    Mode(
        "steiner",
        "The Steiner trees of PACE 2018, track 2.",
        Steiner.Run,
        ["steiner"],
        [Settings.GraphOption, Settings.LimitOption, .. tuning, Settings.MinWidthOption, Settings.MaxWidthOption]),
    Mode(
        "widths",
        "The decomposer against the known treewidths.",
        Widths.Run,
        ["graphs/narrow", "graphs/wide"],
        [Settings.GraphOption, Settings.EffortOption]),
    Mode(
        "treewidth",
        "Exact treewidths against those of treewidth.tsv, and the heuristic's widths.",
        ExactWidths.Run,
        ["treewidth"],
        [Settings.GraphOption, Settings.LimitOption, Settings.ThreadsOption, Settings.EffortOption]),
    Mode(
        "scale",
        "Vertex cover on a million vertices and on a tenth of that, in fresh processes.",
        Scale.Run,
        [],
        [Settings.GraphOption]),
    Mode(
        "reading",
        "Loading a million edges, and a tenth of that, from each format.",
        Reading.Run,
        [],
        [Settings.GraphOption]),
    Mode(
        "threads",
        "One thread against many.",
        Threads.Run,
        ["graphs/narrow", "graphs/wide"],
        [.. selection, .. tuning]),
    Mode(
        "kernel",
        "The time for each cell of a large vertex cover table, against a plain vectorised minimum.",
        Kernel.Run,
        ["graphs/wide"],
        [Settings.GraphOption, Settings.LimitOption]),
    Mode(
        "first-call",
        "The first solve of a fresh process, against CP-SAT's.",
        FirstCall.Run,
        ["graphs/narrow/german-rail.gr"],
        selection),
    Mode(
        "hand-written",
        "Generated 3-colouring against the hand-written sample.",
        HandWrittenRace.Run,
        ["graphs/narrow"],
        [Settings.GraphOption, Settings.LimitOption]),
    FreshProcess.Command(),
};

return root.Parse(args).Invoke();

static Command Mode(string name, string description, Action<Settings> run, string[] defaultPaths, Option[] options)
{
    var command = new Command(name, description);
    Array.ForEach(options, command.Add);
    if (defaultPaths.Length > 0)
    {
        command.Add(Settings.PathsArgument);
    }

    command.SetAction(parsed =>
    {
        try
        {
            run(new(parsed, defaultPaths));
            return Verdict.WrongAnswers == 0 ? 0 : 1;
        }
        catch (Exception exception) when (exception is IOException or InvalidDataException)
        {
            Console.Error.WriteLine(exception.Message);
            return 2;
        }
    });
    return command;
}
