using System.Diagnostics;
using System.Runtime.CompilerServices;
using TreeDp.Algebra;
using TreeDp.Engines.Sparse;
using TreeDp.Model;
using TreeDp.Planning;

namespace TreeDp.Engines;

/// <summary>One way to a state, as full tables list it.</summary>
/// <param name="Left">The state of the left input.</param>
/// <param name="Right">The state of the right input.</param>
/// <param name="Guess">The guess of the pivot.</param>
/// <param name="Moves">The moves of its edges; see <see cref="Plan.Apply"/>.</param>
/// <param name="Surcharge">How much more it costs than the table says of the state.</param>
internal readonly record struct Way(long Left, long Right, int Guess, int Moves, ulong Surcharge);

/// <summary>
/// Tables that are all still there, so that every way to a state can be listed. The root's state is 0.
/// </summary>
internal interface IFullTables
{
    void ListWays(int step, long state, Buffer<Way> ways);

    /// <summary>Writes the guess of each axis of the step.</summary>
    void ReadGuesses(int step, long state, Span<int> guesses);
}

/// <summary>
/// The states and derivations that models use, as a flat graph for passes up and down. It is read from full tables
/// of either kind, and holds all models that cost at most a slack more than the optimum, and perhaps others.
/// </summary>
/// <remarks>
/// Node 0 is the root, and the inputs of a node have higher numbers. <see cref="Nothing"/> stands for a missing input.
/// </remarks>
internal sealed unsafe class DerivationGraph
{
    public const int Nothing = -1;

    private const int WorkPerWay = 30;
    private readonly Heap heap;
    private readonly Extent[] nodesOfStep;
    private readonly Buffer<int> firstDerivations;
    private readonly Buffer<Derivation> derivations;
    private readonly Buffer<Choice> choices;
    private readonly Buffer<ulong> edgeSets;

    /// <exception cref="OutgrownException">The heap or the budget is too small.</exception>
    public DerivationGraph(Rules rules, Plan plan, IFullTables tables, ulong slack, WorkBudget budget, Heap heap)
    {
        Rules = rules;
        Plan = plan;
        this.heap = heap;
        nodesOfStep = new Extent[plan.Count];
        firstDerivations = new(heap);
        derivations = new(heap);
        choices = new(heap);
        edgeSets = new(heap);
        new Reader(this, tables, budget).Read(slack);
    }

    public Rules Rules { get; }

    public Plan Plan { get; }

    public int NodeCount => (int)firstDerivations.Count - 1;

    /// <summary>Whether the slack left nothing out.</summary>
    public bool IsWhole { get; private set; } = true;

    /// <summary>What derivations choose; many share one.</summary>
    public ReadOnlySpan<Choice> Choices => choices.Span;

    public Extent NodesOf(int step) => nodesOfStep[step];

    /// <summary>Their inputs are nodes, and their choice is one of <see cref="Choices"/>. There may be none.</summary>
    [MethodImpl(Jit.Inline)]
    public ReadOnlySpan<Derivation> DerivationsOf(int node)
    {
        Debug.Assert(firstDerivations[node + 1] <= derivations.Count, "The node's derivations are all recorded.");
        return new(derivations.Items + firstDerivations[node], firstDerivations[node + 1] - firstDerivations[node]);
    }

    /// <summary>The sets that hold each edge that a choice settles, in the order of its step's axes.</summary>
    public ReadOnlySpan<ulong> EdgeSetsOf(in Choice choice) =>
        new(edgeSets.Items + choice.Edges.First, choice.Edges.Count);

    /// <inheritdoc cref="Weigh{TAlgebra, T}"/>
    public ulong* Weigh<TAlgebra>(TAlgebra algebra)
        where TAlgebra : struct, IAlgebra => Weigh<TAlgebra, ulong>(algebra);

