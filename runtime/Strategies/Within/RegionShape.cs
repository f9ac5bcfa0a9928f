using TreeDp.Model;
using TreeDp.Transforms.Regions;

namespace TreeDp.Strategies.Within;

/// <summary>What makes the regions of one shape larger.</summary>
/// <param name="First">Its value at first.</param>
/// <param name="Most">Its largest value.</param>
/// <param name="IsWidth">Whether it is a width, rather than a number of vertices.</param>
internal readonly record struct Dial(double First, int Most, bool IsWidth);

/// <summary>One way to draw regions, with how large they should be and how much time they deserve.</summary>
/// <param name="draw">Makes a region from a seed, a value of the dial and a model.</param>
/// <param name="dial">Its dial.</param>
/// <param name="firstWork">The work that one region should take at first.</param>
internal sealed class RegionShape(Func<int, int, Choices, FreeRegion> draw, Dial dial, double firstWork)
{
    /// <summary>How often regions may cover the graph in vain before they get more work.</summary>
    private const double Patience = 8;

    /// <summary>At least so many regions fit the time that is left.</summary>
    private const int FewestRegions = 30;

    /// <summary>The weight of a step's gain and time, after one more step.</summary>
    private const double Memory = 0.85;

    private double size = dial.First;
    private double coveredInVain;
    private double recentGain;
    private double recentSeconds;
    private double lastSeconds;

    /// <summary>The work that one region should take.</summary>
    public double Work { get; private set; } = firstWork;

    /// <summary>Its share of the time while it gains nothing. The shape that gains fastest has 1 more.</summary>
    public double LeastShare { get; init; } = 0.15;

    /// <summary>The time that it has had, which counts for more while it gains little.</summary>
    public double Dues { get; private set; }

    private double Pace => recentGain == 0 ? 0 : recentGain / recentSeconds;

    public FreeRegion Draw(int seed, Choices model) => draw(seed, (int)size, model);

    /// <summary>Turns the dial, given the work that the last region took.</summary>
    public void Resize(double spent)
    {
        int turn = spent < Work / 2 ? 1 : spent > 2 * Work ? -1 : 0;
        size = Math.Clamp(dial.IsWidth ? size + turn : size * (turn > 0 ? 1.15 : turn < 0 ? 0.8 : 1), 1, dial.Most);
    }

    /// <param name="gain">What the last region has saved.</param>
    /// <param name="coverage">Its share of the vertices.</param>
    /// <param name="secondsLeft">The time until the deadline.</param>
    public void Learn(ulong gain, double coverage, double secondsLeft)
    {
        coveredInVain = gain > 0 ? 0 : coveredInVain + Math.Max(coverage, 0.05);
        if (coveredInVain > Patience)
        {
            coveredInVain = 0;
            Work = Math.Clamp(1e9 * secondsLeft / FewestRegions, Work, 2 * Work);
        }
    }

    /// <summary>Adds the time of a step to the dues, by how its gains compare with those of all shapes.</summary>
    public void Charge(ulong gain, double seconds, RegionShape[] all)
    {
        // Gains dwindle as the model gets better, so all shapes forget them as time passes.
        double kept = Math.Pow(Memory, seconds / all.Max(shape => Math.Max(shape.lastSeconds, seconds) + 1e-9));
        foreach (var shape in all)
        {
            shape.recentGain *= kept;
            shape.recentSeconds *= kept;
        }

        lastSeconds = seconds;
        recentGain += gain;
        recentSeconds += seconds + 1e-9;
        Dues += (seconds + 1e-9) / (LeastShare + (Pace == 0 ? 0 : Pace / all.Max(shape => shape.Pace)));
    }
}
