using System.Globalization;
using TreeDp.Formats.Text;
using TreeDp.Generators.Checking;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Inputs;

/// <summary>
/// Gives a formula's givens and weights their values: from --given and --weights, or else from the graph's file.
/// </summary>
internal sealed class Bindings
{
    private readonly Signature signature;
    private readonly List<DeclaredSet> objective;
    private readonly Dictionary<string, object> numbers = [];
    private readonly Dictionary<string, TextFile> files = [];

    public Bindings(Signature signature, string[] givens, string[] weights)
    {
        this.signature = signature;
        objective = [.. signature.Sets.Where(set => set.Goal != Goal.Exists)];
        foreach (string given in givens)
        {
            var (name, value) = Split("--given", given, "given", [.. signature.Givens.Select(each => each.Name)]);
            if (signature.Givens.Contains(new GivenInteger(name)))
            {
                numbers[name] = int.TryParse(
                    value,
                    NumberStyles.Integer,
                    CultureInfo.InvariantCulture,
                    out int number)
                    ? number
                    : throw new InvalidDataException(
                        $"--given {name} takes a whole number of 32 bits, not '{value}'.");
            }
            else
            {
                files[name] = Paths.ReadText(value);
            }
        }

        foreach (string weight in weights)
        {
            var (name, value) = Split("--weights", weight, "min or max set", [.. objective.Select(set => set.Name)]);
            files[name] = Paths.ReadText(value);
        }
    }

    public void Fill(Instance instance, GraphFile<string> file, Terminal terminal)
    {
        var tables = new VertexTables(file.Graph, instance.Path, terminal);
        foreach (var given in signature.Givens)
        {
            instance.Givens[given.Name] = given switch
            {
                GivenRelation relation when files.TryGetValue(given.Name, out var rows) => tables.ReadRelation(
                    rows,
                    relation.Arity),
                GivenRelation { Arity: 1 }
                    when file.Terminals is { } terminals
                        && signature.Givens.Count(other => other is GivenRelation { Arity: 1 }) == 1 => terminals
                    .Select(vertex => new[] { vertex })
                    .ToList(),
                _ => numbers.GetValueOrDefault(given.Name)
                    ?? throw new InvalidDataException(
                        $"The problem needs {given.Name}: add --given {given.Name}={(given is GivenInteger ? "NUMBER" : "FILE")}."
                    ),
            };
        }

        foreach (var set in objective)
        {
            bool ofEdges = set.Is(SetModifiers.Edges);
            Delegate? ownWeights = ofEdges ? file.EdgeWeight : file.VertexWeight;
            if (files.TryGetValue(set.Name, out var rows))
            {
                instance.Weights[set.Name] = ofEdges ? tables.ReadEdgeWeights(rows) : tables.ReadVertexWeights(rows);
            }
            else if (ownWeights is not null && objective.Count(other => other.Is(SetModifiers.Edges) == ofEdges) == 1)
            {
                instance.Weights[set.Name] = ownWeights;
            }
            else if (ownWeights is not null)
            {
                terminal.Warn(
                    $"{instance.Path}: The file's weights fit more than one set, so {set.Name} does not get them. Say which with --weights {set.Name}=FILE."
                );
            }
        }
    }

    private (string Name, string Value) Split(string option, string assignment, string kind, string[] known)
    {
        if (assignment.Split('=', 2) is not [var name, [_, ..] value])
        {
            throw new InvalidDataException(
                $"{option} takes NAME=VALUE, such as {option} {known.FirstOrDefault("S")}=..., not '{assignment}'.");
        }

        return !known.Contains(name)
                ? throw new InvalidDataException(
                    $"{option}: The problem has no {kind} '{name}'. It has {(known is [] ? "none" : string.Join(", ", known))}."
                )
            : numbers.ContainsKey(name) || files.ContainsKey(name)
                ? throw new InvalidDataException($"{option} {name} is there twice.")
            : (name, value);
    }
}
