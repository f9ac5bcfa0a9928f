namespace TreeDp.Generators.Automata;

/// <summary>
/// A sum of signed amounts, or its remainder. If it can only grow, it stops where no comparison can tell it from a
/// larger one.
/// </summary>
/// <param name="name">The name of its field.</param>
/// <param name="modulus">What it wraps at, if anything.</param>
/// <param name="grows">Code for whether no amount is negative.</param>
internal sealed class Accumulator(string name, int? modulus, string grows)
{
    private readonly List<string> limits = [];
    private bool isExact;

    public string Bits => modulus is { } values ? Field.Logarithm(values) : "log N";

    private bool IsLimited => !isExact && modulus is null;

    public Field ToField() => modulus is { } values ? Field.Number(name, values) : Field.Word(name);

    /// <summary>The method that gives its limit, if it has one.</summary>
    public IEnumerable<string> Limits(string parameter)
    {
        if (IsLimited)
        {
            var limit = $"Beyond({string.Join(", ", limits)})";
            var body = grows == "true" ? limit : $"{grows} ? {limit} : long.MaxValue";
            yield return $"private long {name}Limit({parameter}) => {body};";
        }
    }

    /// <summary>Its value in <paramref name="owner"/>.</summary>
    /// <param name="owner">The state or tally.</param>
    /// <param name="other">What it is compared with, if that is all; else it stays exact.</param>
    public Expression Read(string owner, string? other)
    {
        isExact |= other is null;
        if (other is not null && !limits.Contains(other))
        {
            limits.Add(other);
        }

        return modulus is { } values ? new($"{owner}.{name}", values) : Expression.Long($"{owner}.{name}");
    }

    /// <summary>The statements that add amounts to it.</summary>
    public IEnumerable<string> Add(string owner, IEnumerable<string> amounts) =>
        amounts.Select(amount => $"{owner}.{name} = " + (
            modulus is not null ? $"({owner}.{name} + ({amount})) % {modulus};"
            : IsLimited ? $"Plus({owner}.{name}, {amount}, {name}Limit({owner}));"
            : $"Plus({owner}.{name}, {amount}, long.MaxValue);"));

    /// <summary>The statement that adds the sums of <c>left</c> and <c>right</c>.</summary>
    public IEnumerable<string> Join() => Add("left", [$"right.{name}"]);
}
