// How likely is it that every customer has water after an earthquake, and which pipe should be renewed first?
using TreeDp;

Pipe[] pipes =
[
    new("Reservoir", "Mill", Survives: 0.97),
    new("Reservoir", "Market", 0.92),
    new("Mill", "Market", 0.90),
    new("Mill", "School", 0.85),
    new("Market", "Bridge", 0.95),
    new("School", "Bridge", 0.90),
    new("Bridge", "Hospital", 0.80),
    new("Bridge", "Docks", 0.88),
    new("Well", "Docks", 0.70),
    new("Docks", "Hospital", 0.85),
    new("Docks", "Lighthouse", 0.98),
];
string[] sources = ["Reservoir", "Well"];
string[] customers = ["School", "Market", "Hospital", "Lighthouse"];

var network = Graph.FromEdges(pipes, pipe => (pipe.From, pipe.To));
var survives = network.ByEdge(pipe => pipe.Survives);

double supplied = Supply.Probability(network, sources, customers, upProbability: survives);
Console.WriteLine($"All customers have water with a chance of {100 * supplied:F2}%.");

// One more call tells, for every pipe at once, how often it is whole when all goes well.
var whole = Supply.Marginals(network, sources, customers, upProbability: survives)!.Up;

Console.WriteLine("If one pipe could not break, that chance would be:");
foreach (var pipe in pipes.OrderByDescending(SuppliedIfSafe))
{
    Console.WriteLine($"  {100 * SuppliedIfSafe(pipe):F2}%  {pipe.From} - {pipe.To}");
}

// Bayes' rule: P(supplied | whole) = P(whole | supplied) P(supplied) / P(whole).
double SuppliedIfSafe(Pipe pipe) => whole[(pipe.From, pipe.To)] * supplied / pipe.Survives;

sealed record Pipe(string From, string To, double Survives);

[MsoProblem("given Source, Customer: random edges Up: forall x: Customer(x) -> reach(x, Source, Up)")]
static partial class Supply;
