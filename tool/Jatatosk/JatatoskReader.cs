using TreeDp.Formats.Content;
using TreeDp.Formats.Text;

namespace TreeDp.Tool.Jatatosk;

/// <summary>Reads Jatatosk's input format.</summary>
internal sealed class JatatoskReader(TextFile file)
{
    private const int MostArguments = 1000;
    private static readonly string[] Shapes = ["axay", "axey", "exay", "exey", "ax", "ex"];
    private static readonly string[] Binders = ["exists", "connected", "forest", "min"];

    private readonly LineReader lines = new(file);
    private readonly Dictionary<string, Relation> relations = [];
    private readonly List<Quantifier> quantifiers = [];
    private readonly List<Sentence> sentences = [];

    /// <summary>Each set that a clause uses, and where: its quantifier may come later.</summary>
    private readonly Dictionary<string, int> usedSets = [];

    private int size;

    /// <summary>The first word of the current line; null at the end of the file.</summary>
    private string? keyword;

    private bool AtStatement => keyword is null || Shapes.Contains(keyword) || Binders.Contains(keyword);

    public JatatoskInput Read()
    {
        ReadVocabulary();
        ReadStructure();
        while (keyword is not null)
        {
            if (Shapes.Contains(keyword))
            {
                ReadSentence(keyword);
                continue;
            }

            quantifiers.Add(
                Binders.Contains(keyword)
                    ? ReadQuantifier(keyword)
                    : throw lines.Error(
                        $"Expected one of {string.Join(", ", [.. Binders, .. Shapes])}, but found {lines.QuotedLine}. "
                            + "Is a count above too low?"));
            NextLine();
        }

        foreach (var (set, line) in usedSets.Where(used =>
                !quantifiers.Exists(quantifier => quantifier.Sets.Contains(used.Key))))
        {
            throw file.Error(line, $"{TextFile.Quote(set)} is neither in the vocabulary nor a quantified set.");
        }

        return new(size, relations, quantifiers, sentences);
    }

    /// <summary>Only the word c starts a comment: C and c1 may be symbols.</summary>
    private void NextLine()
    {
        do
        {
            keyword =
                !lines.NextRawLine() ? null
                : lines.AtEnd ? "c"
                : lines.Word();
        } while (keyword == "c");
    }

    private void ReadVocabulary()
    {
        for (NextLine(); keyword != "vocabulary"; NextLine())
        {
            if (AtStatement || keyword == "structure")
            {
                throw file.Error(
                    Math.Max(lines.Number, 1),
                    "The input must start with a line such as 'vocabulary E 2'.");
            }

            file.Warn(lines.Number, $"Skipped {lines.QuotedLine} as a title.");
        }

        while (!lines.AtEnd)
        {
            string name = NewSymbol();
            relations[name] = new(
                name == "E" ? lines.Integer("the arity of E", 2, 2) : lines.Integer("the arity", 0, MostArguments),
                []);
        }

        NextLine();
    }

    private void ReadStructure()
    {
        if (keyword != "structure")
        {
            throw lines.Error("The vocabulary must be followed by 'structure ELEMENTS TUPLES'.");
        }

        size = lines.VertexCount();
        var promised = lines.Integer("the number of tuples");
        var line = lines.Number;
        lines.EndLine();
        int found = 0;
        for (NextLine(); !AtStatement; NextLine(), found++)
        {
            var relation =
                relations.GetValueOrDefault(keyword!)
                ?? throw lines.Error($"{TextFile.Quote(keyword)} is neither in the vocabulary nor a keyword.");
            relation.Tuples.Add([.. Enumerable.Range(0, relation.Arity).Select(_ => Element())]);
            lines.EndLine();
        }

        if (found != promised)
        {
            throw lines.Miscount(line, "tuples", promised, found);
        }
    }

    private Quantifier ReadQuantifier(string binder)
    {
        List<string> sets = [NewSymbol()];
        if (binder == "min")
        {
            return new(binder, [.. sets], ReadWeights());
        }

        while (!lines.AtEnd)
        {
            sets.Add(NewSymbol());
        }

        return new(binder, [.. sets]);
    }

    private long[] ReadWeights()
    {
        var weights = new List<long>();
        var column = new ColumnSet(file).Named(ColumnSet.Weight, lines.Number);
        while (!lines.AtEnd)
        {
            weights.Add(column.Number<long>(new(weights.Count, lines.Number, lines.Word())));
        }

        string counts = $"There are {weights.Count} weights for {size} elements";
        if (weights.Count == size + 1)
        {
            file.Warn(lines.Number, $"{counts}; the last is not used.");
        }
        else if (weights.Count != size)
        {
            throw lines.Error($"{counts}.");
        }

        return [.. weights];
    }

    private void ReadSentence(string shape)
    {
        var promised = lines.Integer("the number of clauses");
        var line = lines.Number;
        lines.EndLine();
        var clauses = new List<Literal[]>();
        for (NextLine(); clauses.Count < promised && !AtStatement; NextLine())
        {
            List<Literal> clause = [ReadLiteral(keyword!, shape)];
            while (!lines.AtEnd)
            {
                clause.Add(ReadLiteral(lines.Word(), shape));
            }

            clauses.Add([.. clause]);
        }

        if (clauses.Count == promised - 1 && clauses.Count > 0)
        {
            file.Warn(
                line,
                $"This line promises {promised} clauses, "
                    + $"but there {(clauses.Count == 1 ? "is" : "are")} {clauses.Count}. Going on with what is there.");
        }
        else if (clauses.Count != promised)
        {
            throw lines.Miscount(line, "clauses", promised, clauses.Count);
        }

        sentences.Add(new(shape, clauses));
    }

    private Literal ReadLiteral(string word, string shape)
    {
        string symbol = word.StartsWith('-') ? word[1..] : word;
        int? arity = symbol == "=" ? 2 : relations.GetValueOrDefault(symbol)?.Arity;
        if (arity is null)
        {
            usedSets.TryAdd(symbol, lines.Number);
        }

        return new(symbol != word, symbol, [.. Enumerable.Range(0, arity ?? 1).Select(_ => Argument())]);

        int Argument() =>
            lines.Take("x") ? Literal.X
            : lines.Take("y")
                ? shape.Length > 2 ? Literal.Y
                    : throw lines.Error($"A clause under {shape} has no variable y.")
            : lines.AtNumber ? Element()
            : throw lines.Error($"Expected x, y or an element after {TextFile.Quote(symbol)} in {lines.QuotedLine}.");
    }

    private int Element() => lines.Integer("the element", 0, size - 1);

    private string NewSymbol() =>
        lines.Word() switch
        {
            "" => throw lines.Error($"The line {lines.QuotedLine} ends where a name should follow."),
            var name when name is "=" or ['-', ..] || name.All(char.IsAsciiDigit) => throw lines.Error(
                $"{TextFile.Quote(name)} cannot be a name."),
            var name when relations.ContainsKey(name) => throw lines.Error(
                $"{TextFile.Quote(name)} is already in the vocabulary."),
            var name => name,
        };
}
