namespace TreeDp.Compilation;

/// <summary>A given relation: its tuples one after another.</summary>
internal sealed record Relation(int Arity, int[] Tuples)
{
    private HashSet<Row>? rows;

    public bool Contains(int[] tuple) => (rows ??= [.. Tuples.Chunk(Arity).Select(RowOf)]).Contains(RowOf(tuple));

    private static Row RowOf(int[] tuple) => new(Array.ConvertAll(tuple, vertex => (long)vertex));
}

/// <summary>A given number for each vertex; or for each arc and then each loop.</summary>
/// <param name="Parameter">Its name in the caller's code.</param>
/// <param name="Values">The numbers.</param>
internal sealed record GivenNumbers(string Parameter, long[] Values);
