using TreeDp.Formats.Text;

namespace TreeDp.Formats.Tables;

/// <summary>Edges as people type them: a -> b, a -- b -- c, a -> b, c or a - b: 5.</summary>
internal sealed class Arrows : INotation
{
    private const string Padding = " \t,;\u00A0";

    /// <summary>Of two that start alike, the longer stands first.</summary>
    private static readonly string[] Unmistakable =
    [
        "<-->",
        "<->",
        "<=>",
        "-->",
        "->",
        "=>",
        "<--",
        "<-",
        "\u2192",
        "\u2190",
        "\u2194",
        " --- ",
        " -- ",
        "\t--\t",
        ",--,",
        ";--;",
    ];

    /// <summary>These are in names too, so they count only where nothing else separates.</summary>
    private static readonly string[] Dashes = [" - ", " \u2013 ", " \u2014 ", "---", "--", "\u2014", "\u2013", "-"];

    private readonly string[] signs;
    private readonly bool hasBullets;
    private readonly bool hasWeights;
    private readonly bool namesHaveCommas;

    private Arrows(string[] signs, List<string> sample, TextFile file)
    {
        this.signs = signs;
        hasBullets = Table.Body(sample).TrueForAll(line => BulletLength(line) > 0);
        var chains = sample
            .SelectMany(Statements)
            .Select(line => Split(line).Names)
            .Where(names => names.Count > 1)
            .ToList();
        var heads = chains.SelectMany(names => names[..^1]).ToHashSet();
        var weighed = chains.Select(names => names[^1]).Where(tail => SplitWeight(tail) is not null).ToList();
        int withoutNumber = weighed.Count(tail => heads.Contains(SplitWeight(tail)!.Value.Name));
        int withNumber = weighed.Count(heads.Contains);
        hasWeights = withoutNumber > withNumber;
        namesHaveCommas = heads.Any(head => Brackets.Mask(head).Contains(','));
        if (
            withoutNumber == withNumber
            && weighed is [var example, ..]
            && weighed.Count == chains.Count
            && !heads.Any(head => SplitWeight(head) is not null))
        {
            hasWeights = true;
            file.Warn(
                1,
                $"Read the number in {TextFile.Quote(example)} as a weight. If it is part of the name, "
                    + "put that in quotes.");
        }
    }

    public static INotation? Recognise(List<string> sample, TextFile file)
    {
        List<string> body = [.. Table.Body(sample).Select(Brackets.Mask)];
        var loose = Dashes.Where(dash => Most(line => Joins(dash, line)));
        return Most(line => Unmistakable.Any(line.Contains)) ? new Arrows([.. Unmistakable, "--"], sample, file)
            : loose.FirstOrDefault() is { } sign ? new Arrows([sign], sample, file)
            : null;

        bool Most(Func<string, bool> test) => 3 * body.Count(test) > 2 * body.Count;
    }

    public IEnumerable<Row> Rows(IEnumerable<TextLine> lines, TextFile file)
    {
        foreach (
            var (number, text) in lines.SelectMany(line => Statements(line.Text), (line, text) => (line.Number, text)))
        {
            var (names, pointsBack) = Split(text);
            if (names.Count == 1 || text.AsSpan().TrimStart() is ['#', ' ', ..])
            {
                yield return new(number, text, [text]);
                continue;
            }

            string[] weight = [];
            if (hasWeights && SplitWeight(names[^1]) is var (name, value))
            {
                names[^1] = name;
                weight = [value];
            }

            string tail = Brackets.Mask(names[^1]);
            if (tail.Contains('\t') || tail.Contains(" [") || tail.Contains(": ") || tail.Contains(';'))
            {
                throw file.Error(
                    number,
                    $"After an arrow stand a name and perhaps a number, not {TextFile.Quote(names[^1])}.");
            }

            if (names.Skip(1).Any(name => name is ['|', ..]) || names.SkipLast(1).Any(EndsInLabel))
            {
                throw file.Error(number, $"A label on an arrow is not read, as in {TextFile.Quote(text)}.");
            }

            for (int i = 1; i < names.Count; i++)
            {
                bool isList = i == names.Count - 1 && !namesHaveCommas && tail.Contains(',');
                string from = Unquoted(names[i - 1]);
                foreach (string to in (isList ? new Delimiter(',').Split(names[i]) : null) ?? [Unquoted(names[i])])
                {
                    yield return new(number, text, pointsBack[i - 1] ? [to, from, .. weight] : [from, to, .. weight]);
                }
            }
        }
    }

