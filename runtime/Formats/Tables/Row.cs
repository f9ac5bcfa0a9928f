using TreeDp.Formats.Content;
using TreeDp.Formats.Text;

namespace TreeDp.Formats.Tables;

/// <summary>A row of a table, without the empty cells at its end.</summary>
internal sealed record Row(int Line, string Text, string[] Cells)
{
    public string Quoted => TextFile.Quote(Text);

    /// <summary>Whether it starts with #, as a comment does and a name may.</summary>
    public bool IsHashed => Text.AsSpan().TrimStart() is ['#', ..] || Cells is [['#', ..]];

    /// <summary>Whether the cells are 0, 1, 2 and so on, which pandas writes above columns with no names.</summary>
    public bool IsCount => Cells.Index().All(cell => VertexNames.Number(cell.Item) == cell.Index);

    /// <summary>A cell, which is empty past the end of the row.</summary>
    public string this[int column] => column < Cells.Length ? Cells[column] : "";

    public bool HasNumber(int column) => Numbers.IsNumber(this[column]);
}

/// <summary>A line of text and its number. It has line breaks in it only between quotes.</summary>
internal readonly record struct TextLine(int Number, string Text);

/// <summary>A way to write the rows of a table.</summary>
internal interface INotation
{
    IEnumerable<Row> Rows(IEnumerable<TextLine> lines, TextFile file);
}
