using TreeDp.Formats.Text;

namespace TreeDp.Formats;

/// <summary>Reads the STP format of SteinLib and PACE 2018.</summary>
internal sealed class StpReader(TextFile file)
{
    private readonly LineReader lines = new(file);
    private readonly GraphDraft draft = new(file) { KeepsLightestEdge = true };
    private readonly HashSet<string> sections = [];

    public static bool Recognises(LineReader lines) =>
        lines.Take("33D32945")
        || (lines.Take("SECTION") && (lines.Take("Graph") || lines.Take("Comment") || lines.Take("Comments")));

    public GraphDraft Read()
    {
        while (lines.NextLine())
        {
            if (lines.Take("EOF"))
            {
                return sections.Contains("GRAPH")
                    ? draft
                    : throw lines.Error("The file ends without a section Graph.");
            }

            if (lines.Take("SECTION"))
            {
                ReadSection(lines.Word());
            }
            else if (sections.Count > 0)
            {
                throw lines.Error($"Expected SECTION or EOF, but found {lines.QuotedLine}.");
            }
            else if (!lines.Take("33D32945"))
            {
                file.Warn(lines.Number, $"Skipped {lines.QuotedLine} as a title.");
            }
        }

        const string Cause = "The last line, EOF, is missing. Is the file cut off?";
        if (draft.Terminals is null)
        {
            throw lines.Error(Cause);
        }

        file.Warn(lines.Number, Cause);
        return draft;
    }

    private void ReadSection(string name)
    {
        string key = name.ToUpperInvariant();
        if (!sections.Add(key))
        {
            throw lines.Error($"This is a second section {TextFile.Quote(name)}.");
        }

        if (key is "TERMINALS" or "TREE" or "NODEWEIGHTS" && !sections.Contains("GRAPH"))
        {
            throw lines.Error("The section Graph must come before this one.");
        }

        switch (key)
        {
            case "GRAPH":
                ReadGraph();
                break;
            case "TERMINALS":
                ReadTerminals();
                break;
            case "NODEWEIGHTS":
                ReadVertexWeights();
                break;
            case "TREE":
                ReadDecomposition();
                break;
            default:
                if (key is not ("COMMENT" or "COMMENTS" or "COORDINATES"))
                {
                    file.Warn(lines.Number, $"Skipped the section {TextFile.Quote(name)}.");
                }

                while (NextInSection()) { }

                break;
        }
    }

    private void ReadGraph()
    {
        StartLine("Nodes", "Nodes COUNT");
        draft.VertexCount = lines.VertexCount();
        lines.EndLine();
        var (promised, line) = Count("Edges");
        draft.ExpectEdges(promised);
        while (NextInSection())
        {
            Expect("E", "E U V WEIGHT");
            draft.AddEdge(Vertex(), Vertex(), lines.Weight(), lines.Number);
        }

        if (draft.ListedEdges != promised)
        {
            throw lines.Miscount(line, "edges", promised, draft.ListedEdges);
        }
    }

    private void ReadTerminals()
    {
        var (promised, line) = Count("Terminals");
        draft.Terminals = [];
        while (NextInSection())
        {
            if (lines.Take("Root"))
            {
                file.Warn(lines.Number, "Skipped the root: the graph is undirected.");
                continue;
            }

            Expect("T", "T VERTEX");
            draft.Terminals.Add(Vertex());
            lines.EndLine();
        }

        if (draft.Terminals.Count != promised)
        {
            throw lines.Miscount(line, "terminals", promised, draft.Terminals.Count);
        }
    }

    private void ReadVertexWeights()
    {
        int line = lines.Number;
        int vertex = 0;
        while (NextInSection())
        {
            Expect("NW", "NW WEIGHT");
            draft.WeighVertex(vertex++, lines.Weight(), lines.Number);
        }

        if (vertex != draft.VertexCount)
        {
            throw lines.Miscount(line, "weights", draft.VertexCount, vertex);
        }
    }

    private void ReadDecomposition()
    {
        StartLine("s", TdReader.Header);
        draft.Decomposition = new(lines, draft.VertexCount);
        while (NextInSection())
        {
            draft.Decomposition.ReadLine();
        }

        draft.Decomposition.CheckCounts();
    }

    private (int Count, int Line) Count(string keyword)
    {
        StartLine(keyword, $"{keyword} COUNT");
        int count = lines.Integer("the count");
        lines.EndLine();
        return (count, lines.Number);
    }

    private void StartLine(string keyword, string form)
    {
        NextInSection();
        Expect(keyword, form);
    }

    private void Expect(string keyword, string form)
    {
        if (!lines.Take(keyword))
        {
            throw lines.Error($"Expected '{form}', but found {lines.QuotedLine}.");
        }
    }

    private bool NextInSection() =>
        lines.NextLine() ? !lines.Take("END") : throw lines.Error("The section has no END. Is the file cut off?");

    private int Vertex() => lines.Integer("the vertex", 1, draft.VertexCount) - 1;
}
