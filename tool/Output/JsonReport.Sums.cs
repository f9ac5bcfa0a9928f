using System.Globalization;
using System.Text.Json;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Output;

// The answers about all solutions at once.
internal sealed partial class JsonReport
{
    private static void WriteSums(Utf8JsonWriter json, Answer answer)
    {
        switch (answer.Result)
        {
            case Chance chance:
                json.WriteNumber("probability", chance.Value);
                break;

            case Distribution distribution:
                json.WriteString("count", distribution.Total.ToString(CultureInfo.InvariantCulture));
                json.WriteStartArray("counts");
                foreach (var (_, value, count) in distribution.Counts)
                {
                    json.WriteStartArray();
                    WriteAmount(value);
                    json.WriteStringValue(count.ToString(CultureInfo.InvariantCulture));
                    json.WriteEndArray();
                }

                json.WriteEndArray();
                break;

            case Marginals marginals:
                WriteSets("marginals", marginals.Sets, json.WriteNumberValue);
                break;

            case WhatIf whatIf:
                WriteSets("whatIf", whatIf.Sets, values => Array.ForEach([values.In, values.Out], WriteAmount));
                break;
        }

        void WriteAmount(Amount? amount) => json.WriteRawValue(amount?.Text ?? "null");

        void WriteSets<T>(string name, List<ValuedSet<T>> sets, Action<T> write)
        {
            json.WriteStartObject(name);
            foreach (var (set, items) in sets)
            {
                json.WriteStartArray(set.Name);
                foreach (var (ends, value) in items)
                {
                    json.WriteStartArray();
                    Array.ForEach(ends, end => WriteName(json, end, answer.Instance.IsNumbered));
                    write(value);
                    json.WriteEndArray();
                }

                json.WriteEndArray();
            }

            json.WriteEndObject();
        }
    }
}
