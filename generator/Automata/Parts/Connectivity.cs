using TreeDp.Generators.Checking;

namespace TreeDp.Generators.Automata.Parts;

/// <summary>
/// A set that is connected, a forest or both. Its state, a partition of the bag, belongs to no one vertex,
/// so the runtime keeps it; the automaton's shape names the set.
/// </summary>
internal sealed class Connectivity(DeclaredSet set) : Part
{
    public override string Description =>
        (set.Is(SetModifiers.Connected) ? "connected " : "")
        + (set.Is(SetModifiers.Forest) ? "forest " : "")
        + set.Name;

    public override string Bits => set.Is(SetModifiers.Connected) ? "k log k + 1" : "k log k";
}
