using TreeDp.Formats.Content;
using TreeDp.Formats.Detection;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Readers.Numbered;

/// <summary>Reads nauty's graph6, sparse6 and digraph6: a graph on one line, six bits to a character.</summary>
internal sealed class Graph6Reader : IGraphReader
{
    private const byte Sparse = (byte)':';
    private const byte Directed = (byte)'&';

    public static Fit Test(TextFile file)
    {
        var lines = new LineReader(file);
        int others = 0;
        int graphs = 0;
        bool isCode = false;
        while (others + graphs < 3 && lines.NextFilledLine())
        {
            var code = Code(lines);
            if (lines.Line.IndexOf("graph6<<"u8) >= 0 || lines.Line.IndexOf("sparse6<<"u8) >= 0)
            {
                return Fit.Certain;
            }

            // A first line may be cut off, unless it is the bracket of a list or two names with a bar.
            bool mayBeCut = code.Length > 1 && (code[0] == Directed || code.Length > 40 || !code.Contains((byte)'|'));
            isCode = SixBits.IsValid(Body(code)) && (IsWhole(code) || (others + graphs == 0 && mayBeCut));
            graphs += isCode ? 1 : 0;
            others += isCode ? 0 : 1;
        }

        return isCode && others < 2 ? Fit.Likely : Fit.None;
    }

    public static GraphDraft Read(TextFile file)
    {
        var lines = new LineReader(file);
        GraphDraft? draft = null;
        InvalidDataException? fault = null;
        while (lines.NextFilledLine())
        {
            if (draft is not null)
            {
                throw lines.Error("This is a second graph6 line; a file holds one graph.");
            }

            if (fault is not null)
            {
                file.Warn(lines.Number - 1, "Skipped a line as a title.");
            }

            if (Code(lines) is var code && SixBits.IsValid(Body(code)) && IsWhole(code))
            {
                draft = Decode(lines, code);
            }
            else
            {
                fault = lines.Error(
                    $"{lines.QuotedLine} is no edge, and as graph6 it does not fit its own number of vertices. "
                        + "Is the file cut off?");
            }
        }

        return draft ?? throw fault ?? file.Error("The file is empty.");
    }

    /// <summary>The line without a header such as &gt;&gt;graph6&lt;&lt;.</summary>
    private static ReadOnlySpan<byte> Code(LineReader lines) =>
        lines.Line.Trim(" \t\","u8) is var line && line.StartsWith(">>"u8) && line.IndexOf("6<<"u8) is > 0 and int end
            ? line[(end + 3)..]
            : line;

    private static ReadOnlySpan<byte> Body(ReadOnlySpan<byte> code) =>
        code is [Sparse or Directed, .. var body] ? body : code;

    /// <summary>Whether the length fits the number of vertices. That of sparse6 is free.</summary>
    private static bool IsWhole(ReadOnlySpan<byte> code)
    {
        var bits = new SixBits(Body(code));
        long n = bits.TakeVertexCount();
        long due = code[0] == Directed ? n * n : n * (n - 1) / 2;
        return n is >= 0 and <= int.MaxValue
            && (code[0] == Sparse || bits.Left - due is >= 0 and < SixBits.PerCharacter);
    }

    private static GraphDraft Decode(LineReader lines, ReadOnlySpan<byte> code)
    {
        var bits = new SixBits(Body(code));
        var draft = new GraphDraft(lines.File)
        {
            FirstNumber = 0,
            VertexCount = lines.CheckVertexCount(bits.TakeVertexCount()),
        };
        if (code[0] == Sparse)
        {
            DecodeEdges(ref bits, draft);
            return draft;
        }

        bool isDirected = code[0] == Directed;
        for (int v = 0; v < draft.VertexCount; v++)
        {
            for (int u = 0; u < (isDirected ? draft.VertexCount : v); u++)
            {
                if (bits.Take(1) == 1)
                {
                    draft.AddEdge(v, u, isUndirected: !isDirected);
                }
            }
        }

        if (isDirected)
        {
            draft.MarkDirected(lines.Number);
        }

        return draft;
    }

    /// <summary>Each item is a bit that steps to the next vertex, and a vertex to jump to or to join.</summary>
    private static void DecodeEdges(ref SixBits bits, GraphDraft draft)
    {
        int length = draft.VertexCount <= 1 ? 1 : int.Log2(draft.VertexCount - 1) + 1;
        for (long v = 0; bits.Left > length;)
        {
            v += bits.Take(1);
            long other = bits.Take(length);
            if (v >= draft.VertexCount)
            {
                return;
            }

            if (other > v)
            {
                v = other;
            }
            else
            {
                draft.AddEdge((int)other, (int)v, isUndirected: true);
            }
        }
    }
}
