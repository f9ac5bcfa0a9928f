// Along which roads should fibre be laid, so that all our offices are joined at the least cost?
using TreeDp;

Road[] roads =
[
    new("Ashford", "Brook", 12),
    new("Ashford", "Crossing", 7),
    new("Brook", "Crossing", 8),
    new("Brook", "Dale", 15),
    new("Crossing", "Elm", 9),
    new("Crossing", "Ferry", 14),
    new("Dale", "Elm", 6),
    new("Dale", "Gate", 13),
    new("Elm", "Ferry", 10),
    new("Elm", "Gate", 11),
    new("Ferry", "Heath", 5),
    new("Gate", "Heath", 16),
];
string[] offices = ["Ashford", "Brook", "Gate", "Heath"];

var map = Graph.FromEdges(roads, road => (road.From, road.To));
var length = map.ByEdge(road => road.Kilometres);
if (Fibre.Solve(map, office: offices, cableWeight: length) is not { } best)
{
    Console.WriteLine("No roads join all the offices.");
    return;
}

Console.WriteLine($"{best.Value} km of cable join {string.Join(", ", offices)}:");
foreach (var road in map.Records(best.Cable))
{
    Console.WriteLine($"  {road.From} - {road.To}, {road.Kilometres} km");
}

var runnersUp = Fibre.Enumerate(map, office: offices, cableWeight: length).Skip(1).Take(3);
Console.WriteLine($"The next best plans need {string.Join(", ", runnersUp.Select(plan => $"{plan.Value} km"))}.");

sealed record Road(string From, string To, int Kilometres);

[MsoProblem(
    """
        given Office: min connected edges Cable:
        count(x: Office(x)) <= 1                        // a single office needs no cable
        | forall x: Office(x) -> exists y: Cable(x, y)
        """
)]
static partial class Fibre;
