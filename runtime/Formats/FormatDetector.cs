using TreeDp.Formats.Text;

namespace TreeDp.Formats;

/// <summary>Tells the formats apart by content, and hands a file to its reader.</summary>
internal static class FormatDetector
{
    /// <summary>How many lines that are not comments may stand above a header.</summary>
    private const int LinesToSearch = 20;

    /// <summary>How other formats start, which could pass for an edge list.</summary>
    private static readonly (string Start, string Format)[] Strangers =
    [
        ("s td ", "a tree decomposition"),
        ("%%MatrixMarket", "a Matrix Market file"),
        ("*Vertices ", "a Pajek file"),
        (">>sparse6<<", "sparse6"),
        ("graph [", "GML"),
        ("graph {", "DOT"),
        ("digraph ", "DOT"),
        ("{", "JSON"),
    ];

    public static GraphDraft Read(TextFile file)
    {
        if (HasLine(file, DimacsReader.Recognises))
        {
            return DimacsReader.Read(file);
        }

        if (HasLine(file, StpReader.Recognises))
        {
            return new StpReader(file).Read();
        }

        if (HasLine(file, GraphMLReader.Recognises))
        {
            return new GraphMLReader(file).Read();
        }

        if (Graph6Reader.Recognises(file))
        {
            return Graph6Reader.Read(file);
        }

        RefuseStrangers(file);
        return EdgeListReader.Read(file);
    }

    private static bool HasLine(TextFile file, Func<LineReader, bool> matches)
    {
        var lines = new LineReader(file);
        for (int i = 0; i < LinesToSearch && lines.NextLine(); i++)
        {
            if (matches(lines))
            {
                return true;
            }
        }

        return false;
    }

    private static void RefuseStrangers(TextFile file)
    {
        var lines = new LineReader(file);
        bool namedAsPace =
            Path.GetExtension(file.Name.Replace(".gz", "", StringComparison.Ordinal)) is ".gr" or ".col";
        bool hasPaceComments = false;
        while (lines.NextRawLine())
        {
            string line = lines.ToString();
            if (
                Array
                    .Find(
                        Strangers,
                        stranger =>
                            line.StartsWith(stranger.Start, StringComparison.OrdinalIgnoreCase) && !line.Contains(','))
                    .Format is
                { } format)
            {
                throw lines.Error(
                    $"This is {format}. A graph is read from PACE .gr, DIMACS, STP, an edge list, CSV, GraphML or graph6."
                );
            }

            if (!lines.AtEnd && !lines.AtComment)
            {
                if (namedAsPace)
                {
                    file.Warn(
                        lines.Number,
                        "There is no header 'p tw VERTICES EDGES', so the file is read as an edge list.");
                }

                return;
            }

            hasPaceComments |=
                line.StartsWith("c ", StringComparison.Ordinal) && (namedAsPace || line.Count(' ') > 2);
        }

        if (hasPaceComments)
        {
            throw lines.Error(
                "The file ends after its comments, with no header 'p tw VERTICES EDGES'. Is it cut off?");
        }
    }
}
