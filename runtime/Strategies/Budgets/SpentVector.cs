using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Strategies.Budgets;

/// <summary>
/// Packs what is spent of all budgets into one word, so that words add as the vectors do. The budget with the widest
/// range has the lowest bits, and so sorted words that differ only in it are neighbours.
/// </summary>
internal sealed class SpentVector
{
    private const int MostBits = 62;
    private readonly int[] shifts;
    private readonly ulong[] masks;

    public SpentVector(Budget[] budgets)
    {
        shifts = new int[budgets.Length];
        masks = Array.ConvertAll(budgets, budget => (1UL << BitsOf(budget)) - 1);
        Widest = Array.IndexOf(masks, masks.Max());
        for (int b = 0, next = BitsOf(budgets[Widest]); b < budgets.Length; b++)
        {
            shifts[b] = b == Widest ? 0 : next;
            next += b == Widest ? 0 : BitsOf(budgets[b]);
        }
    }

    public int Widest { get; }

    public static bool Fits(Budget[] budgets) => budgets.Sum(BitsOf) <= MostBits;

    public ulong Pack(int budget, ulong spent) => spent << shifts[budget];

    [MethodImpl(Jit.Inline)]
    public ulong Get(ulong word, int budget) => (word >> shifts[budget]) & masks[budget];

    private static int BitsOf(Budget budget) => Math.ILogB((1.000001 * budget.Amount.TotalCost) + 1) + 1;
}
