using TreeDp.Formats.Text;

namespace TreeDp.Formats.Content;

/// <summary>Warns of what is odd in the columns that weigh a graph unasked. Only their use is an error.</summary>
internal static class WeightDoubts
{
    public static void Warn<TVertex>(Attributes<TVertex> attributes)
        where TVertex : notnull
    {
        WarnOfText(attributes.VertexWeights);
        WarnOfText(attributes.EdgeWeights);
        if (attributes is { KeepsLightestEdge: true, EdgeWeights: { } weights })
        {
            try
            {
                var rule = new ParallelRule<decimal>(null, "Of parallel edges the lightest is kept.");
                attributes.ByEdge(weights, weights.Number<decimal>, rule);
            }
            catch (InvalidDataException conflict)
            {
                weights.File.Warnings.Add(conflict.Message);
            }
        }
    }

    private static void WarnOfText(Column? column)
    {
        foreach (var cell in column?.Cells.Where(cell => !Numbers.IsNumber(cell.Text)).Take(1) ?? [])
        {
            column!.File.Warn(cell.Line, column.NotANumber(cell));
        }
    }
}
