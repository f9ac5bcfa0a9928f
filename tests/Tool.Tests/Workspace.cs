using System.Text;
using System.Text.Json;

namespace TreeDp.Tool.Tests;

/// <summary>What a run of the tool printed and returned.</summary>
public sealed record Outcome(int Code, string Out, string Error)
{
    public List<JsonElement> Lines =>
        [.. Out.Split('\n', StringSplitOptions.RemoveEmptyEntries).Select(line => JsonElement.Parse(line))];

    /// <summary>The only line of JSON, of a run that answered.</summary>
    public JsonElement Json =>
        Code == 0 ? Assert.Single(Lines) : throw new InvalidOperationException($"Exit status {Code}: {Error}");

    public long Value => Json.GetProperty("value").GetInt64();

    public string Set(string name) => Json.GetProperty("sets").GetProperty(name).GetRawText();
}

/// <summary>A folder of its own for each test, and the tool in this process.</summary>
public abstract class Workspace : IDisposable
{
    protected const string Path4 = "p tw 4 3\n1 2\n2 3\n3 4\n";

    protected string Folder { get; } = Directory.CreateTempSubdirectory("treedp-").FullName;

    private protected static Terminal Silent { get; } =
        new(Stream.Null, TextWriter.Null, TextWriter.Null, CacheFolder: null);

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static string Grid(int side) =>
        $"p tw {side * side} {2 * side * (side - 1)}\n"
        + string.Concat(
            Enumerable
                .Range(1, side * side)
                .Select(v =>
                    (v % side == 0 ? "" : $"{v} {v + 1}\n") + (v > side * (side - 1) ? "" : $"{v} {v + side}\n")));

    protected string At(string name) => Path.Combine(Folder, name);

    protected string Write(string name, string text, Encoding? encoding = null)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(At(name))!);
        File.WriteAllBytes(At(name), (encoding ?? Encoding.UTF8).GetBytes(text));
        return At(name);
    }

    protected Outcome Run(params string[] args) => Pipe([], args);

    /// <summary>Paths in the outcome are relative to the folder.</summary>
    protected Outcome Pipe(byte[] input, params string[] args)
    {
        var output = new StringWriter();
        var error = new StringWriter();
        int code = Cli.Run(args, new(new MemoryStream(input), output, error, At("cache")));
        return new(code, Clean(output), Clean(error));

        string Clean(StringWriter writer) =>
            writer.ToString().ReplaceLineEndings("\n").Replace(Folder + Path.DirectorySeparatorChar, "");
    }
}
