namespace TreeDp.Engines.Sparse;

/// <summary>
/// Limits the rows of each unit. What the tables still hold are models, but not always the best. The rows are taken
/// evenly from the cheapest to the dearest, since a dear row that no other dominates is the likeliest to be completed.
/// </summary>
/// <param name="width">The most rows; at least 2.</param>
internal sealed class Beam(int width)
{
    /// <summary>Whether a row was dropped. If not, the tables are exact.</summary>
    public bool HasCut { get; private set; }

    /// <summary>Moves the rows that stay to the front, and returns their number.</summary>
    public int Thin(Span<RankedRow> rows, WorkMeter meter)
    {
        if (rows.Length <= width)
        {
            return rows.Length;
        }

        HasCut = true;
        RankedRow.Sort(rows, meter);
        for (int i = 0; i < width; i++)
        {
            rows[i] = rows[(int)((long)i * (rows.Length - 1) / (width - 1))];
        }

        return width;
    }
}
