using System.Diagnostics;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace TreeDp.Decomposition.Improvement;

/// <summary>
/// An elimination tree in which a node can trade vertices with its parent. That changes only the lower node's scope,
/// and which of the two nodes their children hang from. Any tree can be reached in this way.
/// </summary>
internal sealed unsafe class RotatingTree
{
    private readonly Region region;
    private readonly CostTable energies;
    private readonly bool weighsJoins;
    private readonly Node[] nodes;
    private readonly ulong[] newScope;

    /// <param name="region">The graph and its first tree. Its scopes are used up.</param>
    /// <param name="energies">What the rotations lower.</param>
    /// <param name="weighsJoins">Whether the join of each node's two widest children counts too.</param>
    [MethodImpl(Jit.Hot)]
    public RotatingTree(Region region, CostTable energies, bool weighsJoins)
    {
        Debug.Assert(region.Scopes.Words == region.Edges.Words, "One stride serves the rows of both.");
        this.region = region;
        this.energies = energies;
        this.weighsJoins = weighsJoins;
        nodes = new Node[region.Size];
        newScope = new ulong[region.Edges.Words];
        for (int i = 0; i < nodes.Length; i++)
        {
            nodes[i] = new()
            {
                Vertex = i,
                Parent = region.Parents[i],
                ScopeSize = region.Scopes.Count(i),
                FirstChild = -1,
                NextSibling = -1,
            };
        }

        fixed (Node* all = nodes)
        fixed (ulong* scopes = region.Scopes)
        {
            for (int i = 0; i < nodes.Length; i++)
            {
                Node* node = all + i;
                Debug.Assert(
                    i == nodes.Length - 1 ? node->Parent < 0 : node->Parent > i && node->Parent < nodes.Length);
                var children = default(WidestTwo);
                for (int child = node->FirstChild; child >= 0; child = all[child].NextSibling)
                {
                    children.Add(scopes + (child * newScope.Length), all[child].ScopeSize);
                }

                node->JoinEnergy = weighsJoins ? children.JoinEnergy(energies, newScope.Length) : 0;
                if (node->Parent >= 0)
                {
                    node->NextSibling = all[node->Parent].FirstChild;
                    all[node->Parent].FirstChild = i;
                }
            }
        }
    }

    public long Steps { get; private set; }

    /// <summary>Offers each node one rotation, and takes it by the Metropolis rule.</summary>
    /// <returns>The highest energy of a node.</returns>
    [MethodImpl(Jit.Hot)]
    public double Sweep(double temperature, ref SplitMix random)
    {
        int words = newScope.Length;
        int unions = 0;
        double highest = 0;
        fixed (Node* all = nodes)
        fixed (ulong* edges = region.Edges)
        fixed (ulong* scopes = region.Scopes)
        fixed (ulong* scope = newScope)
        {
            for (int low = 0; low < nodes.Length; low++)
            {
                Node* lower = all + low;
                double energy = energies.Bag(lower->ScopeSize + 1) + lower->JoinEnergy;
                highest = energy > highest ? energy : highest;
                if (lower->Parent < 0)
                {
                    continue;
                }

                // The sinking vertex takes along its own children, and those of the rising vertex that are next to it.
                Node* upper = all + lower->Parent;
                int sinking = upper->Vertex;
                ulong* nextToSinking = scopes + (sinking >> 6);
                Debug.Assert((uint)lower->Parent < nodes.Length && (uint)sinking < nodes.Length);
                ulong* row = edges + (sinking * words);
                ulong* upperScope = scopes + (lower->Parent * words);
                for (int w = 0; w < words; w++)
                {
                    scope[w] = row[w] & upperScope[w];
                }

                for (int child = upper->FirstChild; child >= 0; child = all[child].NextSibling, unions++)
                {
                    if (child != low)
                    {
                        Unite(scope, scopes + (child * words), words);
                    }
                }

                for (int child = lower->FirstChild; child >= 0; child = all[child].NextSibling, unions++)
                {
                    if (((nextToSinking[child * words] >> sinking) & 1) != 0)
                    {
                        Unite(scope, scopes + (child * words), words);
                    }
                }

                scope[lower->Vertex >> 6] |= 1UL << lower->Vertex;
                scope[sinking >> 6] &= ~(1UL << sinking);
                int size = 0;
                for (int w = 0; w < words; w++)
                {
                    size += BitOperations.PopCount(scope[w]);
                }

                double saving = energy + upper->JoinEnergy - energies.Bag(size + 1);
                double allowance = saving + (temperature * Exponential(ref random));
                if (allowance >= 0 && (!weighsJoins || TryJoins(all, low, scopes, scope, size, allowance)))
                {
                    for (int w = 0; w < words; w++)
                    {
                        scopes[(low * words) + w] = scope[w];
                    }

                    upper->Vertex = lower->Vertex;
                    lower->Vertex = sinking;
                    lower->ScopeSize = size;
                    TradeChildren(all, low, nextToSinking, words);
                }
            }
        }

        Steps += 50 + ((nodes.Length + unions) * (words + (weighsJoins ? 18 : 10)));
        return highest;
    }

