using System.Text.Json;
using TreeDp.Formats.Content;
using TreeDp.Formats.Tables;
using TreeDp.Formats.Text;
using Members = System.Collections.Generic.List<(string Key, System.Text.Json.JsonElement Value)>;

namespace TreeDp.Formats.Readers.Markup;

/// <summary>An edge in JSON: its two ends, and its other members.</summary>
internal readonly record struct JsonLink(JsonElement Source, JsonElement Target, Members Members);

/// <summary>The ways in which JSON lists edges: as objects, as short lists, or as a table of pandas.</summary>
internal sealed class JsonLinks(JsonText json)
{
    /// <summary>Objects whose members count as those of the node or the link that holds them.</summary>
    private static readonly string[] Wrappers = ["data", "attributes", "metadata", "properties", "position"];

    public static Members MembersOf(JsonElement item)
    {
        Members members = [];
        if (item.ValueKind == JsonValueKind.Object)
        {
            foreach (var member in item.EnumerateObject())
            {
                if (member.Value.ValueKind == JsonValueKind.Object && Wrappers.Contains(member.Name))
                {
                    members.AddRange(member.Value.EnumerateObject().Select(inner => (inner.Name, inner.Value)));
                }
                else
                {
                    members.Add((member.Name, member.Value));
                }
            }
        }

        return members;
    }

    public static JsonElement? Remove(Members members, string key)
    {
        int index = members.FindIndex(member => member.Key == key);
        JsonElement? value = index < 0 ? null : members[index].Value;
        members.RemoveAll(member => member.Key == key);
        return value;
    }

    public IEnumerable<JsonLink> OfList(IEnumerable<JsonElement> links)
    {
        var keys = EndKeys(MembersOf(links.FirstOrDefault()).ConvertAll(member => member.Key)) ?? ("source", "target");
        return links.Select(link =>
            link.ValueKind == JsonValueKind.Array && link.GetArrayLength() is 2 or 3
                ? OfTuple(link)
                : OfMembers(MembersOf(link), keys, link));
    }

    /// <summary>The rows of a data frame, written row by row or column by column; null if this is none.</summary>
    public IEnumerable<JsonLink>? OfFrame(JsonElement frame)
    {
        if (JsonText.Member(frame, "columns") is { } header && JsonText.Member(frame, "data") is { } rows)
        {
            List<string> names = [.. json.Items(header).Select(name => JsonText.Text(name))];
            var ends = EndKeys(names) ?? throw json.Error(header, "No two columns are headed like source and target.");
            return json.Items(rows).Select(row => OfMembers([.. names.Zip(json.Items(row))], ends, row));
        }

        var columns = MembersOf(frame);
        if (EndKeys(columns.ConvertAll(column => column.Key)) is not { } keys
            || !columns.TrueForAll(column => column.Value.ValueKind is JsonValueKind.Array or JsonValueKind.Object))
        {
            return null;
        }

        return columns
            .SelectMany(column => Cells(column.Value).Select(cell => (cell.Row, Member: (column.Key, cell.Value))))
            .GroupBy(cell => cell.Row, cell => cell.Member)
            .Select(row => OfMembers([.. row], keys, row.First().Value));
    }

    private static IEnumerable<(string Row, JsonElement Value)> Cells(JsonElement column) =>
        column.ValueKind == JsonValueKind.Array
            ? column.EnumerateArray().Select((value, row) => ($"{row}", value))
            : column.EnumerateObject().Select(cell => (cell.Name, cell.Value));

    private static (string Source, string Target)? EndKeys(List<string> keys) =>
        EndColumns.Find(keys) is { } ends ? (keys[ends.Source], keys[ends.Target]) : null;

    private static JsonLink OfTuple(JsonElement link) =>
        new(
            link[0],
            link[1],
            link.GetArrayLength() == 2 ? []
            : link[2].ValueKind == JsonValueKind.Object ? MembersOf(link[2])
            : [(ColumnSet.Weight, link[2])]);

    private JsonLink OfMembers(Members members, (string Source, string Target) keys, JsonElement place)
    {
        return new(End(keys.Source), End(keys.Target), members);

        JsonElement End(string key) =>
            Remove(members, key) is { ValueKind: not JsonValueKind.Null } end
            && !(end.ValueKind == JsonValueKind.String && end.ValueEquals(""))
                ? end
                : throw json.Error(place, $"This link has no {TextFile.Quote(key)}.");
    }
}
