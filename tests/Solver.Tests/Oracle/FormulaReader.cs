using System.Globalization;
using System.Text.RegularExpressions;

namespace TreeDp.Tests.Solver.Oracle;

/// <summary>
/// Reads a well-formed problem in the plain spelling, so that the oracle can judge formulas that tests give as text.
/// </summary>
internal sealed partial class FormulaReader(string text)
{
    private static readonly string[] Symbols = ["<->", "->", "|", "&"];
    private static readonly string[][] Signs =
    [
        ["+", "-"],
        ["*", "%"],
    ];

    private readonly string[] tokens = [.. Token().Matches(text).Select(match => match.Value), "", ""];
    private readonly List<Given> givens = [];
    private int position;

    public static Specification Read(string text) => new FormulaReader(text).ReadProblem();

    [GeneratedRegex(@"\w+|<->|->|\.\.|[<>!]=|\S")]
    private static partial Regex Token();

    private Specification ReadProblem()
    {
        var binders = new List<Binder>();
        while (
            tokens[position] is "given" or "min" or "max" or "random"
            || (tokens[position] == "exists" && StartsBinder(position + 1)))
        {
            if (Take("given"))
            {
                givens.AddRange(List(",", ReadGiven));
            }
            else
            {
                binders.Add(ReadBinder());
            }

            Expect(":");
        }

        var sentences = List(";", () => ReadFormula());
        Expect("");
        return new([.. givens], [.. binders], sentences, text);
    }

    private Given ReadGiven()
    {
        int usualArity = Take("int") ? 0 : 1;
        return new(Next(), Take("/") ? (int)Number() : usualArity);
    }

    private Binder ReadBinder()
    {
        string goal = Next();
        string[] modifiers = [.. ReadModifiers()];
        return Take("int")
            ? new(goal, modifiers, [Then(Next(), "in")]) { Range = (Then(ReadTerm(), ".."), ReadTerm()) }
            : new(goal, modifiers, List(",", Next));
    }

    private IEnumerable<string> ReadModifiers()
    {
        while (IsModifier(position))
        {
            yield return Next();
        }
    }

    private Formula ReadFormula(int level = 0)
    {
        if (level == Symbols.Length)
        {
            return ReadOperand();
        }

        var left = ReadFormula(level + 1);
        return Take(Symbols[level]) ? new Binary(left, (Connective)level, ReadFormula(level)) : left;
    }

    private Formula ReadOperand()
    {
        if (StartsComparison())
        {
            return ReadComparison();
        }

        string token = Next();
        switch (token)
        {
            case "!":
                return new Negation(ReadOperand());
            case "true" or "false":
                return new Truth(token == "true");
            case "(":
                return Then(ReadFormula(), ")");
            case "forall" or "exists" when StartsBinder(position):
                position--;
                return new QuantifiedSets(Then(ReadBinder(), ":"), ReadFormula());
            case "forall" or "exists":
                var variables = Then(List(",", Next), ":");
                return Enumerable
                    .Reverse(variables)
                    .Aggregate(ReadFormula(), (body, variable) => new Quantified(token == "forall", variable, body));
            default:
                var arguments = ReadArguments();
                return token == "reach"
                    ? new Reach(arguments[0], arguments[1], arguments[2])
                    : new Atom(token, arguments);
        }
    }

    /// <summary>Whether a sign of terms follows the first name or pair of parentheses.</summary>
    private bool StartsComparison()
    {
        if (tokens[position] is "!" or "forall" or "exists")
        {
            return false;
        }

        int end = tokens[position] == "(" ? position : position + 1;
        for (int depth = 0; depth > 0 || tokens[end] == "("; end++)
        {
            depth +=
                tokens[end] == "(" ? 1
                : tokens[end] == ")" ? -1
                : 0;
        }

        return tokens[position] == "-"
            || Comparison.Comparators.Concat(Signs.SelectMany(level => level)).Contains(tokens[end]);
    }

    private Formula ReadComparison()
    {
        var test = new Comparison(ReadTerm(), Next(), ReadTerm());
        if (
            test is not { Left: Named { Variables: [] } x, Right: Named { Variables: [] } y }
            || givens.Exists(given => given.Name == x.Name))
        {
            return test;
        }

        return test.Comparator == "=" ? new Equality(x.Name, y.Name) : new Negation(new Equality(x.Name, y.Name));
    }

    private Term ReadTerm(int level = 0)
    {
        if (level == Signs.Length)
        {
            return ReadFactor();
        }

        var term = ReadTerm(level + 1);
        while (Signs[level].Contains(tokens[position]))
        {
            term = new Operation(term, Next()[0], ReadTerm(level + 1));
        }

        return term;
    }

    private Term ReadFactor()
    {
        if (char.IsDigit(tokens[position][0]))
        {
            return new Literal(Number());
        }

        string token = Next();
        switch (token)
        {
            case "-":
                return new Opposite(ReadFactor());
            case "(":
                return Then(ReadTerm(), ")");
            case var _ when tokens[position] != "(":
                return new Named(token);
            case "abs":
                return new Absolute(ReadFactor());
            case "count" or "sum" when tokens[position + 2] == ":":
                Expect("(");
                return Then(new Sum(Then(Next(), ":"), ReadFormula(), Take(",") ? ReadTerm() : null), ")");
            default:
                var arguments = ReadArguments();
                return token switch
                {
                    "size" or "sum" => new Size(arguments[0], arguments.ElementAtOrDefault(1)),
                    "dist" => new Dist(arguments[0], arguments[1], arguments.ElementAtOrDefault(2)),
                    _ => new Named(token, arguments),
                };
        }
    }

    private string[] ReadArguments()
    {
        Expect("(");
        return Then(List(",", Next), ")");
    }

    private T[] List<T>(string separator, Func<T> read)
    {
        var items = new List<T> { read() };
        while (Take(separator))
        {
            items.Add(read());
        }

        return [.. items];
    }

    private T Then<T>(T value, string token)
    {
        Expect(token);
        return value;
    }

    private void Expect(string token) =>
        Assert.True(Take(token), $"Expected '{token}' for '{tokens[position]}' in {text}");

    private bool StartsBinder(int index) =>
        char.IsUpper(tokens[index][0])
        || ((IsModifier(index) || tokens[index] == "int") && char.IsLetter(tokens[index + 1][0]));

    private bool IsModifier(int index) =>
        tokens[index] is "partition" or "connected" or "forest" or "edges" or "arcs" or "acyclic" or "real";

    private long Number() => long.Parse(Next(), CultureInfo.InvariantCulture);

    private string Next() => tokens[position++];

    private bool Take(string token) => tokens[position] == token && Next() == token;
}
