// A distribution grid is built with loops and run without: each bus is fed by one line, from one substation. In how
// many ways can the switches be set, and which way keeps the least line under load?
using TreeDp;

string[] substations = ["North", "South"];
Line[] lines =
[
    new("North", "Farm", 2.4),
    new("North", "Works", 3.1),
    new("Farm", "Village", 1.7),
    new("Works", "Village", 2.2),
    new("Works", "Harbour", 4.6),
    new("Village", "Clinic", 0.8),
    new("Clinic", "Estate", 1.3),
    new("Harbour", "Estate", 2.9),
    new("South", "Estate", 3.5),
    new("South", "Harbour", 1.9),
];
var grid = Graph.FromEdges(lines, line => (line.From, line.To));

Console.WriteLine($"There are {Radial.Count(grid, substations)} ways to run the grid.");

var best = Radial.Solve(grid, substations, feedsWeight: grid.ByEdge(line => line.Kilometres))!;
Console.WriteLine(FormattableString.Invariant($"The shortest uses {best.Value} km of line:"));
foreach (var (from, to) in best.Feeds)
{
    Console.WriteLine($"  {from} feeds {to}");
}

var open = lines.Except(grid.Records(best.Feeds));
Console.WriteLine($"Leave open: {string.Join(", ", open.Select(line => $"{line.From}-{line.To}"))}");

sealed record Line(string From, string To, double Kilometres);

[MsoProblem(
    """
        given Substation: min real acyclic arcs Feeds:
        forall x: Substation(x) -> count(y: Feeds(y, x)) = 0;
        forall x: !Substation(x) -> count(y: Feeds(y, x)) = 1
        """
)]
static partial class Radial;
