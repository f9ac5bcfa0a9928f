using System.Globalization;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Output;

/// <summary>Results for a program: one line of JSON for each graph.</summary>
internal sealed partial class JsonReport(TextWriter writer) : IReport
{
    public void Write(Answer answer) =>
        WriteLine(
            answer.Instance.Path,
            answer.Result switch
            {
                NoSolution or Tally { Count.IsZero: true } or Distribution { Counts: [] } => "unsatisfiable",
                Solution { IsOptimal: false } => "feasible",
                Undecided => "limit",
                _ => "solved",
            },
            json =>
            {
                if (answer.Result is Tally tally)
                {
                    json.WriteString("count", tally.Count.ToString(CultureInfo.InvariantCulture));
                }

                if (answer.Result is Solution solution)
                {
                    json.WritePropertyName("value");
                    json.WriteRawValue(solution.Value.Text);
                    json.WriteStartObject("sets");
                    solution.Sets.ForEach(set => WriteSet(json, set, answer.Instance.IsNumbered));
                    json.WriteEndObject();
                }

                if (answer.Result is Undecided)
                {
                    json.WriteString("message", answer.Result.Summary);
                }

                if (((answer.Result as Solution)?.Bound ?? (answer.Result as Undecided)?.Bound) is { } bound)
                {
                    json.WritePropertyName("bound");
                    json.WriteRawValue(bound.Text);
                }

                WriteSums(json, answer);
                json.WriteNumber("width", answer.Width);
                json.WritePropertyName("seconds");
                json.WriteRawValue(answer.Seconds.ToString("0.0#####", CultureInfo.InvariantCulture));
            });

    public void Write(string path, Failure failure) =>
        WriteLine(path, failure.Code == ExitCode.Limit ? "limit" : "error", json =>
            json.WriteString("message", failure.Message));

    private static void WriteSet(Utf8JsonWriter json, SolutionSet set, bool isNumbered)
    {
        json.WriteStartArray(set.Name);
        foreach (string vertex in set.Vertices ?? Enumerable.Empty<string>())
        {
            WriteVertex(vertex);
        }

        foreach (var (u, v) in set.Edges ?? Enumerable.Empty<(string, string)>())
        {
            json.WriteStartArray();
            WriteVertex(u);
            WriteVertex(v);
            json.WriteEndArray();
        }

        foreach (var (vertex, number) in set.Numbers ?? Enumerable.Empty<KeyValuePair<string, int>>())
        {
            json.WriteStartArray();
            WriteVertex(vertex);
            json.WriteNumberValue(number);
            json.WriteEndArray();
        }

        json.WriteEndArray();

        void WriteVertex(string name) => WriteName(json, name, isNumbered);
    }

    private static void WriteName(Utf8JsonWriter json, string name, bool isNumbered)
    {
        if (isNumbered)
        {
            json.WriteRawValue(name, skipInputValidation: true);
        }
        else
        {
            json.WriteStringValue(name);
        }
    }

    private void WriteLine(string path, string status, Action<Utf8JsonWriter> writeRest)
    {
        var line = new MemoryStream();
        using (var json = new Utf8JsonWriter(line, new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping }))
        {
            json.WriteStartObject();
            json.WriteString("file", path);
            json.WriteString("status", status);
            writeRest(json);
            json.WriteEndObject();
        }

        writer.WriteLine(Encoding.UTF8.GetString(line.GetBuffer(), 0, (int)line.Length));
    }
}
