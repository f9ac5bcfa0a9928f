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
    private readonly List<Unknown> unknowns = [];
    private readonly Dictionary<string, (Word Name, object Meaning)> declared = [];
    private readonly HashSet<string> doubtful = [];
    private readonly HashSet<string> spellings = [];
    private readonly HashSet<string> used = [];

    /// <summary>
    /// The sets that quantifiers bind around the part at hand. Each hides the earlier ones of its name.
    /// </summary>
    private readonly List<(string Name, DeclaredSet Set)> inner = [];
    private readonly HashSet<DeclaredSet> usedInner = [];

    /// <summary>The givens come first, so that a range may name one that is declared after it.</summary>
    private Declarations(IReadOnlyList<Binder> binders, List<Mistake> mistakes)
    {
        this.mistakes = mistakes;
        mistakes.AddRange(Binders.Conflicts([.. binders.OfType<GoalBinder>()]));
        foreach (var given in binders.OfType<GivenBinder>().SelectMany(binder => binder.Givens))
        {
            DeclareGiven(given);
        }

        for (var number = 0; number < binders.Count; number++)
        {
            if (binders[number] is SetBinder sets)
            {
                DeclareSets(sets, number);
            }
            else if (binders[number] is NumberBinder range)
            {
                DeclareNumber(range);
            }
        }
    }

    public Signature Signature => new([.. givens], [.. unknowns]);

    private int NextIndex => unknowns.OfType<DeclaredSet>().LastOrDefault()?.NextIndex ?? 0;

    /// <summary>Null, after a report, if the binders declare too much.</summary>
    public static Declarations? Of(IReadOnlyList<Binder> binders, List<Mistake> mistakes)
    {
        var givens = binders.OfType<GivenBinder>().SelectMany(binder => binder.Givens).Select(given => given.Name);
        var sets = binders.OfType<SetBinder>().SelectMany(binder => binder.Names);
        var numbers = binders.OfType<NumberBinder>().Select(binder => binder.Name);
        return
            Fit([.. sets], Limits.Sets, "sets")
            && Fit([.. numbers], Limits.Sets, "numbers to find")
            && Fit([.. givens], Limits.Givens, "givens")
            ? new Declarations(binders, mistakes)
            : null;

        bool Fit(Word[] names, int limit, string kind)
        {
            if (names.Length > limit)
            {
                var message = $"A problem may declare {limit} {kind}, and this one has {names.Length}.";
                mistakes.Add(new Mistake(MistakeKind.Limit, names[limit].Span, message));
            }

            return names.Length <= limit;
        }
    }

    /// <summary>Whether the declaration of the name was reported, so that its uses cannot be judged.</summary>
    public bool IsDoubtful(string name) => doubtful.Contains(name);

    /// <summary>The <see cref="Given"/> or <see cref="Unknown"/> of this name, or null.</summary>
    public object? Find(string name) =>
        inner.FindLast(entry => entry.Name == name).Set is { } innermost ? innermost
        : declared.TryGetValue(name, out var declaration) ? declaration.Meaning
        : null;

    /// <summary>Finds a name, and notes that it is used.</summary>
    public object? Use(string name)
    {
        var meaning = Find(name);
        _ = meaning is DeclaredSet { Index: < 0 } set ? usedInner.Add(set) : used.Add(name);
        return meaning;
    }

    /// <summary>Declares the sets of a quantifier inside a sentence.</summary>
    /// <param name="binder">The quantifier.</param>
    /// <param name="isLifted">
    /// Whether they join the leading sets, under names of their own. If not, they take no number, and have a negative
    /// one.
    /// </param>
    public List<DeclaredSet> Enter(SetBinder binder, bool isLifted)
    {
        var names = new HashSet<string> { Edges };
        var modifiers = Binders.ModifiersOf(binder);
        foreach (var name in binder.Names)
        {
            var set = new DeclaredSet(name.Text, ~name.Span.Start, ~binder.Goal.Span.Start, Goal.Exists, modifiers);
            if (isLifted)
            {
                set = set with { Name = FreeName(name.Text), Index = NextIndex };
                unknowns.Add(set);
            }

            inner.Add((name.Text, set));
            if (!names.Add(name.Text))
            {
                ReportDuplicate(name, advice: "");
            }
        }

        return [.. inner.Skip(inner.Count - binder.Names.Count).Select(entry => entry.Set)];

        string FreeName(string name) => unknowns.Exists(other => other.Name == name) ? FreeName($"{name}_") : name;
    }

    /// <summary>Ends the innermost quantifier over sets, and warns of those that it did not need.</summary>
    public List<Mistake> Leave(SetBinder binder)
    {
        int first = inner.Count - binder.Names.Count;
        var sets = inner.GetRange(first, binder.Names.Count).ConvertAll(entry => entry.Set);
        bool isUsedPartition = sets[0].Is(SetModifiers.Partition) && sets.Exists(usedInner.Contains);
        inner.RemoveRange(first, sets.Count);
        return
        [
            .. from name in binder.Names.Where((_, i) => !isUsedPartition && !usedInner.Contains(sets[i]))
               select new Mistake(MistakeKind.Unused, name.Span, $"The set '{name.Text}' is never used."),
        ];
    }

    /// <summary>
    /// A modifier constrains a set that no sentence mentions, and so does a partition whose other parts are used.
    /// </summary>
    public IEnumerable<Mistake> Unused() =>
        givens
            .Select(given => given.Name)
            .Concat(unknowns.Where(unknown => !IsConstrained(unknown)).Select(unknown => unknown.Name))
            .Where(name => !used.Contains(name) && declared.ContainsKey(name))
            .Select(name => declared[name].Name)
            .Select(name => new Mistake(
                MistakeKind.Unused,
                name.Span,
                $"'{name.Text}' is declared, but no sentence uses it."));

    /// <summary>The value of a numeral, or null after reporting that it is out of range.</summary>
    public long? Number(Word numeral, string role, long least, long most)
    {
        if (
            long.TryParse(numeral.Text, NumberStyles.None, CultureInfo.InvariantCulture, out var number)
            && number >= least
            && number <= most)
        {
            return number;
        }

        mistakes.Add(new Mistake(MistakeKind.BadNumber, numeral.Span, $"{role} must be between {least} and {most}."));
        return null;
    }

    private bool IsConstrained(Unknown unknown) =>
        unknown.Is(SetModifiers.Connected | SetModifiers.Forest | SetModifiers.Acyclic)
        || (
            unknown is DeclaredSet set
            && set.Is(SetModifiers.Partition)
            && unknowns.OfType<DeclaredSet>().Any(part => part.Binder == set.Binder && used.Contains(part.Name)));

    private void DeclareGiven(GivenSyntax syntax)
    {
        var (name, isInteger, numeral) = syntax;
        var arity =
            numeral is null ? 1
            : isInteger ? (int?)Number(numeral, "The arity of a number", 1, 2)
            : (int?)Number(numeral, "An arity", 1, Limits.Arity);
        Given given = (isInteger, numeral) switch
        {
            (true, null) => new GivenInteger(name.Text),
            (true, _) => new GivenNumber(name.Text, givens.OfType<GivenNumber>().Count(), arity ?? 1),
            _ => new GivenRelation(name.Text, givens.OfType<GivenRelation>().Count(), arity ?? 1),
        };
        if (Declare(name, given))
        {
            givens.Add(given);
        }

        if (arity is null)
        {
            doubtful.Add(name.Text);
        }
    }

    private void DeclareSets(SetBinder binder, int number)
    {
        foreach (var name in binder.Names)
        {
            DeclaredSet set = new(name.Text, NextIndex, number, Binders.GoalOf(binder), Binders.ModifiersOf(binder));
            if (Declare(name, set))
            {
                unknowns.Add(set);
            }
        }
    }

    private void DeclareNumber(NumberBinder binder)
    {
        var checker = new Checker(this, mistakes);
        var number = new DeclaredNumber(
            binder.Name.Text,
            unknowns.OfType<DeclaredNumber>().Count(),
            Binders.GoalOf(binder),
            Binders.ModifiersOf(binder),
            checker.CheckBound(binder.Least) ?? Term.Zero,
            checker.CheckBound(binder.Most) ?? Term.Zero);
        if (Declare(binder.Name, number))
        {
            unknowns.Add(number);
        }
    }

    /// <summary>Of two declarations of a name, the later one in the text is the mistake.</summary>
    private bool Declare(Word name, object meaning)
    {
        var isTaken = declared.TryGetValue(name.Text, out var other);
        if (name.Text != Edges && !isTaken)
        {
            if (!spellings.Add(Identifiers.Spell(name.Text)))
            {
                var clash = $"In C#, '{name.Text}' is spelled like another name of the formula. Choose another name.";
                mistakes.Add(new Mistake(MistakeKind.DuplicateName, name.Span, clash));
            }

            declared[name.Text] = (name, meaning);
            return true;
        }

        var (later, itsMeaning) = isTaken && other.Name.Span.Start > name.Span.Start ? other : (name, meaning);
        var advice = itsMeaning is DeclaredSet ? ", or say all about it in one binder, as in 'min connected S:'" : "";
        ReportDuplicate(later, advice);
        return false;
    }

    private void ReportDuplicate(Word name, string advice)
    {
        var message = name.Text != Edges
            ? $"'{name.Text}' is already declared. Choose another name{advice}."
            : "'E' always stands for the edges of the graph. Choose another name.";
        mistakes.Add(new Mistake(MistakeKind.DuplicateName, name.Span, message));
        doubtful.Add(name.Text);
    }
}
