namespace TreeDp.Model;

/// <summary>Limits on a sum over a model's vertices and edges, such as <c>sum(S, cost) &lt;= 100</c>.</summary>
/// <remarks>What a model spends is its cost under <see cref="Amount"/>, so it is never negative.</remarks>
internal sealed class Budget
{
    /// <param name="amount">The sum. None of its sets is maximised.</param>
    /// <param name="least">Its least value in a model.</param>
    /// <param name="most">Its largest value in a model.</param>
    /// <exception cref="OverflowException">Two values of the sum can differ by more than 64 bits hold.</exception>
    public Budget(LinearForm amount, Int128 least, Int128 most)
    {
        var (lowest, highest) = amount.Range();
        if (highest - lowest >= Costs.Saturated)
        {
            throw LinearForm.TooLarge();
        }

        Amount = amount;
        IsImpossible = least > most || least > highest || most < lowest;
        Floor = (ulong)(Int128.Clamp(least, lowest, highest) - lowest);
        Ceiling = most >= highest ? Costs.Saturated : (ulong)(Int128.Max(most, lowest) - lowest);
    }

    private Budget(LinearForm amount, Budget limits)
    {
        Amount = amount;
        Floor = limits.Floor;
        Ceiling = limits.Ceiling;
        IsImpossible = limits.IsImpossible;
    }

    public LinearForm Amount { get; }

    /// <summary>The least that a model spends.</summary>
    public ulong Floor { get; }

    /// <summary>The most that a model spends; <see cref="Costs.Saturated"/> if it may spend all.</summary>
    public ulong Ceiling { get; }

    public bool IsImpossible { get; }

    /// <summary>The same limits on a form with the same costs.</summary>
    public Budget On(LinearForm amount) => new(amount, this);

    /// <summary>What the limits leave for a part of the sum, if the rest spends so much.</summary>
    public Budget Less(ulong spent, LinearForm part)
    {
        var (lowest, highest) = part.Range();
        return new(part, lowest + Floor - spent, Ceiling == Costs.Saturated ? highest : lowest + Ceiling - spent);
    }

    public bool Allows(ulong spent) => !IsImpossible && spent >= Floor && spent <= Ceiling;

    /// <summary>Whether every item may trade <paramref name="those"/> sets for <paramref name="these"/>.</summary>
    public bool AllowsTrade(ulong these, ulong those) =>
        (Ceiling == Costs.Saturated || Amount.NeverCostsMore(these, those))
        && (Floor == 0 || Amount.NeverCostsMore(those, these));
}
