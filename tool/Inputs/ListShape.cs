using TreeDp.Formats.Content;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;

namespace TreeDp.Tool.Inputs;

/// <summary>What each row of a --given, --weights or --probabilities file must hold.</summary>
/// <param name="Name">The name that the file is for.</param>
/// <param name="Arity">The number of vertices.</param>
/// <param name="Noun">What the number after them is; null if there is none.</param>
internal sealed record ListShape(string Name, int Arity, string? Noun)
{
    public int Width => Arity + (Noun is null ? 0 : 1);

    /// <summary>Whether these headings name the vertices' columns.</summary>
    public bool IsHeader(string[] cells) =>
        cells.Length > 1
        && !cells.Any(Numbers.IsNumber)
        && (Arity == 1 ? cells.Any(EndColumns.IsVertexHeading) : Arity == 2 && EndColumns.Find(cells) is not null);

    /// <summary>The columns of the vertices and then of the number, under a header that names the former.</summary>
    public int[] Columns(TextFile file, Row header, List<Row> rows, HashSet<string> vertices)
    {
        var all = Enumerable.Range(0, header.Cells.Length).Where(column => header[column] != "").ToList();
        int[] keys =
            Arity == 2 && EndColumns.Find(header.Cells) is { } ends
                ? [ends.Source, ends.Target]
                :
                [
                    all.Where(column => EndColumns.IsVertexHeading(header[column]))
                        .MaxBy(column => rows.Count(row => vertices.Contains(row[column]))),
                ];
        var others = all.Except(keys).ToList();
        if (Noun is null)
        {
            if (others is [var unused, ..])
            {
                file.Warn(
                    header.Line,
                    $"Every row is in {Name}: columns such as {TextFile.Quote(header[unused])} are not used.");
            }

            return keys;
        }

        Func<int, bool>[] preferences =
        [
            column => header[column].Equals(Name, StringComparison.OrdinalIgnoreCase),
            column => Headings.Words(header[column]).Contains(Noun),
            column => Noun == ColumnSet.Weight && WeightColumns.IsWeightHeading(header[column]),
            column => others.Count == 1 || rows.Exists(row => row.HasNumber(column)),
        ];
        return
            preferences.Select(test => others.Where(test).ToList()).FirstOrDefault(fitting => fitting is not [])
                is [var number]
            ? [.. keys, number]
            : throw file.Error(
                header.Line,
                $"The header {header.Quoted} does not show which column to use. Head it '{Name}' or '{Noun}'.");
    }
}
