namespace TreeDp.Tests.Support;

/// <summary>The checkout that the tests were built from, and the data folder beside it.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string? MissingData { get; } =
        Directory.Exists(Data()) ? null : "The folder ../shared/data is not beside the checkout.";

    public static string Data(string path = "") => Path.GetFullPath(Path.Combine(Root, "..", "shared", "data", path));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "TreeDp.Generators.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run outside the checkout.");
        }

        return folder.FullName;
    }
}
