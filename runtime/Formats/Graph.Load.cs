namespace TreeDp;

public static partial class Graph
{
    /// <summary>Reads a graph whose vertices are numbers, and drops any warnings.</summary>
    /// <inheritdoc cref="GraphFile.Load(string)"/>
    public static Graph<int> Load(string path) => GraphFile.Load(path).Graph;

    /// <summary>Reads a graph whose vertices are numbers; they keep the file's own.</summary>
    /// <inheritdoc cref="GraphFile.Load(string, GraphFileOptions)"/>
    public static Graph<int> Load(string path, GraphFileOptions options) => GraphFile.Load(path, options).Graph;

    /// <summary>Reads a graph whose vertices are names, and drops any warnings.</summary>
    /// <inheritdoc cref="GraphFile.LoadNamed(string)"/>
    public static Graph<string> LoadNamed(string path) => GraphFile.LoadNamed(path).Graph;

    /// <summary>Reads a graph whose vertices are names. They stay text: <c>007</c> is not <c>7</c>.</summary>
    /// <inheritdoc cref="GraphFile.LoadNamed(string, GraphFileOptions)"/>
    public static Graph<string> LoadNamed(string path, GraphFileOptions options) =>
        GraphFile.LoadNamed(path, options).Graph;
}