    /// <summary>Whether a dash stands between two names that nothing else separates.</summary>
    private static bool Joins(string dash, string line)
    {
        string ends = SplitWeight(line) is var (name, _) && line.Split(dash)[^1].Trim().Contains(' ') ? name : line;
        return ends.Split(dash) is [[_, ..], [_, ..], ..] parts
            && (dash.Length > 1 || parts.Length == 2)
            && !ends.AsSpan().TrimEnd(Padding).ContainsAny(Delimiter.Punctuation)
            && (dash[0] == ' ' || (dash == "--" && parts.Length == 2) || !line.AsSpan().ContainsAny(" \u00A0"));
    }

    /// <summary>The name and the number in "b 5", "b: 5", "b (5)" or "b [weight=5]"; or null.</summary>
    private static (string Name, string Weight)? SplitWeight(string tail)
    {
        int cut = tail is [.., ')' or ']']
            ? tail.AsSpan().LastIndexOfAny('(', '[')
            : tail.AsSpan().LastIndexOfAny(" \t:;=");
        cut = cut < 0 ? tail.LastIndexOf(',') : cut;
        string number = tail[(cut + 1)..].TrimEnd(')', ']').Split('=')[^1].Trim();
        return cut > 0 && Numbers.IsNumber(number) ? (tail[..cut].TrimEnd([.. Padding, ':', '=']), number) : null;
    }

    private static string Unquoted(string name) => name is ['"', .. var inside, '"'] ? inside : name;

    /// <summary>Whether a name took in the first half of an arrow such as -5-> or -[road]->.</summary>
    private static bool EndsInLabel(string name) => name.Contains("-[") || name.Split(' ') is [_, .., ['-', _, ..]];

    /// <summary>The length of the "- ", "* " or "1. " that starts an item of a list, or 0.</summary>
    private static int BulletLength(string line) =>
        line.IndexOf(' ') is > 0 and int end
        && line.AsSpan(0, end) is var mark
        && (mark is "-" or "*" or "\u2022" || (end > 1 && mark.TrimStart("0123456789") is "." or ")"))
            ? end + 1
            : 0;

    /// <summary>The chains of a line, which has several in "a -> b; b -> c".</summary>
    private List<string> Statements(string line)
    {
        line = hasBullets ? line[BulletLength(line)..] : line;
        string masked = Brackets.Mask(line).TrimEnd(';', ',');
        foreach (char separator in ";,".Where(each => masked.Contains(each) && line[0] != '#'))
        {
            List<string> parts = [];
            foreach (var range in masked.AsSpan().Split(separator))
            {
                parts.Add(line[range].Trim());
            }

            if (parts.TrueForAll(part => Split(part).Names is [not "", .., not ""]))
            {
                return parts;
            }
        }

        return [line];
    }

    private (List<string> Names, List<bool> PointsBack) Split(string line)
    {
        string masked = Brackets.Mask(line);
        int end = masked.IndexOf(" # ", StringComparison.Ordinal) is > 0 and int comment ? comment : line.Length;
        var names = new List<string>();
        var pointsBack = new List<bool>();
        int start = 0;
        for (int i = 0; i < end; i++)
        {
            if (!char.IsLetterOrDigit(masked[i]) && SignAt(masked.AsSpan(i, end - i)) is { } sign)
            {
                names.Add(line.AsSpan(start, i - start).Trim(Padding).ToString());
                pointsBack.Add(sign is "<--" or "<-" or "\u2190");
                start = i + sign.Length;
                i = start - 1;
            }
        }

        names.Add(line.AsSpan(start, end - start).Trim(Padding).ToString());
        return (names, pointsBack);
    }

    private string? SignAt(ReadOnlySpan<char> text)
    {
        foreach (string sign in signs)
        {
            if (text.StartsWith(sign))
            {
                return sign;
            }
        }

        return null;
    }
}
