using System.Globalization;
using System.Reflection;
using Basic.Reference.Assemblies;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using TreeDp.Generators;

namespace TreeDp.Benchmarks.Contest;

/// <summary>A formula that went through the generator and the C# compiler, as in a user's Release build.</summary>
internal sealed class CompiledFormula(Type generated)
{
    private const string ClassName = "Problem";

    private static readonly MetadataReference[] References =
    [
        .. Net100.References.All,
        MetadataReference.CreateFromFile(typeof(Graph).Assembly.Location),
    ];

    /// <exception cref="NotSupportedException">The formula has an error.</exception>
    public static CompiledFormula Of(string formula)
    {
        string literal = SymbolDisplay.FormatLiteral(formula, quote: true);
        var compilation = CSharpCompilation.Create(
            $"Formula{Guid.NewGuid():N}",
            [CSharpSyntaxTree.ParseText($"[TreeDp.MsoProblem({literal})] public static partial class {ClassName};")],
            References,
            new(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release));
        CSharpGeneratorDriver
            .Create(new MsoGenerator { ReportsMistakes = true })
            .RunGeneratorsAndUpdateCompilation(compilation, out var output, out var diagnostics);
        using var image = new MemoryStream();
        var error = diagnostics
            .Concat(output.Emit(image).Diagnostics)
            .FirstOrDefault(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
        return error is null
            ? new(Assembly.Load(image.ToArray()).GetType(ClassName, throwOnError: true)!)
            : throw new NotSupportedException($"{error.Id}: {error.GetMessage(CultureInfo.InvariantCulture)}");
    }

    /// <summary>A call of a generated method that gives the value, count or probability as text.</summary>
    /// <exception cref="NotSupportedException">The class has no such method.</exception>
    public Func<CancellationToken, string> Bind(string name, Inputs inputs, SolveOptions options)
    {
        var method =
            generated.GetMethod(name)?.MakeGenericMethod(typeof(int))
            ?? throw new NotSupportedException($"No method {name} is generated.");
        object?[] leading = [.. method.GetParameters()[..^2].Select(parameter => Argument(parameter, inputs))];
        var value = method.ReturnType.GetProperty("Value");
        return token =>
            method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, [.. leading, options, token], null) switch
            {
                null => Case.NoModel,
                var result => $"{value?.GetValue(result) ?? result}",
            };
    }

    /// <summary>The value of the solution that <c>SolveWithin</c> finds, if any, and its bound.</summary>
    public (long? Value, long Bound) SolveWithin(TimeSpan limit, Inputs inputs, SolveOptions options)
    {
        var method = generated.GetMethod(nameof(SolveWithin))!.MakeGenericMethod(typeof(int));
        var leading = method
            .GetParameters()[..^2]
            .Select(parameter => parameter.ParameterType == typeof(TimeSpan) ? limit : Argument(parameter, inputs));
        object?[] arguments = [.. leading, options, CancellationToken.None];
        object? outcome = method.Invoke(null, BindingFlags.DoNotWrapExceptions, null, arguments, null);
        return ((long?)Property(Property(outcome, "Solution"), "Value"), (long)Property(outcome, "Bound")!);

        static object? Property(object? owner, string name) => owner?.GetType().GetProperty(name)!.GetValue(owner);
    }

    private static object? Argument(ParameterInfo parameter, Inputs inputs)
    {
        var type = parameter.ParameterType;
        string name = parameter.Name!;
        if (type == typeof(Graph<int>))
        {
            return inputs.Graph;
        }

        if (inputs.Find(name) is not { } column)
        {
            return parameter.IsOptional ? null : throw new InvalidDataException($"Nothing is given for {name}.");
        }

        return type switch
        {
            _ when type == typeof(int) => inputs.Number(name),
            _ when type == typeof(IEnumerable<int>) => inputs.Set(name),
            _ when type == typeof(Func<int, double>) => column.OfVertex,
            _ when type == typeof(Func<int, int, double>) => column.OfEdge,
            _ when type == typeof(Func<int, long>) => (Func<int, long>)(v => (long)column.OfVertex(v)),
            _ when type == typeof(Func<int, int, long>) => (Func<int, int, long>)(
                (u, v) => (long)column.OfEdge(u, v)),
            _ => throw new InvalidDataException($"No column can fill {name}, which is of type {type}."),
        };
    }
}
