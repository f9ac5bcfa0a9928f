using System.Runtime.CompilerServices;

namespace TreeDp.Strategies.Covering;

/// <summary>
/// The classic reductions of set cover, each of which keeps an optimum: a row with one column needs it; a row that has
/// all columns of another is covered with it; a column is needless if another has all its rows and is no dearer.
/// An exact row stays, and its columns replace only each other.
/// </summary>
/// <param name="mayReplace">Whether one named column weighs no more than another. No weight is negative.</param>
/// <param name="budget">Counts the work.</param>
/// <param name="cancellationToken">Stops it.</param>
internal sealed class CoverRules(
    Func<int, int, bool> mayReplace,
    WorkBudget budget,
    CancellationToken cancellationToken)
{
    private const int WorkPerEntry = 20;

    /// <summary>Along a path, each round frees only the next few rows. Tables are quicker there.</summary>
    private const int LeastPartRemoved = 200;

    /// <summary>Applies the rules while they remove much; null if that shows that there is no cover.</summary>
    /// <param name="cover">The problem.</param>
    /// <param name="needed">Receives the names of the columns that are chosen.</param>
    public SetCover? Reduce(SetCover cover, List<int> needed)
    {
        long before;
        do
        {
            before = cover.Size;
            budget.Spend(WorkPerEntry * before);
            int[] only = [.. cover.Rows.Where(row => row.Length == 1).Select(row => row[0]).Distinct()];
            needed.AddRange(only.Select(column => cover.Columns[column]));
            if ((only.Length == 0 ? cover : cover.After(only)) is not { } rest || rest.HasEmptyRow)
            {
                return null;
            }

            cover = rest.Without(ImpliedRows(rest), new bool[rest.Columns.Length]);
            cover = cover.Without(new bool[cover.Rows.Length], NeedlessColumns(cover));
        } while ((before - cover.Size) * LeastPartRemoved > before);

        return cover;
    }

    /// <summary>Any list that holds all of this one is among those that hold its rarest item.</summary>
    [MethodImpl(Jit.Inline)]
    private static int[] PossibleSupersets(int[] list, int[][] holders)
    {
        int[] fewest = holders[list[0]];
        foreach (int item in list)
        {
            fewest = holders[item].Length < fewest.Length ? holders[item] : fewest;
        }

        return fewest;
    }

    [MethodImpl(Jit.Inline)]
    private static bool IsSubset(int[] small, int[] large)
    {
        int spare = large.Length - small.Length;
        for (int i = 0, j = 0; i < small.Length && spare >= 0; j++)
        {
            if (large[j] > small[i])
            {
                return false;
            }

            spare -= large[j] < small[i] ? 1 : 0;
            i += large[j] == small[i] ? 1 : 0;
        }

        return spare >= 0;
    }

    [MethodImpl(Jit.HotIfLarge)]
    private bool[] ImpliedRows(SetCover cover)
    {
        var rows = cover.Rows;
        var implied = new bool[rows.Length];
        for (int row = 0; row < rows.Length; row++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            foreach (int other in implied[row] ? [] : PossibleSupersets(rows[row], cover.RowsOfColumns))
            {
                implied[other] =
                    implied[other] || (other != row && other >= cover.ExactRows && IsSubset(rows[row], rows[other]));
            }
        }

        return implied;
    }

    [MethodImpl(Jit.HotIfLarge)]
    private bool[] NeedlessColumns(SetCover cover)
    {
        var columns = cover.RowsOfColumns;
        var needless = new bool[columns.Length];
        for (int column = 0; column < columns.Length; column++)
        {
            cancellationToken.ThrowIfCancellationRequested();
            int name = cover.Columns[column];
            needless[column] = columns[column].Length == 0;
            foreach (int other in columns[column].Length == 0 ? [] : PossibleSupersets(columns[column], cover.Rows))
            {
                if (
                    other != column
                    && !needless[other]
                    && IsSubset(columns[column], columns[other])
                    && mayReplace(cover.Columns[other], name)
                    && cover.ExactRowOf(other) == cover.ExactRowOf(column))
                {
                    needless[column] = true;
                    break;
                }
            }
        }

        return needless;
    }
}
