using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Strategies.Within;

/// <summary>
/// Dual decomposition. Some narrow relaxations share the cost of each item between its copies, and each is solved on
/// its own. A real model chooses all copies of an item or none, so their optima add up to a lower bound. Then a copy
/// that was chosen more often than the others gets dearer. Budgets are moved into the costs, at a rate.
/// </summary>
/// <remarks>Only the search for prices uses doubles: the whole numbers that the copies cost add up exactly.</remarks>
internal sealed class DualAscent
{
    /// <summary>The share of a price's last direction that it keeps.</summary>
    private const double Momentum = 0.6;

    /// <summary>Scaled costs stay below this, and prices near it, so that no sum overflows.</summary>
    private const double LargestScaled = 1L << 36;

    /// <summary>More than the relative rounding in a sum of a few doubles.</summary>
    private const double Rounding = 1e-13;

    private readonly double[] weights;
    private readonly ulong constant;
    private readonly Rate[] rates;
    private readonly double scale;
    private readonly double[] priced;
    private readonly long[] unshared;
    private readonly double[] agreement;
    private readonly double mostCost;
    private PricedSplit[] splits = [];

    /// <summary>The number of slots of each item.</summary>
    private int[] copies = [];

    public DualAscent(Items items)
    {
        var objective = items.Problem.Objective;
        (weights, constant) = items.Weigh(objective);
        double largest = Math.Max(objective.LargestCost, 1);
        TypicalCost = Math.Max(weights.Where(weight => weight != 0).Select(Math.Abs).DefaultIfEmpty().Average(), 1);

        // Small costs are scaled up only as far as prices need, so that cells stay small.
        double fine = (items.Problem.Budgets.Length > 0 ? 1 << 14 : 1 << 9) / TypicalCost;
        scale = Math.ScaleB(1, Math.ILogB(Math.Min(Math.Max(fine, 1), LargestScaled / largest)));
        rates = Array.ConvertAll(items.Problem.Budgets, budget => new Rate(
            budget,
            items,
            largest,
            LargestScaled / scale));
        mostCost = (1 + 1e-9) * objective.TotalCost;
        priced = [.. weights];
        unshared = new long[weights.Length];
        agreement = new double[weights.Length];
    }

    /// <summary>The mean cost of the items that have one.</summary>
    public double TypicalCost { get; }

    /// <summary>Whether all copies agreed in the last round, and no budget was to be priced.</summary>
    public bool HasConverged { get; private set; }

    /// <summary>Goes on with other relaxations. Only the rates stay.</summary>
    public void Start(PricedSplit[] relaxations)
    {
        splits = relaxations;
        copies = new int[weights.Length];
        Array.ForEach(splits, split => Array.ForEach(split.ItemOf, item => copies[item]++));
    }

    /// <summary>Shares out the costs, for the next solves.</summary>
    [MethodImpl(Jit.Hot)]
    public void SetCosts()
    {
        for (int item = 0; item < weights.Length; item++)
        {
            double cost = weights[item];
            double magnitude = scale < 1 ? Math.Abs(cost) : 0;
            foreach (var rate in rates)
            {
                cost += rate.Value * rate.Amounts[item];
                magnitude += rate.Value == 0 ? 0 : Math.Abs(weights[item]) + Math.Abs(rate.Value * rate.Amounts[item]);
            }

            priced[item] = cost;
            unshared[item] = (long)Math.Floor(scale * (cost - (Rounding * magnitude)));
        }

        foreach (var split in splits)
        {
            var (itemOf, shares, prices, costs) = (split.ItemOf, split.Shares, split.Prices, split.Costs);
            for (int slot = 0; slot < costs.Length; slot++)
            {
                costs[slot] = (long)Math.Round(scale * ((shares[slot] * priced[itemOf[slot]]) + prices[slot]));
                unshared[itemOf[slot]] -= costs[slot];
            }
        }

        // Each item has a slot in each relaxation.
        for (int slot = 0; slot < splits[0].ItemOf.Length; slot++)
        {
            splits[0].Costs[slot] += unshared[splits[0].ItemOf[slot]];
            unshared[splits[0].ItemOf[slot]] = 0;
        }
    }

