using System.Globalization;
using TreeDp.Generators.Checking;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Drawing;

/// <summary>Vertices or edges that are drawn in one colour, and have one line in the legend.</summary>
/// <param name="Layer">The shades of one set share it, and so the width of their edges.</param>
internal sealed record Paint(SolutionSet Set, string Colour, int Layer)
{
    /// <summary>Whether it stands for an amount. Its arcs take half an edge, as those back have a shade too.</summary>
    public bool IsShade { get; init; }

    /// <summary>What the pointer shows for each member, whose ends are given.</summary>
    public Dictionary<(string, string), string> Notes { get; init; } = [];
}

/// <summary>Sorts marginals and what-if costs into a few shades: the higher, the darker.</summary>
internal static class Shading
{
    private const int ShadesOfChance = 5;
    private const int ShadesOfCost = 3;

    /// <summary>A shade goes from white at 0, through the set's colour at 1, to black at 2.</summary>
    private const double Lightest = 0.3;
    private const double Darkest = 1.15;
    private const double Certain = 1.6;
    private const string Neutral = "#e4e7eb";

    /// <param name="colourOf">Gives the colour with a number.</param>
    public static IEnumerable<Paint> Of(Marginals marginals, Func<int, string> colourOf)
    {
        foreach (var (layer, set) in marginals.Sets.Index())
        {
            var painter = new Painter<double>(set, layer, chance => $"{chance:G6}");
            int digits = DigitsToTellApart(set.Items.Select(item => item.Value).Where(chance => chance is > 0 and < 1));
            yield return painter.Paint("always", Mix(colourOf(layer), Certain), chance => chance == 1);
            foreach (
                var paint in painter.Ramp("", colourOf(layer), ShadesOfChance, digits, chance =>
                    chance < 1 ? chance : 0))
            {
                yield return paint;
            }

            yield return painter.Paint("never", Neutral, chance => chance == 0);
        }
    }

    /// <inheritdoc cref="Of(Marginals, Func{int, string})"/>
    public static IEnumerable<Paint> Of(WhatIf whatIf, Func<int, string> colourOf) =>
        whatIf.Sets.SelectMany(
            (set, layer) =>
            {
                // The first and the third colour, a red and a blue, are the furthest apart.
                int first = (4 * (layer / 2)) + (layer % 2);
                var (needed, shunned) = (colourOf(first), colourOf(first + 2));
                var painter = new Painter<Alternatives>(set, layer, each =>
                    $"in {each.In?.Text ?? "none"}, out {each.Out?.Text ?? "none"}");
                return (Paint[])
                    [
                        painter.Paint("in every solution", Mix(needed, Certain), each => each.Out is null),
                        .. painter.Ramp("leaving out costs ", needed, ShadesOfCost, digits: 6, each =>
                            each.Advantage(whatIf.Goal)),
                        painter.Paint("in or out at no cost", Neutral, each => each.Advantage(whatIf.Goal) == 0),
                        .. painter
                            .Ramp("taking costs ", shunned, ShadesOfCost, digits: 6, each =>
                                -each.Advantage(whatIf.Goal))
                            .Reverse(),
                        painter.Paint("in no solution", Mix(shunned, Certain), each => each.In is null),
                    ];
            });

    /// <summary>Chances of survival may differ only after many nines.</summary>
    private static int DigitsToTellApart(IEnumerable<double> chances)
    {
        double[] all = [.. chances.DefaultIfEmpty(0.5)];
        double spread = Math.Min(
            all.Max() > all.Min() + 1e-12 ? (all.Max() - all.Min()) / all.Max() : 1,
            10 * (1 - all.Max()));
        return Math.Clamp(2 - (int)Math.Floor(Math.Log10(spread)), 3, 12);
    }

    private static string Mix(string colour, double shade) =>
        "#"
        + string.Concat(
            Convert
                .FromHexString(colour[1..])
                .Select(channel => shade <= 1 ? 255 - ((255 - channel) * shade) : channel * (2 - shade))
                .Select(channel => $"{(int)channel:x2}"));

    private sealed class Painter<T>(ValuedSet<T> set, int layer, Func<T, string> describe)
    {
        public Paint Paint(string label, string colour, Func<T, bool> holds)
        {
            var notes = set
                .Items.Where(item => holds(item.Value))
                .ToDictionary(item => (item.Ends[0], item.Ends[^1]), item => $"{set.Set.Name}: {describe(item.Value)}");
            string name = $"{set.Set.Name}, {label}";
            SolutionSet members =
                set.Set.Arity == 1
                    ? new(name, notes.Keys.Select(ends => ends.Item1).ToHashSet(), null)
                    : new(name, null, notes.Keys.ToHashSet()) { IsDirected = set.Set.Is(SetModifiers.Arcs) };
            return new(members, colour, layer) { IsShade = true, Notes = notes };
        }

        /// <summary>
        /// Shades the amounts that are positive and finite, the highest first. Each shade has about as many different
        /// amounts, so that a few outliers do not leave all others alike.
        /// </summary>
        public IEnumerable<Paint> Ramp(string label, string colour, int most, int digits, Func<T, double> amountOf)
        {
            double[] amounts =
            [
                .. set.Items.Select(item => Round(amountOf(item.Value))).Where(IsShaded).Distinct().Order(),
            ];
            int shades = Math.Min(most, amounts.Length);
            for (int shade = shades - 1; shade >= 0; shade--)
            {
                double low = amounts[shade * amounts.Length / shades];
                double high = amounts[((shade + 1) * amounts.Length / shades) - 1];
                yield return Paint(
                    label + (low == high ? Text(low) : $"{Text(low)} to {Text(high)}"),
                    Mix(colour, double.Lerp(Lightest, Darkest, shades == 1 ? 0.5 : shade / (shades - 1.0))),
                    value => Round(amountOf(value)) is var amount && amount >= low && amount <= high);
            }

            double Round(double amount) => double.Parse(Text(amount), CultureInfo.InvariantCulture);
            string Text(double amount) =>
                amount.ToString($"G{(amount < 1e6 ? digits : 15)}", CultureInfo.InvariantCulture);
            static bool IsShaded(double amount) => amount > 0 && double.IsFinite(amount);
        }
    }
}
