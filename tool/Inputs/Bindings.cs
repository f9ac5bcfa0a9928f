using System.Globalization;
using System.Numerics;
using TreeDp.Formats.Text;
using TreeDp.Generators.Checking;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Inputs;

/// <summary>Gives a formula's parameters their values: from the options, or else from the graph's file.</summary>
internal sealed class Bindings
{
    private readonly Signature signature;
    private readonly Terminal terminal;
    private readonly Dictionary<string, int> integers = [];
    private readonly Dictionary<string, Source> sources = [];

    public Bindings(Signature signature, string[] givens, string[] weights, string[] probabilities, Terminal terminal)
    {
        this.signature = signature;
        this.terminal = terminal;
        foreach (
            var (name, value) in Assignments.Parse(
                "--given",
                givens,
                "given",
                [.. signature.Givens.Select(given => given.Name)]))
        {
            if (signature.Givens.Contains(new GivenInteger(name)))
            {
                integers[name] = int.TryParse(value, NumberStyles.Integer, CultureInfo.InvariantCulture, out int number)
                    ? number
                    : throw new InvalidDataException($"--given {name} takes a whole number of 32 bits, not '{value}'.");
            }
            else
            {
                sources[name] = Source.Parse(value);
            }
        }

        var ofWeights = Assignments.Parse(
            "--weights",
            weights,
            "min or max set",
            [.. Weighed.Select(each => each.Name)]);
        var ofChances = Assignments.Parse(
            "--probabilities",
            probabilities,
            "random set",
            [.. Random.Select(each => each.Name)]);
        foreach (var (name, value) in ofWeights.Concat(ofChances))
        {
            sources[name] = Source.Parse(value);
        }
    }

    /// <summary>The files that the options name.</summary>
    public IEnumerable<string> Paths => sources.Values.OfType<FromFile>().Select(source => source.File.Name);

    private IEnumerable<Unknown> Weighed => signature.Weighed;

    private IEnumerable<DeclaredSet> Random => signature.IsRandom ? signature.Sets : [];

    public void Fill(Instance instance, InputReader inputs)
    {
        foreach (var given in signature.Givens)
        {
            instance.Givens[given.Name] = Value(given, inputs)
                ?? throw new InvalidDataException(
                    $"The problem needs {given.Name}: "
                        + $"add --given {given.Name}={(given is GivenInteger ? "NUMBER" : "FILE")}"
                        + (given is GivenInteger ? "." : $" or {given.Name}=@COLUMN."));
        }

        foreach (var set in Random.Where(set => sources.ContainsKey(set.Name)))
        {
            var chance = new Quantity<double>("probability", Unlisted: 0.5) { IsChance = true };
            instance.Probabilities[set.Name] = inputs
                .Numbers(set.Name, sources[set.Name], DomainOf(set), chance)
                .ToDelegate();
        }

        // The file's own weights must not stop a question that needs none.
        instance.LazyWeighting = Weighed.Any(each => sources.ContainsKey(each.Name))
            ? new(Weigh(instance, inputs))
            : new(() => Weigh(instance, inputs));
    }

    private static Domain DomainOf(Unknown unknown) =>
        unknown.Is(SetModifiers.Arcs) ? Domain.Arcs
        : unknown.Is(SetModifiers.Edges) ? Domain.Edges
        : Domain.Vertices;

    private object? Value(Given given, InputReader inputs) =>
        (given, sources.GetValueOrDefault(given.Name)) switch
        {
            (GivenInteger, _) => integers.TryGetValue(given.Name, out int number) ? number : null,
            (GivenNumber { Arity: var arity }, { } source) => inputs
                .Numbers<long>(given.Name, source, arity == 1 ? Domain.Vertices : Domain.Edges, new("number", 0))
                .ToDelegate(),
            (GivenRelation relation, { } source) => inputs.Relation(given.Name, source, relation.Arity),
            (GivenRelation { Arity: 1 }, _)
                when signature.Givens.Count(other => other is GivenRelation { Arity: 1 }) == 1 => inputs
                .File.Terminals?.Select(vertex => new[] { vertex })
                .ToList(),
            _ => null,
        };

    private Weighting Weigh(Instance instance, InputReader inputs)
    {
        var chosen = Weighed.ToDictionary(
            each => each,
            each => sources.GetValueOrDefault(each.Name) ?? OwnWeights(each, inputs.File, instance.Path));
        if (chosen.Values.All(source => source is null))
        {
            return new([], Places: 0);
        }

        return signature.IsReal
            ? DecimalWeights.ToReal(Read<double>(), instance.Graph)
            : DecimalWeights.ToWhole(Read<decimal>(), instance.Graph, doubt =>
                terminal.Warn($"{instance.Path}: {doubt}"));

        Dictionary<string, Valuation<T>> Read<T>()
            where T : INumber<T> =>
            chosen.ToDictionary(
                pair => pair.Key.Name,
                pair =>
                    inputs.Numbers<T>(
                        pair.Key.Name,
                        pair.Value ?? new FromNumber("1"),
                        DomainOf(pair.Key),
                        new("weight", T.One)));
    }

    /// <summary>The column that the file weighs by, if it fits this one alone.</summary>
    private FromColumn? OwnWeights(Unknown weighed, GraphFile<string> file, string path)
    {
        string name = weighed.Name;
        bool ofVertices = DomainOf(weighed) == Domain.Vertices;
        string? column = ofVertices ? file.VertexWeightColumn : file.EdgeWeightColumn;
        if (column is null)
        {
            var numeric = file.Attributes.OfEdges.Where(each =>
                each.Cells.Take(1).Any(cell => Numbers.IsNumber(cell.Text)));
            if (!ofVertices && numeric.FirstOrDefault() is { } example)
            {
                terminal.Note(
                    $"{path}: Each edge in {name} weighs 1. A column would be --weights {name}=@{example.Name}.");
            }

            return null;
        }

        if (Weighed.Count(other => DomainOf(other) == Domain.Vertices == ofVertices) > 1)
        {
            terminal.Warn(
                $"{path}: The file's weights fit more than one set, so {name} does not get them. "
                    + $"Say which with --weights {name}=@{column}.");
            return null;
        }

        if (!column.Equals("weight", StringComparison.OrdinalIgnoreCase))
        {
            terminal.Note(
                $"{path}: {name} is weighed by the column {TextFile.Quote(column)}. --weights {name}=1 counts instead."
            );
        }

        return new(column);
    }
}
