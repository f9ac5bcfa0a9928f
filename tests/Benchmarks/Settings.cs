using System.CommandLine;
using TreeDp.Core;

namespace TreeDp.Benchmarks;

/// <summary>What the command line asks for.</summary>
internal sealed class Settings(ParseResult parsed, string[] defaultPaths)
{
    public static readonly Argument<string[]> PathsArgument = new("paths")
    {
        Description = "Graph files or folders of them; by default those of ../shared/data.",
    };
    public static readonly Option<string[]> ProblemOption = new("--problem", "-p")
    {
        Description = "Only problems whose names start like this. May be repeated.",
    };
    public static readonly Option<string[]> GraphOption = new("--graph", "-g")
    {
        Description = "Only graphs whose names contain this. May be repeated.",
    };
    public static readonly Option<double?> LimitOption = new("--limit")
    {
        Description = "Seconds for each solve: by default 20, for counts and the panel 10, for Steiner trees 30.",
    };
    public static readonly Option<int?> ThreadsOption = new("--threads")
    {
        Description = "TreeDp's threads; by default one for each core.",
    };
    public static readonly Option<Optimizations[]> WithoutOption = new("--without")
    {
        Description = "Switches an optimisation off. May be repeated.",
    };
    public static readonly Option<string> ChartOption = new("--chart")
    {
        Description = "Draws the result into this SVG file.",
    };
    public static readonly Option<string> ToolOption = new("--tool") { Description = "The path of treedp." };
    public static readonly Option<bool> NoCpSatOption = new("--no-cp-sat")
    {
        Description = "Never runs CP-SAT; its saved or listed times still count.",
    };
    public static readonly Option<bool> NoTreeDpOption = new("--no-treedp") { Description = "Never runs TreeDp." };
    public static readonly Option<string> SavedOption = new("--saved")
    {
        Description = "Takes CP-SAT's times and values from this file, and adds to it those that it lacks.",
    };
    public static readonly Option<int> MinWidthOption = new("--min-width")
    {
        Description = "Only files whose own decomposition is at least this wide.",
    };
    public static readonly Option<int?> MaxWidthOption = new("--max-width")
    {
        Description = "Only files whose own decomposition is at most this wide.",
    };
    public static readonly Option<double> EffortOption = new("--effort")
    {
        Description = "The decomposer's effort.",
        DefaultValueFactory = _ => 1,
    };

    public IReadOnlyList<Problem> Problems =>
        Problem.All.Where(problem => WantsProblem(problem.Name)).ToList() is [_, ..] chosen
            ? chosen
            : throw new InvalidDataException(
                $"No problem matches. There are {string.Join(", ", Problem.All.Select(problem => problem.Name))}.");

    /// <summary>The chosen files, by the name of their folder.</summary>
    public IEnumerable<IGrouping<string, Instance>> Folders => Instances.GroupBy(instance => instance.Folder);

    public IReadOnlyList<Instance> Instances => field ??= FindInstances();

    public int Threads => Get(ThreadsOption) ?? Environment.ProcessorCount;

    public T? Get<T>(Option<T> option) => parsed.GetValue(option);

    public double Limit(double byDefault = 20) => Get(LimitOption) ?? byDefault;

    public SolveOptions Options(int? threads = null) =>
        new()
        {
            Threads = threads ?? Threads,
            Optimizations = (Get(WithoutOption) ?? []).Aggregate(
                Optimizations.All,
                (levers, lever) => levers & ~lever),
        };

    public bool WantsProblem(string name) =>
        Get(ProblemOption) is not [_, ..] starts
        || starts.Any(start => name.StartsWith(start, StringComparison.Ordinal));

    public bool WantsGraph(string name) => Get(GraphOption) is not [_, ..] parts || parts.Any(name.Contains);

    private List<Instance> FindInstances()
    {
        var paths = parsed.GetValue(PathsArgument) is [_, ..] given
            ? given
            : defaultPaths.Select(path =>
                Repository.MissingData is { } missing
                    ? throw new IOException($"{missing} Name a folder of graphs.")
                    : Repository.Data(path));
        var files = paths.SelectMany(path =>
            Directory.Exists(path)
                ? Directory.GetFiles(path).Where(IsGraph).Order(StringComparer.Ordinal).ToArray()
                : [path]);
        return
            files
                .Select(file => new Instance(Path.GetFullPath(file)))
                .Where(instance => WantsGraph(instance.Name))
                .ToList()
                is [_, ..] chosen
            ? chosen
            : throw new InvalidDataException("No graph matches.");

        static bool IsGraph(string file) => Path.GetExtension(file) is not (".tsv" or ".td" or ".md" or "");
    }
}
