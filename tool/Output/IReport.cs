using TreeDp.Tool.Solving;

namespace TreeDp.Tool.Output;

/// <summary>Prints what became of each graph.</summary>
internal interface IReport
{
    void Write(Answer answer);

    /// <summary>The failure is told on standard error in any case.</summary>
    void Write(string path, Failure failure) { }
}
