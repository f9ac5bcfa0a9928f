using System.Reflection;

namespace TreeDp.Generators.Roslyn;

/// <summary>
/// Links to the diagnostics' page in the repository that the package was built from, if it names one.
/// </summary>
internal static class HelpLinks
{
    private const string Page = "docs/diagnostics.md";

    private static readonly string? RepositoryUrl = typeof(HelpLinks)
        .Assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
        .FirstOrDefault(metadata => metadata.Key == nameof(RepositoryUrl))
        ?.Value;

    public static string? To(string section) => To(RepositoryUrl, section);

    /// <summary>Null unless the repository has a web address; Roslyn accepts no other link.</summary>
    public static string? To(string? repositoryUrl, string section)
    {
        if (!Uri.TryCreate(repositoryUrl, UriKind.Absolute, out var uri) || uri.Scheme is not ("https" or "http"))
        {
            return null;
        }

        // The address of a clone may hold a password, which Authority leaves out.
        var path = uri.AbsolutePath.TrimEnd('/');
        path = path.EndsWith(".git", StringComparison.Ordinal) ? path[..^".git".Length] : path;
        return $"{uri.Scheme}://{uri.Authority}{path}/blob/HEAD/{Page}#{section}";
    }
}
