using System.Runtime.CompilerServices;

namespace TreeDp.Strategies.Covering;

/// <summary>A set-cover problem: choose columns so that each row has one.</summary>
/// <param name="Columns">The name of each column, by which the caller knows it.</param>
/// <param name="Rows">The columns of each row, ascending, as places in <paramref name="Columns"/>.</param>
/// <param name="ExactRows">
/// So many of the first rows must have exactly one. Each of them has all the columns of one vertex, and no others.
/// </param>
internal sealed record SetCover(int[] Columns, int[][] Rows, int ExactRows)
{
    /// <summary>The rows of each column, ascending.</summary>
    public int[][] RowsOfColumns => field ??= Transpose(Rows, Columns.Length);

    public long Size { get; } = Rows.Sum(row => (long)row.Length) + Columns.Length;

    public bool HasEmptyRow => Array.Exists(Rows, row => row.Length == 0);

    [MethodImpl(Jit.HotIfLarge)]
    public static int[][] Transpose(int[][] lists, int count)
    {
        var sizes = new int[count];
        foreach (int[] list in lists)
        {
            foreach (int item in list)
            {
                sizes[item]++;
            }
        }

        int[][] transposed = Array.ConvertAll(sizes, size => new int[size]);
        for (int i = lists.Length - 1; i >= 0; i--)
        {
            foreach (int item in lists[i])
            {
                transposed[item][--sizes[item]] = i;
            }
        }

        return transposed;
    }

    /// <summary>The exact row of a column, or -1.</summary>
    [MethodImpl(Jit.Inline)]
    public int ExactRowOf(int column) => RowsOfColumns[column] is [var first, ..] && first < ExactRows ? first : -1;

    /// <summary>The problem without some rows and columns.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public SetCover Without(bool[] rows, bool[] columns)
    {
        var places = new int[Columns.Length];
        var names = new List<int>();
        for (int column = 0; column < places.Length; column++)
        {
            places[column] = columns[column] ? -1 : names.Count;
            if (!columns[column])
            {
                names.Add(Columns[column]);
            }
        }

        var kept = new List<int[]>();
        var buffer = new int[Columns.Length + 1];
        for (int row = 0; row < Rows.Length; row++)
        {
            if (!rows[row])
            {
                int count = 0;
                foreach (int column in Rows[row])
                {
                    buffer[count] = places[column];
                    count += places[column] < 0 ? 0 : 1;
                }

                kept.Add(buffer[..count]);
            }
        }

        return new([.. names], [.. kept], rows.AsSpan(0, ExactRows).Count(false));
    }

    /// <summary>What is left when some distinct columns are chosen; null if two exclude each other.</summary>
    public SetCover? After(IEnumerable<int> chosen)
    {
        var rows = new bool[Rows.Length];
        var columns = new bool[Columns.Length];
        foreach (int column in chosen)
        {
            if (columns[column])
            {
                return null;
            }

            int[] settled = ExactRowOf(column) is >= 0 and var exact ? Rows[exact] : [column];
            Array.ForEach(settled, other => columns[other] = true);
            Array.ForEach(RowsOfColumns[column], row => rows[row] = true);
        }

        return Without(rows, columns);
    }
}