    /// <summary>The weight of each choice: that of its pivot, if it is forgotten, times those of its edges.</summary>
    [MethodImpl(Jit.HotIfLarge)]
    public T* Weigh<TAlgebra, T>(TAlgebra algebra)
        where TAlgebra : struct, IWeights<T>
        where T : unmanaged
    {
        T* weights = heap.Allocate<T>(choices.Count);
        for (int c = 0; c < choices.Count; c++)
        {
            ref readonly var choice = ref choices[c];
            ref readonly var step = ref Plan[choice.Step];
            var guess = Rules.AlphabetOf(step.Pivot).Guesses[choice.Guess];
            weights[c] = step.Forgets ? algebra.OfVertex(step.Pivot, guess) : TAlgebra.One;
            int next = choice.Edges.First;
            foreach (var axis in choice.Edges.Count == 0 ? default : Plan.Axes(step))
            {
                weights[c] =
                    axis.Arc < 0
                        ? weights[c]
                        : TAlgebra.Times(weights[c], algebra.OfEdge(axis.Arc, edgeSets[next++]));
            }
        }

        return weights;
    }

    /// <summary>Room for a value of each node, and of <see cref="Nothing"/>.</summary>
    public T* NewValues<T>(T initial)
        where T : unmanaged
    {
        T* values = heap.Allocate<T>(NodeCount + 1L);
        for (int node = 0; node <= NodeCount; node++)
        {
            values[node] = initial;
        }

        return values - Nothing;
    }

    /// <summary>Writes a choice into a model, in which those of the steps above are already.</summary>
    public void Apply(int choice, Assignment model) =>
        Plan.Apply(choices[choice].Step, choices[choice].Guess, choices[choice].Moves, model);

    /// <summary>The guess of a step's pivot, and the moves of its edges with the sets that they put them in.</summary>
    internal readonly record struct Choice(int Step, int Guess, int Moves, Extent Edges);

    /// <summary>
    /// Walks down the steps. Each passes on the states of its inputs that it uses, with the slack left.
    /// </summary>
    private sealed class Reader(DerivationGraph graph, IFullTables tables, WorkBudget budget)
    {
        private readonly Plan plan = graph.Plan;
        private readonly Buffer<Way> ways = new(graph.heap);
        private readonly Buffer<Visit> visits = new(graph.heap);
        private readonly Inputs left = new(graph.heap);
        private readonly Inputs right = new(graph.heap);

        private readonly Buffer<int> choiceOfKey = new(graph.heap);
        private readonly int[] guesses = new int[graph.Plan.Tree.Width + 1];
        private readonly KeySet keys = new(graph.heap, 2);

        public void Read(ulong slack)
        {
            // Steps are read in the order in which their nodes are numbered.
            var queue = new Queue<int>([plan.Count - 1]);
            visits.Add(new(0, slack));
            graph.nodesOfStep[^1] = new(0, 1);
            while (queue.TryDequeue(out int index))
            {
                ReadStep(index);
                foreach (int input in plan[index].InputSteps)
                {
                    queue.Enqueue(input);
                }
            }

            graph.firstDerivations.Add((int)graph.derivations.Count);
            graph.heap.Free(visits.Items);
        }

        [MethodImpl(Jit.HotIfLarge)]
        private void ReadStep(int index)
        {
            ref readonly var step = ref plan[index];
            long first = graph.derivations.Count;
            left.Clear();
            right.Clear();
            keys.Clear();
            choiceOfKey.Clear();
            var nodes = graph.nodesOfStep[index];
            for (int node = nodes.First; node < nodes.End; node++)
            {
                ReadNode(index, visits[node]);
            }

            int firstLeft = Number(step.Left, left);
            int firstRight = Number(step.Right, right);
            for (var derivation = graph.derivations.Items + first;
                derivation < graph.derivations.Items + graph.derivations.Count;
                derivation++)
            {
                *derivation = new(firstLeft + derivation->Left, firstRight + derivation->Right, derivation->Choice);
            }
        }

