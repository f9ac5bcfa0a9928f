namespace TreeDp.Tests.Support;

/// <summary>A fact that is skipped when the data folder is missing.</summary>
internal sealed class DataFactAttribute : FactAttribute
{
    public DataFactAttribute() => Skip = Repository.MissingData;
}

/// <summary>A theory that is skipped when the data folder is missing.</summary>
internal sealed class DataTheoryAttribute : TheoryAttribute
{
    public DataTheoryAttribute() => Skip = Repository.MissingData;
}
