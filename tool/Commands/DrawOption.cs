namespace TreeDp.Tool.Commands;

/// <summary>--draw, which names a picture to write.</summary>
internal sealed class DrawOption(string description) : TargetOption("--draw", "SVG", description);
