// A clinic serves its own village and those next to it. Where do k clinics serve the most people?
using TreeDp;

var people = new Dictionary<string, long>
{
    ["Alder"] = 1200,
    ["Birch"] = 450,
    ["Cedar"] = 3100,
    ["Dogwood"] = 800,
    ["Elm"] = 250,
    ["Fir"] = 1900,
    ["Hazel"] = 600,
    ["Larch"] = 2400,
    ["Maple"] = 350,
    ["Oak"] = 1500,
    ["Pine"] = 700,
};
var roads = Graph.FromEdges(
    people.Keys,
    [
        ("Alder", "Birch"),
        ("Birch", "Cedar"),
        ("Birch", "Dogwood"),
        ("Cedar", "Elm"),
        ("Dogwood", "Elm"),
        ("Elm", "Fir"),
        ("Fir", "Hazel"),
        ("Hazel", "Larch"),
        ("Hazel", "Maple"),
        ("Larch", "Maple"),
        ("Maple", "Oak"),
        ("Oak", "Pine"),
    ]);

for (int k = 1; k <= 3; k++)
{
    var plan = Clinics.Solve(roads, k, servedWeight: village => people[village])!;
    Console.WriteLine(
        $"k = {k}: {string.Join(", ", plan.Clinic)}, serving {plan.Value} of {people.Values.Sum()} people");
}

[MsoProblem(
    """
        given int k: exists Clinic: max Served:
        size(Clinic) <= k;
        forall x: Served(x) <-> Clinic(x) | exists y: E(x, y) & Clinic(y)
        """
)]
static partial class Clinics;
