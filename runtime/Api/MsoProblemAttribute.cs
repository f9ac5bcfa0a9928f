namespace TreeDp;

/// <summary>Gives a partial class the methods that solve, count, list and sample the models of a formula.</summary>
/// <param name="formula">The problem, such as <c>min S: forall x, y: E(x, y) -&gt; S(x) | S(y)</c>.</param>
[AttributeUsage(AttributeTargets.Class, Inherited = false)]
public sealed class MsoProblemAttribute(string formula) : Attribute
{
    /// <summary>The problem as written.</summary>
    public string Formula { get; } = formula;
}