        [MethodImpl(Jit.HotIfLarge)]
        private void ReadNode(int index, Visit visit)
        {
            ref readonly var step = ref plan[index];
            ways.Clear();
            tables.ListWays(index, visit.State, ways);
            graph.heap.CancellationToken.ThrowIfCancellationRequested();
            budget.SpendOrUnwind(WorkPerWay * (ways.Count + step.AxisCount));
            TableWriter.CheckRoom(graph.derivations.Count + ways.Count + visits.Count);
            if (graph.Rules.EdgeSets != 0)
            {
                tables.ReadGuesses(index, visit.State, guesses);
            }

            graph.firstDerivations.Add((int)graph.derivations.Count);
            foreach (var way in ways.Span)
            {
                if (way.Surcharge > visit.Slack)
                {
                    graph.IsWhole = false;
                    continue;
                }

                ulong slack = visit.Slack == Costs.Saturated ? visit.Slack : visit.Slack - way.Surcharge;
                int fromLeft = step.Left < 0 ? 0 : left.Add(way.Left, slack);
                int fromRight = step.Right < 0 ? 0 : right.Add(way.Right, slack);
                graph.derivations.Add(new(fromLeft, fromRight, ChoiceOf(index, way)));
            }
        }

        /// <summary>Makes nodes of the states that an input was asked for, and returns the first.</summary>
        private int Number(int input, Inputs asked)
        {
            if (input < 0)
            {
                return Nothing;
            }

            graph.nodesOfStep[input] = new((int)visits.Count, asked.Visits.Length);
            asked.Visits.CopyTo(new(visits.Append(asked.Visits.Length), asked.Visits.Length));
            return graph.nodesOfStep[input].First;
        }

        /// <summary>
        /// Equal choices of a step are found by a chain of keys: the number so far, and one more word.
        /// </summary>
        [MethodImpl(Jit.Inline)]
        private int ChoiceOf(int index, in Way way)
        {
            var rules = graph.Rules;
            int firstEdge = (int)graph.edgeSets.Count;
            int key = KeyOf(-1, ((ulong)way.Moves << 32) | (uint)way.Guess);
            var axes = rules.EdgeSets == 0 ? default : plan.Axes(plan[index]);
            for (int i = 0, moves = way.Moves; i < axes.Length; i++)
            {
                if (axes[i].Arc >= 0)
                {
                    var rule = rules.RuleOf(axes[i].Arc);
                    (moves, int move) = Math.DivRem(moves, rule.Branching);
                    graph.edgeSets.Add(rule.Moves(way.Guess, guesses[i])[move].Sets);
                    key = KeyOf(key, graph.edgeSets[graph.edgeSets.Count - 1]);
                }
            }

            if (choiceOfKey[key] >= 0)
            {
                graph.edgeSets.Count = firstEdge;
                return choiceOfKey[key];
            }

            graph.choices.Add(
                new(index, way.Guess, way.Moves, new(firstEdge, (int)graph.edgeSets.Count - firstEdge)));
            return choiceOfKey[key] = (int)graph.choices.Count - 1;
        }

        [MethodImpl(Jit.Inline)]
        private int KeyOf(int prefix, ulong word)
        {
            var pair = new Visit(prefix, word);
            int key = keys.Add((ulong*)&pair);
            if (key == choiceOfKey.Count)
            {
                choiceOfKey.Add(-1);
            }

            return key;
        }
    }

    private record struct Visit(long State, ulong Slack);

    /// <summary>The states that a step asks of one input, each with the most slack that any way leaves it.</summary>
    private sealed class Inputs(Heap heap)
    {
        private readonly KeySet states = new(heap, 1);
        private readonly Buffer<Visit> visits = new(heap);

        public ReadOnlySpan<Visit> Visits => visits.Span;

        public void Clear()
        {
            states.Clear();
            visits.Clear();
        }

        [MethodImpl(Jit.Inline)]
        public int Add(long state, ulong slack)
        {
            int number = states.Add((ulong*)&state);
            if (number == visits.Count)
            {
                visits.Add(new(state, slack));
            }

            visits[number].Slack = Math.Max(visits[number].Slack, slack);
            return number;
        }
    }
}
