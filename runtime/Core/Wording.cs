namespace TreeDp.Core;

/// <summary>Phrases for what the public types print.</summary>
internal static class Wording
{
    public static string Count(long count, string one, string many) => $"{count} {(count == 1 ? one : many)}";
}
