namespace TreeDp.Tool.Inputs;

/// <summary>The NAME=VALUE pairs of --given, --weights or --probabilities.</summary>
internal static class Assignments
{
    /// <param name="option">The option's name.</param>
    /// <param name="pairs">What the user wrote after it.</param>
    /// <param name="kind">What a name stands for, such as "given".</param>
    /// <param name="known">The problem's names of that kind.</param>
    public static Dictionary<string, string> Parse(string option, string[] pairs, string kind, string[] known)
    {
        var values = new Dictionary<string, string>();
        foreach (string pair in pairs)
        {
            if (pair.Split('=', 2) is not [var name, [_, ..] value])
            {
                throw new InvalidDataException(
                    $"{option} takes NAME=VALUE, such as {option} {known.FirstOrDefault("S")}=..., not '{pair}'.");
            }

            if (!known.Contains(name))
            {
                string all = known is [] ? "none" : string.Join(", ", known);
                throw new InvalidDataException($"{option}: The problem has no {kind} '{name}'. It has {all}.");
            }

            if (!values.TryAdd(name, value))
            {
                throw new InvalidDataException($"{option} {name} is there twice.");
            }
        }

        return values;
    }
}
