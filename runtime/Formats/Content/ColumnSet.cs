using TreeDp.Formats.Text;

namespace TreeDp.Formats.Content;

/// <summary>The columns that one file gives its vertices, or its edges.</summary>
internal sealed class ColumnSet(TextFile file)
{
    /// <summary>The column that means a weight in every format.</summary>
    public const string Weight = "weight";

    private const int MostColumns = 10_000;
    private const int CharactersForEachCell = 6;

    private readonly OrderedDictionary<string, Column> columns = [];

    /// <summary>Some formats let one line give values to many rows; the cells must stay in proportion.</summary>
    private long room = Math.Min(50_000_000 + (50L * file.Utf8Text.Length), Array.MaxLength);

    public TextFile File => file;

    public IReadOnlyList<Column> All => columns.Values;

    /// <summary>Whether the file is saved as it is where a comma is the decimal mark.</summary>
    public bool HasSemicolons { get; init; }

    /// <summary>The column of exactly this name, or else the only one in another letter case, or null.</summary>
    public static Column? Find(IEnumerable<Column> columns, string name) =>
        columns.FirstOrDefault(column => column.Name == name)
        ?? (
            columns.Where(column => column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).ToList()
                is [var only]
                ? only
                : null);

    public Column? Find(string name) => Find(All, name);

    /// <summary>The column of this name, which is added if it is new.</summary>
    public Column Named(string name, int line)
    {
        if (!columns.TryGetValue(name, out var column))
        {
            if (columns.Count == MostColumns)
            {
                throw file.Error(line, $"There are more than {MostColumns} columns.");
            }

            columns[name] = column = new(name, this);
            if (name.Equals(Weight, StringComparison.OrdinalIgnoreCase))
            {
                column.SetDefault("1");
            }
        }

        return column;
    }

    /// <summary>A new column. If the name is taken it gets a number, as in pandas: length.1.</summary>
    public Column New(string name, int line)
    {
        string free = name;
        for (int copy = 1; columns.ContainsKey(free); copy++)
        {
            free = $"{name}.{copy}";
        }

        return Named(free, line);
    }

    public void Add(string name, int row, string text, int line) => Named(name, line).Add(row, text, line);

    /// <summary>Whether a mark is decimal in this file, where a column alone cannot tell.</summary>
    public bool IsDecimal(char mark) => (mark == '.' && !HasSemicolons) || All.Any(column => column.HasDecimal(mark));

    /// <summary>Accounts for a cell of this many characters.</summary>
    public void Spend(int characters, int line)
    {
        room -= characters + CharactersForEachCell;
        if (room < 0)
        {
            throw file.Error(line, "The attributes grow out of all proportion to the size of the file.");
        }
    }
}
