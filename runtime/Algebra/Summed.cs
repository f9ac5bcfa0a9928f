using TreeDp.Model;

namespace TreeDp.Algebra;

/// <summary>The outcome of an attempt that has summed up all models.</summary>
internal sealed class Summed<T>(T sum) : Outcome
{
    public T Sum => sum;

    public override string Summary => "solved";
}