    /// <summary>An elimination order of the present tree.</summary>
    [MethodImpl(Jit.Hot)]
    public int[] Order()
    {
        // A queue of nodes that grows towards the front, from the top node, which never moves.
        var order = new int[nodes.Length];
        int front = order.Length - 1;
        order[front] = front;
        for (int i = front; i >= 0; i--)
        {
            for (int child = nodes[order[i]].FirstChild; child >= 0; child = nodes[child].NextSibling)
            {
                order[--front] = child;
            }

            order[i] = nodes[order[i]].Vertex;
        }

        return order;
    }

    /// <summary>About -ln u for a uniform u: the bits of a float are nearly its logarithm.</summary>
    [MethodImpl(Jit.Inline)]
    private static double Exponential(ref SplitMix random) =>
        (BitConverter.SingleToInt32Bits(1 << 24) - BitConverter.SingleToInt32Bits(random.Below(1 << 24) + 1))
        * (0.693 / (1 << 23));

    [MethodImpl(Jit.Inline)]
    private static void Unite(ulong* set, ulong* other, int words)
    {
        for (int w = 0; w < words; w++)
        {
            set[w] |= other[w];
        }
    }

    /// <summary>After a rotation, hangs the children that are next to the sunk vertex from the lower node.</summary>
    [MethodImpl(Jit.Inline)]
    private static void TradeChildren(Node* all, int low, ulong* nextToSunk, int words)
    {
        int up = all[low].Parent;
        Debug.Assert(up >= 0);
        int below = -1;
        int above = low;
        for (int child = all[up].FirstChild, next; child >= 0; child = next)
        {
            next = all[child].NextSibling;
            if (child != low)
            {
                all[child].Parent = low;
                all[child].NextSibling = below;
                below = child;
            }
        }

        for (int child = all[low].FirstChild, next; child >= 0; child = next)
        {
            next = all[child].NextSibling;
            if (((nextToSunk[child * words] >> all[low].Vertex) & 1) != 0)
            {
                all[child].NextSibling = below;
                below = child;
            }
            else
            {
                all[child].Parent = up;
                all[child].NextSibling = above;
                above = child;
            }
        }

        all[low].NextSibling = -1;
        all[low].FirstChild = below;
        all[up].FirstChild = above;
    }

    /// <summary>
    /// Records the energies that the two nodes' joins have after a rotation, if they are within the allowance.
    /// </summary>
    [MethodImpl(Jit.Hot)]
    private bool TryJoins(Node* all, int low, ulong* scopes, ulong* scope, int size, double allowance)
    {
        int words = newScope.Length;
        Node* upper = all + all[low].Parent;
        WidestTwo below = default;
        WidestTwo above = default;
        above.Add(scope, size);
        for (int child = upper->FirstChild; child >= 0; child = all[child].NextSibling)
        {
            below.Add(scopes + (child * words), child == low ? 0 : all[child].ScopeSize);
        }

        for (int child = all[low].FirstChild; child >= 0; child = all[child].NextSibling)
        {
            if (((scopes[(child * words) + (upper->Vertex >> 6)] >> upper->Vertex) & 1) != 0)
            {
                below.Add(scopes + (child * words), all[child].ScopeSize);
            }
            else
            {
                above.Add(scopes + (child * words), all[child].ScopeSize);
            }
        }

        double lowerJoin = below.JoinEnergy(energies, words);
        double upperJoin = above.JoinEnergy(energies, words);
        if (lowerJoin + upperJoin > allowance)
        {
            return false;
        }

        all[low].JoinEnergy = lowerJoin;
        upper->JoinEnergy = upperJoin;
        return true;
    }

    private struct Node
    {
        public int Vertex;
        public int ScopeSize;
        public int Parent;
        public int FirstChild;
        public int NextSibling;
        public double JoinEnergy;
    }

    /// <summary>The two largest of the scopes that were added.</summary>
    private struct WidestTwo
    {
        private ulong* first;
        private ulong* second;
        private int firstSize;
        private int secondSize;

        [MethodImpl(Jit.Inline)]
        public void Add(ulong* scope, int size)
        {
            if (size > firstSize)
            {
                second = first;
                first = scope;
                secondSize = firstSize;
                firstSize = size;
            }
            else if (size > secondSize)
            {
                second = scope;
                secondSize = size;
            }
        }

        [MethodImpl(Jit.Inline)]
        public readonly double JoinEnergy(CostTable energies, int words)
        {
            if (secondSize == 0)
            {
                return 0;
            }

            Debug.Assert(first != null && second != null);
            int shared = 0;
            for (int w = 0; w < words; w++)
            {
                shared += BitOperations.PopCount(first[w] & second[w]);
            }

            return energies.Join(firstSize + secondSize - shared, shared);
        }
    }
}
