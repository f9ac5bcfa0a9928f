using TreeDp.CompilerServices;
using TreeDp.Model;

namespace TreeDp.Compilation;

/// <summary>
/// An automaton whose states and tallies are numbers, so that nothing behind it is compiled anew for each formula.
/// A rejection is -1, and tally 0 is zero. The transitions are those of <see cref="IAutomaton{TState, TTally}"/>.
/// </summary>
internal abstract class NumberedAutomaton(AutomatonShape shape) : ITallyAutomaton
{
    public AutomatonShape Shape => shape;

    public abstract int Introduce(ulong facts, long[] numbers, long guess);

    public abstract int Edge(int x, int y, EdgeView edge);

    public abstract int Forget(int x);

    public abstract int Join(int left, int right);

    public abstract int Add(int left, int right);

    /// <summary>The sum of the surveys of all vertices.</summary>
    public abstract int Survey(ulong[]? facts, int vertexCount);

    public abstract int TallyEdge(ulong sets, long[] numbers);

    public abstract bool MayAccept(int tally);

    public abstract bool Accept(int tally);

    public abstract ulong VertexSets(int x);

    public abstract ulong EdgeSets(long guess);
}

/// <inheritdoc/>
internal sealed class NumberedAutomaton<TState, TTally> : NumberedAutomaton
    where TState : struct, IEquatable<TState>
    where TTally : struct, IEquatable<TTally>
{
    private readonly IAutomaton<TState, TTally> automaton;
    private readonly INumericAutomaton<TState, TTally>? numeric;
    private readonly Numbering<TState> states = new();
    private readonly Numbering<TTally> tallies = new();

    public NumberedAutomaton(IAutomaton<TState, TTally> automaton)
        : base(automaton.Shape)
    {
        this.automaton = automaton;
        numeric = automaton as INumericAutomaton<TState, TTally>;
        tallies.Of(default);
    }

    public override int Introduce(ulong facts, long[] numbers, long guess) =>
        (
            numeric is null
                ? automaton.Introduce(facts, guess, out var x)
                : numeric.Introduce(facts, numbers, guess, out x))
            ? states.Of(x)
            : -1;

    public override int Edge(int x, int y, EdgeView edge)
    {
        var state = states[x];
        return automaton.Edge(ref state, states[y], edge) ? states.Of(state) : -1;
    }

    public override int Forget(int x) => automaton.Forget(states[x], out var tally) ? tallies.Of(tally) : -1;

    public override int Join(int left, int right) => states.Of(automaton.Join(states[left], states[right]));

    public override int Add(int left, int right) => tallies.Of(automaton.Add(tallies[left], tallies[right]));

    public override int Survey(ulong[]? facts, int vertexCount)
    {
        var sum = default(TTally);
        if (facts is not null || !automaton.Survey(0).Equals(sum))
        {
            for (int v = 0; v < vertexCount; v++)
            {
                sum = automaton.Add(sum, automaton.Survey(facts?[v] ?? 0));
            }
        }

        return tallies.Of(sum);
    }

    public override int TallyEdge(ulong sets, long[] numbers) =>
        tallies.Of(numeric is null ? automaton.TallyEdge(sets) : numeric.TallyEdge(sets, numbers));

    public override bool MayAccept(int tally) => automaton.MayAccept(tallies[tally]);

    public override bool Accept(int tally) => automaton.Accept(tallies[tally]);

    public override ulong VertexSets(int x) => automaton.VertexSets(states[x]);

    public override ulong EdgeSets(long guess) => automaton.EdgeSets(guess);
}
