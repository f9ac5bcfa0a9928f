using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.TdFiles;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Numbered;

/// <summary>Reads the STP format of SteinLib, PACE 2018 and the 11th DIMACS challenge.</summary>
internal sealed class StpReader(TextFile file) : IGraphReader
{
    private readonly LineReader lines = new(file);
    private readonly GraphDraft draft = new(file) { KeepsLightestEdge = true };
    private readonly HashSet<string> sections = [];

    public static Fit Test(TextFile file) => file.HasEarlyLine(IsHeader) ? Fit.Certain : Fit.None;

    public static GraphDraft Read(TextFile file) => new StpReader(file).ReadSections();

    private static bool IsHeader(LineReader lines) =>
        lines.Take("33D32945")
        || (lines.Take("SECTION") && (lines.Take("Graph") || lines.Take("Comment") || lines.Take("Comments")));

    private GraphDraft ReadSections()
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
                file.WarnOfTitle(lines.Number, lines.ToString());
            }
        }

        const string Cause = "The last line, EOF, is missing. Is the file cut off?";
        if (!sections.Contains("TERMINALS"))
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
            case "COORDINATES":
                ReadCoordinates();
                break;
            default:
                if (key is not ("COMMENT" or "COMMENTS"))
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
        NextInSection();
        bool hasArcs = lines.Take("Arcs");
        if (hasArcs)
        {
            draft.MarkDirected(lines.Number);
        }
        else
        {
            Expect("Edges", "Edges COUNT");
        }

        var (promised, line) = Count();
        draft.ExpectEdges(promised);
        while (NextInSection())
        {
            Expect(hasArcs ? "A" : "E", hasArcs ? "A U V WEIGHT" : "E U V WEIGHT");
            int edge = draft.AddEdge(Vertex(), Vertex());

            // The first edge shows whether the instance weighs its edges.
            if (edge == 0 ? !lines.AtEnd : draft.EdgeWeights is not null)
            {
                draft.WeighEdge(edge, lines.Weight(), lines.Number);
            }

            lines.EndLine();
        }

        if (draft.Edges.Count != promised)
        {
            throw lines.Miscount(line, "edges", promised, draft.Edges.Count);
        }
    }

    private void ReadTerminals()
    {
        StartLine("Terminals", "Terminals COUNT");
        var (promised, line) = Count();
        List<int> required = [];
        int listed = 0;
        int roots = 0;
        while (NextInSection())
        {
            if (lines.Take("Root") || lines.Take("RootP"))
            {
                draft.Describe(Vertex(), "root", 1, lines.Number);
                file.Remark(lines.Number, "The root is not read as a terminal, but as the column 'root'.");
                roots++;
            }
            else
            {
                ReadTerminal(required);
                listed++;
            }
        }

        if (listed != promised && listed + roots != promised)
        {
            throw lines.Miscount(line, "terminals", promised, listed);
        }

        draft.Terminals = required.Count > 0 || listed == 0 ? required : null;
    }

    /// <summary>A vertex with a prize or a weight is called a terminal too, but no solution must hold it.</summary>
    private void ReadTerminal(List<int> required)
    {
        if (lines.Take("TP"))
        {
            draft.VertexWeights = draft.VertexColumns.Named("prize", lines.Number);
            draft.VertexWeights.SetDefault("0");
            draft.VertexWeights.Add(Vertex(), lines.Weight(), lines.Number);
            return;
        }

        Expect("T", "T VERTEX");
        int vertex = Vertex();
        if (lines.AtEnd)
        {
            required.Add(vertex);
        }
        else
        {
            draft.VertexColumns.Add(ColumnSet.Weight, vertex, lines.Weight(), lines.Number);
        }
    }

    private void ReadCoordinates()
    {
        while (NextInSection())
        {
            if ((lines.Take("DD") || lines.Take("DDD")) && draft.IndexOf(lines.Word()) is >= 0 and int vertex)
            {
                draft.Place(vertex, lines.Word(), lines.Word(), lines.Number);
            }
        }
    }

    private void ReadVertexWeights()
    {
        int line = lines.Number;
        int vertex = 0;
        while (NextInSection())
        {
            Expect("NW", "NW WEIGHT");
            draft.VertexColumns.Add(ColumnSet.Weight, vertex++, lines.Weight(), lines.Number);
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

    private (int Count, int Line) Count()
    {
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
