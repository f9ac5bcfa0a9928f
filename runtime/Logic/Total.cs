namespace TreeDp.Logic;

/// <summary>
/// A sum over the graph, which keeps no more of its total than the comparison around it can tell apart.
/// </summary>
/// <param name="space">The workspace.</param>
/// <param name="amount">What one item can add.</param>
/// <param name="items">The number of items.</param>
internal abstract class Total(Workspace space, Interval amount, long items) : Node(space, amount.OrZero().Times(items))
{
    private Int128 limit = Int128.MaxValue;
    private int? modulus;

    /// <summary>Whether more now means at least as much in the end.</summary>
    protected bool IsOrdered => modulus is null;

    /// <remarks>Only a total that never falls may stop at a limit.</remarks>
    public override void Clamp(Interval relevant) => limit = amount.Least >= 0 ? Int128.Max(relevant.Most, 0) : limit;

    public override void Wrap(int modulus) => this.modulus = modulus;

    /// <summary>What stands for a part of the total, or for the number of times that one amount is added.</summary>
    protected Int128 Reduce(Int128 total) => modulus is { } m ? ((total % m) + m) % m : Int128.Min(total, limit);

    protected Interval Reduce(Interval totals) =>
        modulus is { } m && !totals.IsPoint ? new(0, m - 1) : new(Reduce(totals.Least), Reduce(totals.Most));
}
