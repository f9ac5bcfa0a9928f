// An acoustic sensor hears a leak up to 300 m away along the pipes. Where do sensors guard the most homes, for the
// money that there is? And what would it cost to guard them all?
using TreeDp;

var junctions = new Dictionary<string, (long Homes, long Cost)>
{
    ["Tower"] = (0, 900),
    ["Mill"] = (40, 1400),
    ["Market"] = (210, 2600),
    ["Church"] = (120, 1800),
    ["School"] = (90, 1100),
    ["Bridge"] = (30, 2200),
    ["Station"] = (160, 2000),
    ["Depot"] = (20, 800),
    ["Orchard"] = (70, 1000),
    ["Heath"] = (55, 1200),
};
Pipe[] pipes =
[
    new("Tower", "Mill", 280),
    new("Mill", "Market", 150),
    new("Mill", "School", 320),
    new("Market", "Church", 110),
    new("Market", "Bridge", 240),
    new("Church", "School", 180),
    new("Bridge", "Station", 130),
    new("Church", "Station", 410),
    new("Station", "Depot", 260),
    new("School", "Orchard", 290),
    new("Orchard", "Heath", 350),
];
var mains = Graph.FromEdges(pipes, pipe => (pipe.From, pipe.To));
var metres = mains.ByEdge(pipe => pipe.Metres);

foreach (int budget in (int[])[2000, 4000])
{
    var plan = BestGuard.Solve(mains, metres, Cost, budget, guardedWeight: junction => junctions[junction].Homes)!;
    Console.WriteLine($"For {budget}: sensors at {string.Join(", ", plan.Sensor)} guard {plan.Value} homes.");
}

var all = FullGuard.Solve(mains, metres, sensorWeight: Cost)!;
Console.WriteLine($"To guard all costs {all.Value}: sensors at {string.Join(", ", all.Sensor)}.");

long Cost(string junction) => junctions[junction].Cost;

sealed record Pipe(string From, string To, long Metres);

[MsoProblem(
    """
        given int metres/2, int cost/1, int budget: exists Sensor: max Guarded:
        sum(Sensor, cost) <= budget;
        forall x: Guarded(x) -> dist(x, Sensor, metres) <= 300
        """
)]
static partial class BestGuard;

[MsoProblem("given int metres/2: min Sensor: forall x: dist(x, Sensor, metres) <= 300")]
static partial class FullGuard;
