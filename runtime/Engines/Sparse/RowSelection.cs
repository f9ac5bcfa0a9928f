using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Engines.Sparse;

/// <summary>
/// Sorts the rows of a unit into their groups. If one optimum is enough, it keeps only those that it may need.
/// </summary>
internal sealed unsafe class RowSelection(
    Rules rules,
    StateLayout layout,
    Unit unit,
    SentenceTracker? sentence,
    Optimizations optimizations,
    WorkMeter meter,
    Heap heap)
{
    private readonly Buffer<RankedRow> offered = new(heap);
    private readonly Buffer<RankedRow> sorted = new(heap);
    private readonly Buffer<Extent> extents = new(heap);
    private readonly Dominance? dominance =
        layout.Retention == Retention.Witness ? new(rules, layout, unit, optimizations, meter, heap) : null;
    private readonly SentenceDominance? bySentence =
        sentence is not null
        && layout.Retention == Retention.Witness
        && optimizations.HasFlag(Optimizations.CoveredStates)
            ? new(sentence, layout, meter, heap)
            : null;
    private readonly bool dropsPartitions = optimizations.HasFlag(Optimizations.RepresentativePartitions);
    private readonly Representatives? representatives =
        layout.Retention == Retention.Witness
        && rules.Tracks is { IsEmpty: false, Directed: 0 }
        && optimizations.HasFlag(Optimizations.RepresentativePartitions)
            ? new(rules, layout, unit, optimizations, meter, heap)
            : null;

    /// <summary>Makes room for the rows of a unit.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<RankedRow> Start(int rows) => new(offered.Resize(rows), rows);

    /// <summary>The rows that a group keeps.</summary>
    [MethodImpl(Jit.Inline)]
    public Span<RankedRow> Of(int group)
    {
        Debug.Assert(extents[group].First + extents[group].Count <= sorted.Count, "The rows are in the list.");
        return new(sorted.Items + extents[group].First, extents[group].Count);
    }

    [MethodImpl(Jit.Hot)]
    public void Choose(PreparedStep stage, KeySet groups, KeySet keys)
    {
        bool acrossGroups =
            groups.Count > 1 && dominance is { ComparesGroups: true } && dominance.TryProfile(stage, groups);
        if (acrossGroups)
        {
            offered.Count = dominance!.Filter(offered.Span, keys, oneGroup: false);
        }

        if (bySentence is not null && groups.Count > 1)
        {
            offered.Count = bySentence.Filter(offered.Span, groups, keys);
        }

        offered.Count = stage.CompletionBounds.Beam?.Thin(offered.Span, meter) ?? offered.Count;
        SortByGroup(groups.Count);
        for (int group = 0; dominance is not null && group < groups.Count; group++)
        {
            if (extents[group].Count > 1 && !acrossGroups)
            {
                if (!dropsPartitions)
                {
                    RankedRow.Sort(Of(group), meter);
                }
                else
                {
                    extents[group].Count = dominance.Filter(Of(group), keys, oneGroup: true);
                }
            }

            if (extents[group].Count > 1 && representatives is not null)
            {
                extents[group].Count = representatives.Choose(stage, Of(group), keys, groups[group]);
            }
        }
    }

    /// <summary>Keeps the order within each group.</summary>
    [MethodImpl(Jit.Inline)]
    private void SortByGroup(int groups)
    {
        new Span<Extent>(extents.Resize(groups), groups).Clear();
        foreach (ref var row in offered.Span)
        {
            extents[row.Group].First++;
        }

        for (int group = 0, first = 0; group < groups; group++)
        {
            (extents[group].First, first) = (first, first + extents[group].First);
        }

        sorted.Resize(offered.Count);
        foreach (ref var row in offered.Span)
        {
            ref var extent = ref extents[row.Group];
            sorted[extent.First + extent.Count++] = row;
        }
    }
}
