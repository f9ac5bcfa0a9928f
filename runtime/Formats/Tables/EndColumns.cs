using TreeDp.Formats.Text;

namespace TreeDp.Formats.Tables;

/// <summary>The two columns that a header names as the ends of the edges.</summary>
/// <param name="Source">The column of the first end.</param>
/// <param name="Target">The column of the second.</param>
/// <param name="Stem">What both headings start with if they are only numbered, as bus0 and bus1 are; else null.</param>
internal sealed record EndColumns(int Source, int Target, string? Stem = null)
{
    /// <summary>A wider header is searched only so far.</summary>
    private const int MostColumns = 200;

    /// <summary>In the order of preference.</summary>
    private static readonly string[] SourceWords =
    [
        "source",
        "src",
        "from",
        "u",
        "origin",
        "orig",
        "start",
        "tail",
        "parent",
        "von",
        "quelle",
        "origen",
        "origem",
        "origine",
        "départ",
        "init",
        "sender",
        "subject",
        "upstream",
        "inlet",
        "f",
        "hv",
    ];

    private static readonly string[] TargetWords =
    [
        "target",
        "tgt",
        "dst",
        "dest",
        "destination",
        "to",
        "v",
        "end",
        "head",
        "child",
        "nach",
        "ziel",
        "destino",
        "arrivée",
        "term",
        "receiver",
        "object",
        "recipient",
        "downstream",
        "outlet",
        "t",
        "lv",
        "sink",
    ];

    private static readonly string[] VertexWords =
    [
        "node",
        "vertex",
        "id",
        "name",
        "station",
        "stop",
        "bus",
        "junction",
        "city",
        "site",
        "gene",
        "protein",
        "user",
        "person",
        "point",
        "end",
        "endpoint",
        "knoten",
    ];

    /// <summary>What R, Julia and spreadsheets call columns that have no names.</summary>
    private static readonly string[] Placeholders = ["v", "x", "var", "col", "column"];

    /// <summary>What has a start and an end and is no vertex.</summary>
    private static readonly string[] Spans =
    [
        "date",
        "time",
        "year",
        "lat",
        "lon",
        "lng",
        "latitude",
        "longitude",
        "x",
        "y",
        "km",
        "valid",
    ];

    public static bool IsVertexHeading(string heading) =>
        Headings.Words(heading).Any(word => VertexWords.Contains(word) || word is "label" or "nodes" or "vertices");

    public static bool IsEndHeading(string heading) =>
        IsVertexHeading(heading)
        || WordsOf(heading).Any(word => SourceWords.Contains(word) || TargetWords.Contains(word));

    /// <summary>Finds headings such as "source,target", "id,from_stop,to_stop" or "name,bus0,bus1".</summary>
    public static EndColumns? Find(IReadOnlyList<string> headings)
    {
        string[][] words = [.. headings.Take(MostColumns).Select(WordsOf)];
        var pairs =
            from source in Enumerable.Range(0, words.Length)
            where words[source].Any(SourceWords.Contains)
            let rest = words[source].Except(SourceWords).ToList()
            where !rest.Any(Spans.Contains) && words[source] is not (["f"] or ["hv"])
            from target in Enumerable.Range(0, words.Length)
            where target != source && words[target].Any(TargetWords.Contains)
            where words[target].Except(TargetWords).SequenceEqual(rest)
            orderby rest.All(VertexWords.Contains) descending, Rank(words[source], SourceWords), Rank(
                words[target],
                TargetWords)
            select new EndColumns(source, target);
        return pairs.FirstOrDefault() ?? FindNumbered(headings, words);
    }

    /// <summary>Whether a cell is named like the headings, so that these may be vertices as well.</summary>
    public bool IsLikeHeading(string cell) => Stem is not null && WordsOf(cell).Contains(Stem);

    private static int Rank(string[] words, string[] preferred) => Array.FindIndex(preferred, words.Contains);

    private static EndColumns? FindNumbered(IReadOnlyList<string> headings, string[][] words)
    {
        for (int second = 1; second < words.Length; second++)
        {
            int first = second - 1;
            if (words[first] is not [var stem, ..] || !words[second].Contains(stem))
            {
                continue;
            }

            bool isCounted = (headings[first][^1], headings[second][^1]) is ('0', '1') or ('1', '2');
            bool isLettered = words[first].Except(words[second]).SequenceEqual(["a"]) || words[first][^1] == "i";
            bool isLeading = first == 0 || (first == 1 && headings[0] == "");
            if (
                VertexWords.Contains(stem)
                    ? isLeading || isCounted || isLettered
                    : Placeholders.Contains(stem) && isCounted && isLeading)
            {
                return new(first, second, stem);
            }
        }

        return null;
    }

    /// <summary>The words of a heading, with those apart that run together in fbus or FROMNODE.</summary>
    private static string[] WordsOf(string heading) =>
        [
            .. Headings
                .Words(heading)
                .SelectMany(word =>
                    VertexWords.FirstOrDefault(noun => word.EndsWith(noun, StringComparison.Ordinal)) is { } noun
                    && word[..^noun.Length] is var side
                    && (SourceWords.Contains(side) || TargetWords.Contains(side))
                        ? new[] { side, noun }
                        : [word]),
        ];
}