    /// <summary>The bound that the last solves prove; null if no model can cost that much.</summary>
    [MethodImpl(Jit.Hot)]
    public ulong? Bound()
    {
        Int128 sum = 0;
        foreach (var split in splits)
        {
            for (int slot = 0; slot < split.Costs.Length; slot++)
            {
                sum += split.IsChosen[slot] ? split.Costs[slot] : 0;
            }
        }

        foreach (var rate in rates)
        {
            double worth = scale * rate.Value * (double)(rate.Constant - rate.Limit);
            sum += (Int128)Math.Floor(worth - (Rounding * Math.Abs(worth)));
        }

        int shift = Math.ILogB(scale);
        var bound = constant + (shift < 0 ? sum << -shift : -(-sum >> shift));
        return (double)bound > mostCost ? null : ulong.CreateSaturating(bound);
    }

    /// <summary>Moves the prices and rates after a round of solves.</summary>
    /// <param name="step">How far a price moves at most, as a share of the typical cost.</param>
    [MethodImpl(Jit.Hot)]
    public void Move(double step)
    {
        Array.Clear(agreement);
        foreach (var split in splits)
        {
            for (int slot = 0; slot < split.ItemOf.Length; slot++)
            {
                agreement[split.ItemOf[slot]] += split.IsChosen[slot] ? 1 : 0;
            }
        }

        for (int item = 0; item < agreement.Length; item++)
        {
            agreement[item] /= Math.Max(copies[item], 1);
        }

        bool differs = false;
        foreach (var split in splits)
        {
            var (itemOf, isChosen, prices, drifts) = (split.ItemOf, split.IsChosen, split.Prices, split.Drifts);
            for (int slot = 0; slot < prices.Length; slot++)
            {
                double excess = (isChosen[slot] ? 1 : 0) - agreement[itemOf[slot]];
                differs |= excess != 0;
                drifts[slot] = (Momentum * drifts[slot]) + ((1 - Momentum) * excess);
                prices[slot] += step * TypicalCost / splits.Length * drifts[slot];
            }
        }

        Array.ForEach(rates, rate => rate.Move(splits));
        HasConverged = !differs && rates.Length == 0;
    }

    /// <summary>What a unit of a budget costs: positive at its ceiling, negative at its floor.</summary>
    private sealed class Rate
    {
        private readonly Budget budget;
        private readonly double highest;
        private readonly double leastStride;

        /// <summary>Its last move. It grows while the rate goes one way, and halves at each turn.</summary>
        private double stride;

        public Rate(Budget budget, Items items, double largestCost, double mostPerItem)
        {
            this.budget = budget;
            (Amounts, ulong constant) = items.Weigh(budget.Amount);
            Constant = constant;
            double largestAmount = Math.Max(budget.Amount.LargestCost, 1);
            highest = mostPerItem / largestAmount;
            stride = 0.1 * largestCost / largestAmount;
            leastStride = 1e-3 * stride;
        }

        public double[] Amounts { get; }

        public Int128 Constant { get; }

        public double Value { get; private set; }

        public Int128 Limit => Value > 0 ? budget.Ceiling : budget.Floor;

        public void Move(PricedSplit[] splits)
        {
            double spent = (double)Constant;
            foreach (var split in splits)
            {
                for (int slot = 0; slot < split.ItemOf.Length; slot++)
                {
                    spent += split.IsChosen[slot] ? split.Shares[slot] * Amounts[split.ItemOf[slot]] : 0;
                }
            }

            int wanted = Math.Sign(
                spent - (Value == 0 ? Math.Clamp(spent, budget.Floor, budget.Ceiling) : (double)Limit));
            if (wanted != 0)
            {
                stride =
                    wanted
                    * Math.Clamp(
                        Math.Abs(stride) * (wanted == Math.Sign(stride) ? 1.3 : 0.5),
                        leastStride,
                        Math.Max(highest, leastStride));
                Value = Math.Clamp(
                    Value + stride,
                    budget.Floor > 0 ? -highest : 0,
                    budget.Ceiling < Costs.Saturated ? highest : 0);
            }
        }
    }
}
