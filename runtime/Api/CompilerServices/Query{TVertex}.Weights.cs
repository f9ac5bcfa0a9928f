using TreeDp.Api;
using TreeDp.Model;

namespace TreeDp.CompilerServices;

// The first set or number that is put into the objective gives its direction. Either all have real weights, or none.
public sealed partial class Query<TVertex>
{
    /// <summary>Puts a set of vertices into the objective.</summary>
    public Query<TVertex> WeighVertices(int set, bool maximize, Func<TVertex, long>? weight) =>
        Weigh(new(Weighable.Vertices, set, maximize) { Wholes = weight is null ? null : OfVertices(weight) });

    /// <summary>Puts a set of edges into the objective.</summary>
    public Query<TVertex> WeighEdges(int set, bool maximize, Func<TVertex, TVertex, long>? weight) =>
        Weigh(
            new(Weighable.Edges, set, maximize) { Wholes = weight is null ? null : OfArcs(weight, isSymmetric: true) });

    /// <summary>Puts a set of arcs into the objective.</summary>
    public Query<TVertex> WeighArcs(int set, bool maximize, Func<TVertex, TVertex, long>? weight) =>
        Weigh(
            new(Weighable.Arcs, set, maximize) { Wholes = weight is null ? null : OfArcs(weight, isSymmetric: false) });

    /// <summary>Puts a number to find into the objective.</summary>
    public Query<TVertex> WeighNumber(int number, bool maximize, Func<TVertex, long>? weight) =>
        Weigh(new(Weighable.Number, number, maximize) { Wholes = weight is null ? null : OfVertices(weight) });

    /// <summary>Puts a set of vertices with real weights into the objective.</summary>
    public Query<TVertex> WeighRealVertices(int set, bool maximize, string parameter, Func<TVertex, double>? weight) =>
        Weigh(new(Weighable.Vertices, set, maximize) { Reals = Finite(parameter, weight) });

    /// <summary>Puts a set of edges with real weights into the objective.</summary>
    public Query<TVertex> WeighRealEdges(
        int set,
        bool maximize,
        string parameter,
        Func<TVertex, TVertex, double>? weight
    ) => Weigh(new(Weighable.Edges, set, maximize) { Reals = Finite(parameter, weight, isSymmetric: true) });

    /// <summary>Puts a set of arcs with real weights into the objective.</summary>
    public Query<TVertex> WeighRealArcs(
        int set,
        bool maximize,
        string parameter,
        Func<TVertex, TVertex, double>? weight
    ) => Weigh(new(Weighable.Arcs, set, maximize) { Reals = Finite(parameter, weight, isSymmetric: false) });

    /// <summary>Puts a number to find with real weights into the objective.</summary>
    public Query<TVertex> WeighRealNumber(int number, bool maximize, string parameter, Func<TVertex, double>? weight) =>
        Weigh(new(Weighable.Number, number, maximize) { Reals = Finite(parameter, weight) });

    private static ArgumentException NotFinite(string parameter, double weight, string place) =>
        new($"The weight {parameter} is {weight} at {place}, but a weight must be a finite number.", parameter);

    private Query<TVertex> Weigh(Weighing weighing)
    {
        weighings.Add(weighing);
        return this;
    }

    private double[] Finite(string parameter, Func<TVertex, double>? weight) =>
        OfVertices(v =>
            (weight?.Invoke(v) ?? 1) is var value && double.IsFinite(value)
                ? value
                : throw NotFinite(parameter, value, $"the vertex {v}"));

    private double[] Finite(string parameter, Func<TVertex, TVertex, double>? weight, bool isSymmetric) =>
        OfArcs(
            (u, v) =>
                (weight?.Invoke(u, v) ?? 1) is var value && double.IsFinite(value)
                    ? value
                    : throw NotFinite(parameter, value, $"the edge ({u}, {v})"),
            isSymmetric);

    private T[] OfVertices<T>(Func<TVertex, T> valueOf)
    {
        var values = new T[graph.VertexCount];
        for (int v = 0; v < values.Length; v++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            values[v] = valueOf(graph.Vertices[v]);
        }

        return values;
    }

    private T[] OfArcs<T>(Func<TVertex, TVertex, T> valueOf, bool isSymmetric) =>
        LinearForm.WeighArcs(
            graph.Adjacency,
            (u, v) => valueOf(graph.Vertices[u], graph.Vertices[v]),
            isSymmetric,
            cancellationToken);
}
