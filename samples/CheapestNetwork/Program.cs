// Along which roads should fibre be laid, so that all our offices are joined at the least cost?
using TreeDp;

var kilometres = new Dictionary<(string, string), long>
{
    [("Ashford", "Brook")] = 12,
    [("Ashford", "Crossing")] = 7,
    [("Brook", "Crossing")] = 8,
    [("Brook", "Dale")] = 15,
    [("Crossing", "Elm")] = 9,
    [("Crossing", "Ferry")] = 14,
    [("Dale", "Elm")] = 6,
    [("Dale", "Gate")] = 13,
    [("Elm", "Ferry")] = 10,
    [("Elm", "Gate")] = 11,
    [("Ferry", "Heath")] = 5,
    [("Gate", "Heath")] = 16,
};
var roads = Graph.FromEdges(kilometres.Keys);
string[] offices = ["Ashford", "Brook", "Gate", "Heath"];

if (Fibre.Solve(roads, office: offices, cableWeight: Length) is not { } best)
{
    Console.WriteLine("No roads join all the offices.");
    return;
}

Console.WriteLine($"{best.Value} km of cable join {string.Join(", ", offices)}:");
foreach (var (from, to) in best.Cable)
{
    Console.WriteLine($"  {from} - {to}, {Length(from, to)} km");
}

var runnersUp = Fibre.Enumerate(roads, office: offices, cableWeight: Length).Skip(1).Take(3);
Console.WriteLine($"The next best plans need {string.Join(", ", runnersUp.Select(plan => $"{plan.Value} km"))}.");

long Length(string a, string b) => kilometres.TryGetValue((a, b), out long length) ? length : kilometres[(b, a)];

[MsoProblem(
    """
        given Office: min connected edges Cable:
        count(x: Office(x)) <= 1                        // a single office needs no cable
        | forall x: Office(x) -> exists y: Cable(x, y)
        """
)]
static partial class Fibre;
