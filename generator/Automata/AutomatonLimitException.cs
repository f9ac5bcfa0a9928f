namespace TreeDp.Generators.Automata;

/// <summary>The formula needs more than an automaton can hold. The message is a sentence for the user.</summary>
internal sealed class AutomatonLimitException(string message) : Exception(message);
