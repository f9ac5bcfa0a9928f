using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Content;

/// <summary>A value as a file spells it, for a vertex or for an edge as listed.</summary>
internal readonly record struct Cell(int Row, int Line, string Text);

/// <summary>
/// An attribute of vertices or of edges. It stays text until it is used, so an odd cell stops nothing.
/// </summary>
internal sealed class Column(string name, ColumnSet owner)
{
    private static readonly string[] Denials = ["", "false", "no"];

    /// <summary>What programs write for an empty cell.</summary>
    private static readonly string[] Gaps = ["NA", "N/A", "#N/A", "NaN", "null", "None"];

    private readonly List<(int Row, int Line, int End)> cells = [];
    private readonly List<char> characters = [];
    private readonly Dictionary<char, bool> groupMarks = [];

    public string Name => name;

    public TextFile File => owner.File;

    /// <summary>The value of a row that has no cell.</summary>
    public Cell? Default { get; set; }

    /// <summary>The number of cells.</summary>
    public int Count => cells.Count;

    /// <summary>The cells in the order of the file. A later one replaces an earlier one of its row.</summary>
    public IEnumerable<Cell> Cells => Enumerable.Range(0, Count).Select(At);

    public static bool IsGap(string text) => Gaps.Contains(text, StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether a cell says yes: it is not empty, 0, false or no.</summary>
    public static bool IsSet(Cell? cell) =>
        cell is { Text: var text }
        && !Denials.Contains(text, StringComparer.OrdinalIgnoreCase)
        && !IsGap(text)
        && (Numbers.Plain(text) is not { } plain || !IsZero(plain));

    public void Add(int row, string text, int line)
    {
        var trimmed = text.AsSpan().Trim();
        owner.Spend(trimmed.Length, line);
        characters.AddRange(trimmed);
        cells.Add((row, line, characters.Count));
    }

    public void SetDefault(string text, int line = 1) => Default = new(-1, line, text.Trim());

    /// <summary>A look-up of each row's cell, which is null where there is none.</summary>
    public Func<int, Cell?> ByRow(int rows)
    {
        var places = new int[rows];
        for (int i = 0; i < Count; i++)
        {
            places[cells[i].Row] = i + 1;
        }

        return row => places[row] > 0 ? At(places[row] - 1) : Default;
    }

    /// <summary>The number in a cell. A whole type takes 3.0 and 1e3, and never rounds.</summary>
    public T Number<T>(Cell cell)
        where T : INumber<T>
    {
        bool groups = Numbers.DoubtfulMark(cell.Text) is char mark && StandsBetweenThousands(mark, cell);
        string plain = Numbers.Plain(cell.Text, groups) ?? throw File.Error(cell.Line, NotANumber(cell));
        bool isWholeType = T.CreateTruncating(0.5) == T.Zero;
        if (isWholeType && HasFraction(plain))
        {
            throw Error(cell, "is fractional, and a whole number is needed.");
        }

        if (!T.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out var value) || !T.IsFinite(value))
        {
            throw Error(cell, typeof(T) == typeof(long) ? "does not fit 64 bits." : "is too large.");
        }

        return T.IsZero(value) && !IsZero(plain) ? throw Error(cell, "is too small to be told from 0.") : value;
    }

    public string NotANumber(Cell cell) =>
        cell.Text == "" ? $"The {Noun} is missing: its cell is empty." : $"{Describe(cell)} is not a number.";

    public InvalidDataException Error(Cell cell, string fault) => File.Error(cell.Line, $"{Describe(cell)} {fault}");

    /// <summary>The error for a vertex or an edge that has no cell.</summary>
    public InvalidDataException Lacks(string subject) =>
        File.Error($"{subject} has no value in the column {TextFile.Quote(name)}.");

    /// <summary>Whether one of the cells has this decimal mark beyond doubt.</summary>
    public bool HasDecimal(char mark) =>
        characters.Contains(mark) && Cells.Any(cell => Numbers.DecimalMark(cell.Text) == mark);

    private string Noun => name.Any(char.IsLetter) ? TextFile.Quote(name)[1..^1] : $"value in column {name}";

    private static bool IsZero(string plain) => !plain.Split('e', 'E')[0].AsSpan().ContainsAnyInRange('1', '9');

    public static bool HasFraction(string plain)
    {
        if (!plain.AsSpan().ContainsAny(".eE") || IsZero(plain))
        {
            return false;
        }

        string[] parts = plain.Split('e', 'E');
        double exponent = parts is [_, var power] ? double.Parse(power, CultureInfo.InvariantCulture) : 0;
        int point = parts[0].Contains('.') ? parts[0].IndexOf('.') : parts[0].Length;
        int last = parts[0].AsSpan().LastIndexOfAnyInRange('1', '9');
        return (last > point ? last - point : last + 1 - point) > exponent;
    }

    private Cell At(int index)
    {
        var (row, line, end) = cells[index];
        int start = index == 0 ? 0 : cells[index - 1].End;
        return new(row, line, new(CollectionsMarshal.AsSpan(characters)[start..end]));
    }

    private string Describe(Cell cell) => $"The {Noun} {TextFile.Quote(cell.Text)}";

    /// <summary>What the mark in 1,234 or 1.234 is, as the other cells show it.</summary>
    private bool StandsBetweenThousands(char mark, Cell doubtful)
    {
        lock (groupMarks)
        {
            if (!groupMarks.TryGetValue(mark, out bool groups))
            {
                groups = Cells.Any(cell => Numbers.GroupsWith(cell.Text, mark));
                if (!groups && (HasDecimal(mark == '.' ? ',' : '.') || !owner.IsDecimal(mark)))
                {
                    throw Error(
                        doubtful,
                        "is either fractional or has a thousands separator. "
                            + $"Write {doubtful.Text}0 or {doubtful.Text.Replace($"{mark}", "")}.");
                }

                groupMarks[mark] = groups;
            }

            return groups;
        }
    }
}
