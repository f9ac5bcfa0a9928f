namespace TreeDp.Decomposition.Improvement;

/// <summary>
/// Simulated annealing by rotations. A bag's energy grows exponentially with its size, so a temperature is a soft limit
/// on the width: smaller bags move freely. The limit starts a little above the present width and falls to 60% of it.
/// </summary>
internal static class Annealing
{
    /// <summary>The region's vertices in a new order.</summary>
    /// <param name="region">The graph and its first tree.</param>
    /// <param name="model">Tells how much joins weigh.</param>
    /// <param name="steps">The steps to take, and then those that were taken.</param>
    /// <param name="random">Picks the schedule and the rotations.</param>
    /// <param name="cancellationToken">Stops the work.</param>
    public static int[] Order(
        Region region,
        CostModel model,
        ref long steps,
        ref SplitMix random,
        CancellationToken cancellationToken)
    {
        // Energies that are flatter than the true costs let the search pass through wider bags.
        double growth = random.Between(1.5, 2.5);
        double joinGrowth = Math.Pow(growth, Math.Log(model.JoinPairs) / Math.Log(model.Labels));
        var energies = new CostTable(new CostModel(growth, joinGrowth, CellTime: 1), region.Width);
        var tree = new RotatingTree(region, energies, weighsJoins: joinGrowth > 1.05 * growth);
        double hot = random.Between(0, 0.4) * region.Width;
        double cold = (-0.4 * region.Width) - 1;
        double heaviestNode = tree.Sweep(0, ref random);
        while (tree.Steps < steps)
        {
            cancellationToken.ThrowIfCancellationRequested();
            double progress = (double)tree.Steps / steps;
            double extraWidth = hot + ((cold - hot) * progress);
            double temperature = progress > 0.92 ? 0 : heaviestNode * Math.Pow(growth, extraWidth);
            heaviestNode = Math.Min(heaviestNode, tree.Sweep(temperature, ref random));
        }

        steps = tree.Steps;
        return tree.Order();
    }
}
