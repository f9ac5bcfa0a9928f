using System.Globalization;
using System.Text.RegularExpressions;

namespace TreeDp.Tests.Solver.Oracle;

/// <summary>
/// Reads a well-formed problem in the plain spelling, so that the oracle can judge formulas that tests give as text.
/// </summary>
internal sealed partial class FormulaReader(string text)
{
    private static readonly string[] Symbols = ["<->", "->", "|", "&"];

    private readonly string[] tokens = [.. Token().Matches(text).Select(match => match.Value), "", ""];
    private int position;

    public static Specification Read(string text) => new FormulaReader(text).ReadProblem();

    [GeneratedRegex(@"\w+|<->|->|[<>!]=|\S")]
    private static partial Regex Token();

    private Specification ReadProblem()
    {
        var givens = new List<Given>();
        var binders = new List<Binder>();
        while (tokens[position] is "given" or "min" or "max"
            || (tokens[position] == "exists" && (IsModifier(position + 1) || char.IsUpper(tokens[position + 1][0]))))
        {
            if (Take("given"))
            {
                givens.AddRange(
                    List(",", () => Take("int") ? new Given(Next(), 0) : new Given(Next(), Take("/") ? Number() : 1)));
            }
            else
            {
                binders.Add(new(Next(), [.. ReadModifiers()], List(",", Next)));
            }

            Expect(":");
        }

        var sentences = List(";", () => ReadFormula());
        Expect("");
        return new([.. givens], [.. binders], sentences, text);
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
        string token = Next();
        switch (token)
        {
            case "!":
                return new Negation(ReadOperand());
            case "true" or "false":
                return new Truth(token == "true");
            case "(":
                return Then(ReadFormula(), ")");
            case "forall" or "exists":
                var variables = Then(List(",", Next), ":");
                return Enumerable
                    .Reverse(variables)
                    .Aggregate(ReadFormula(), (body, variable) => new Quantified(token == "forall", variable, body));
            case "count":
                Expect("(");
                return new Count(Then(Next(), ":"), Then(ReadFormula(), ")"), ReadBound());
            case "size":
                Expect("(");
                return new Size(Then(Next(), ")"), ReadBound());
            default:
                return Take("(") ? new Atom(token, Then(List(",", Next), ")"))
                    : Next() == "=" ? new Equality(token, Next())
                    : new Negation(new Equality(token, Next()));
        }
    }

    private Bound ReadBound() => new(Take("%") ? Number() : null, Next(), Next());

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

    private bool IsModifier(int index) => tokens[index] is "partition" or "connected" or "forest" or "edges";

    private int Number() => int.Parse(Next(), CultureInfo.InvariantCulture);

    private string Next() => tokens[position++];

    private bool Take(string token) => tokens[position] == token && Next() == token;
}
