using Microsoft.CodeAnalysis;
using TreeDp.Generators.Diagnostics;
using static Microsoft.CodeAnalysis.DiagnosticSeverity;

namespace TreeDp.Generators.Roslyn;

/// <summary>Every diagnostic. They are spelled out so that release tracking can read them.</summary>
internal static class Descriptors
{
    private const string Category = "TreeDp";
    private const string Message = "{0}";

    /// <summary>
    /// A silenced error would leave a stub that throws. The first tag stops <c>#pragma</c> and <c>NoWarn</c>, and the
    /// second <c>[SuppressMessage]</c>.
    /// </summary>
    private static readonly string[] Mandatory =
    [
        WellKnownDiagnosticTags.NotConfigurable,
        WellKnownDiagnosticTags.Compiler,
    ];

    private static readonly DiagnosticDescriptor Syntax = new(
        "MSO001",
        "The formula has a syntax error",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso001"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor UnknownName = new(
        "MSO002",
        "A name is not declared",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso002"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor UnboundVariable = new(
        "MSO003",
        "A variable is not bound",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso003"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor WrongArity = new(
        "MSO004",
        "An atom has the wrong number of arguments",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso004"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor DuplicateName = new(
        "MSO005",
        "A name is declared twice",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso005"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor WrongKind = new(
        "MSO006",
        "A name stands for another kind of thing",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso006"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor Unguarded = new(
        "MSO007",
        "A quantifier is not guarded by an edge",
        Message,
        Category,
        Info,
        true,
        helpLinkUri: HelpLinks.To("mso007"));

    private static readonly DiagnosticDescriptor ThirdVariable = new(
        "MSO008",
        "A neighbour test speaks of a third vertex",
        Message,
        Category,
        Info,
        true,
        helpLinkUri: HelpLinks.To("mso008"));

    private static readonly DiagnosticDescriptor BadNumber = new(
        "MSO009",
        "A number is out of range",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso009"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor Limit = new(
        "MSO010",
        "The formula is past a limit",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso010"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor NotPartial = new(
        "MSO011",
        "A type is not partial",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso011"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor FileLocal = new(
        "MSO012",
        "A type is local to its file",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso012"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor Internal = new(
        "MSO013",
        "TreeDp failed on a formula",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso013"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor BadModifier = new(
        "MSO014",
        "Modifiers or binders do not go together",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso014"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor NotLinear = new(
        "MSO015",
        "A term is not linear",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso015"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor BadDistance = new(
        "MSO016",
        "A distance is not compared with givens",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso016"),
        customTags: Mandatory);

    private static readonly DiagnosticDescriptor Unused = new(
        "MSO101",
        "A name is never used",
        Message,
        Category,
        Warning,
        true,
        helpLinkUri: HelpLinks.To("mso101"));

    private static readonly DiagnosticDescriptor ConstantSentence = new(
        "MSO102",
        "A sentence is always true or always false",
        Message,
        Category,
        Warning,
        true,
        helpLinkUri: HelpLinks.To("mso102"));

    private static readonly DiagnosticDescriptor SuspiciousGuard = new(
        "MSO103",
        "A guard has the wrong connective",
        Message,
        Category,
        Warning,
        true,
        helpLinkUri: HelpLinks.To("mso103"));

    public static readonly DiagnosticDescriptor FractionalWeight = new(
        "MSO201",
        "A weight has a fraction, and its binder is not real",
        Message,
        Category,
        Error,
        true,
        helpLinkUri: HelpLinks.To("mso201"),
        customTags: Mandatory);

    public static readonly DiagnosticDescriptor OneOrderLookup = new(
        "MSO202",
        "A function on edges looks up its ends in one order only",
        Message,
        Category,
        Info,
        true,
        helpLinkUri: HelpLinks.To("mso202"));

    public static IEnumerable<DiagnosticDescriptor> OfMistakes =>
        Enum.GetValues(typeof(MistakeKind)).Cast<MistakeKind>().Select(Of);

    public static DiagnosticDescriptor Of(MistakeKind kind) =>
        kind switch
        {
            MistakeKind.Syntax => Syntax,
            MistakeKind.UnknownName => UnknownName,
            MistakeKind.UnboundVariable => UnboundVariable,
            MistakeKind.WrongArity => WrongArity,
            MistakeKind.DuplicateName => DuplicateName,
            MistakeKind.WrongKind => WrongKind,
            MistakeKind.Unguarded => Unguarded,
            MistakeKind.ThirdVariable => ThirdVariable,
            MistakeKind.BadNumber => BadNumber,
            MistakeKind.Limit => Limit,
            MistakeKind.NotPartial => NotPartial,
            MistakeKind.FileLocal => FileLocal,
            MistakeKind.BadModifier => BadModifier,
            MistakeKind.NotLinear => NotLinear,
            MistakeKind.BadDistance => BadDistance,
            MistakeKind.Unused => Unused,
            MistakeKind.ConstantSentence => ConstantSentence,
            MistakeKind.SuspiciousGuard => SuspiciousGuard,
            _ => Internal,
        };
}
