namespace TreeDp.Generators.Automata.Parts;

/// <summary>"forall x", where the guess and the givens of x decide.</summary>
internal sealed class GuessRequirement(string description, string code) : Part
{
    public override string Description => description;

    public override IEnumerable<string> Introduce => Require(code);
}

/// <summary>"forall x, y: E(x, y) -> ...".</summary>
internal sealed class EdgeRequirement(string description, string[] conjuncts) : Part
{
    public override string Description => description;

    public override IEnumerable<string> Edge => conjuncts.SelectMany(Require);
}

/// <summary>"forall x", where the neighbours of x have a say.</summary>
internal sealed class VertexRequirement(string description, string code, string? hope) : Part
{
    public override string Description => description;

    public override IEnumerable<string> MayForget => Require(hope);

    public override IEnumerable<string> Forget => Require(code);
}

/// <summary>Any other sentence; it reads the tally.</summary>
internal sealed class GraphRequirement(string description, string code, string? hope) : Part
{
    public override string Description => description;

    public override IEnumerable<string> MayAccept => Require(hope);

    public override IEnumerable<string> Accept => Require(code);
}
