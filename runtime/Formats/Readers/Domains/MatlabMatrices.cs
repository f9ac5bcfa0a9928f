using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Domains;

/// <summary>
/// The matrices that a MATLAB file writes out, as in "mpc.bus = [1 2; 3 4];". Its code is passed over.
/// </summary>
/// <param name="file">The file.</param>
/// <param name="wanted">The names of the matrices to read, without the struct before them.</param>
internal sealed class MatlabMatrices(TextFile file, string[] wanted)
{
    private readonly LineReader lines = new(file);
    private readonly HashSet<string> found = [];

    public bool Has(string name) => found.Contains(name);

    public IEnumerable<(string Matrix, Row Row)> Rows()
    {
        while (NextCode() is { } code)
        {
            if (code.Split('=', 2) is not [var target, var value]
                || target.Split('(')[0].Split('.')[^1].Trim() is var name && !wanted.Contains(name))
            {
                continue;
            }

            if (target.Contains('(') || value.TrimStart() is not ['[', .. var start] || !found.Add(name))
            {
                file.Warn(
                    lines.Number,
                    $"The code {lines.QuotedLine} is not run: {name} is read as it is written out.");
                continue;
            }

            foreach (var row in Matrix(name, start))
            {
                yield return (name, row);
            }
        }
    }

    private IEnumerable<Row> Matrix(string name, string start)
    {
        int? width = null;
        List<string> cells = [];
        for (string? code = start; code is not null; code = NextCode())
        {
            string[] continued = code.Split("...");
            string[] closed = continued[0].Split(']');
            string[] parts = closed[0].Split(';');
            foreach (var (index, part) in parts.Index())
            {
                cells.AddRange(part.Split([' ', '\t', ',', '\u00A0'], StringSplitOptions.RemoveEmptyEntries));
                if (cells is [] || (index == parts.Length - 1 && continued.Length > 1 && closed.Length == 1))
                {
                    continue;
                }

                yield return cells.Count == (width ??= cells.Count)
                    ? new(lines.Number, part, [.. cells])
                    : throw lines.Error($"This row of {name} has {cells.Count} cells, and the first has {width}.");
                cells.Clear();
            }

            if (closed is [_, var rest, ..])
            {
                if (rest.Trim() is not ("" or ";"))
                {
                    throw lines.Error($"Expected ';' after the matrix {name}, but found {TextFile.Quote(rest)}.");
                }

                yield break;
            }
        }

        throw lines.Error($"The matrix {name} has no closing ']'. Is the file cut off?");
    }

    /// <summary>The next line without its comment, past any block of comments; or null.</summary>
    private string? NextCode()
    {
        for (int depth = 0; lines.NextRawLine();)
        {
            string text = lines.ToString().Trim();
            depth = Math.Max(
                0,
                depth
                    + (
                        text == "%{" ? 1
                        : text == "%}" ? -1
                        : 0));
            if (depth == 0)
            {
                return text.Split(['%', '#'], 2)[0];
            }
        }

        return null;
    }
}
