using System.Globalization;
using TreeDp.Generators.Diagnostics;
using TreeDp.Generators.Syntax;

namespace TreeDp.Generators.Checking;

/// <summary>What the binders declare, and which of it the sentences use.</summary>
internal sealed class Declarations
{
    public const string Edges = "E";

    private readonly List<Mistake> mistakes;
    private readonly List<Given> givens = [];
    private readonly List<DeclaredSet> sets = [];
    private readonly Dictionary<string, (Word Name, object Meaning)> declared = [];
    private readonly HashSet<string> doubtful = [];
    private readonly HashSet<string> used = [];
    private int relations;

    private Declarations(IReadOnlyList<Binder> binders, List<Mistake> mistakes)
    {
        this.mistakes = mistakes;
        for (var number = 0; number < binders.Count; number++)
        {
            if (binders[number] is SetBinder binder)
            {
                DeclareSets(binder, number);
            }
            else
            {
                DeclareGivens((GivenBinder)binders[number]);
            }
        }

        Signature = new Signature([.. givens], [.. sets]);
    }

    public Signature Signature { get; }

    /// <summary>Null, after a report, if the binders declare too much.</summary>
    public static Declarations? Of(IReadOnlyList<Binder> binders, List<Mistake> mistakes)
    {
        return
            Fit([.. binders.OfType<SetBinder>().SelectMany(binder => binder.Names)], Limits.Sets, "sets")
            && Fit(
                [.. binders.OfType<GivenBinder>().SelectMany(binder => binder.Givens).Select(given => given.Name)],
                Limits.Givens,
                "givens")
            ? new Declarations(binders, mistakes)
            : null;

        bool Fit(Word[] names, int limit, string kind)
        {
            if (names.Length > limit)
            {
                mistakes.Add(
                    new Mistake(
                        MistakeKind.Limit,
                        names[limit].Span,
                        $"A problem may declare {limit} {kind}, and this one has {names.Length}."));
            }

            return names.Length <= limit;
        }
    }

    /// <summary>Whether the declaration of the name was reported, so that its uses cannot be judged.</summary>
    public bool IsDoubtful(string name) => doubtful.Contains(name);

    /// <summary>The <see cref="Given"/> or <see cref="DeclaredSet"/> of this name, or null.</summary>
    public object? Use(string name)
    {
        used.Add(name);
        return declared.TryGetValue(name, out var declaration) ? declaration.Meaning : null;
    }

    /// <summary>
    /// A modifier constrains a set that no sentence mentions, and so does a partition whose other parts are used.
    /// </summary>
    public IEnumerable<Mistake> Unused() =>
        givens
            .Select(given => given.Name)
            .Concat(sets.Where(set => !IsConstrained(set)).Select(set => set.Name))
            .Where(name => !used.Contains(name))
            .Select(name => new Mistake(
                MistakeKind.Unused,
                declared[name].Name.Span,
                $"'{name}' is declared, but no sentence uses it."));

    /// <summary>The value of a numeral, or null after reporting that it is out of range.</summary>
    public int? Number(Word numeral, string role, int least, int most = int.MaxValue)
    {
        if (int.TryParse(numeral.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number >= least
            && number <= most)
        {
            return number;
        }

        mistakes.Add(new Mistake(MistakeKind.BadNumber, numeral.Span, $"{role} must be between {least} and {most}."));
        return null;
    }

    private bool IsConstrained(DeclaredSet set) =>
        set.Is(SetModifiers.Connected | SetModifiers.Forest)
        || (
            set.Is(SetModifiers.Partition) && sets.Any(part => part.Binder == set.Binder && used.Contains(part.Name)));

    private void DeclareGivens(GivenBinder binder)
    {
        foreach (var (name, isInteger, numeral) in binder.Givens)
        {
            var arity = numeral is null ? 1 : Number(numeral, "An arity", 1, Limits.Arity);
            Given given = isInteger
                ? new GivenInteger(name.Text)
                : new GivenRelation(name.Text, relations, arity ?? 1);
            if (Declare(name, given))
            {
                givens.Add(given);
                relations += isInteger ? 0 : 1;
            }

            if (arity is null)
            {
                doubtful.Add(name.Text);
            }
        }
    }

    private void DeclareSets(SetBinder binder, int number)
    {
        var goal = binder.Goal.Kind switch
        {
            TokenKind.Min => Goal.Min,
            TokenKind.Max => Goal.Max,
            _ => Goal.Exists,
        };
        var modifiers = binder.Modifiers.Aggregate(
            SetModifiers.None,
            (all, word) => all | (SetModifiers)Enum.Parse(typeof(SetModifiers), word.Text, ignoreCase: true));
        foreach (var name in binder.Names)
        {
            var set = new DeclaredSet(name.Text, sets.Count, number, goal, modifiers);
            if (Declare(name, set))
            {
                sets.Add(set);
            }
        }
    }

    private bool Declare(Word name, object meaning)
    {
        if (name.Text != Edges && !declared.ContainsKey(name.Text))
        {
            declared[name.Text] = (name, meaning);
            return true;
        }

        var message =
            name.Text == Edges ? "'E' always stands for the edges of the graph. Choose another name."
            : meaning is Given ? $"'{name.Text}' is already declared. Choose another name."
            : $"'{name.Text}' is already declared. Choose another name, or say all about it in one binder, as in 'min connected S:'.";
        mistakes.Add(new Mistake(MistakeKind.DuplicateName, name.Span, message));
        doubtful.Add(name.Text);
        return false;
    }
}
