using System.Runtime.CompilerServices;

namespace TreeDp.Tests.Solver.Oracle;

/// <summary>The meaning of a quantifier over sets: it tries every assignment.</summary>
internal sealed partial class Semantics
{
    private Func<bool> Compile(QuantifiedSets quantified, Dictionary<string, StrongBox<int>> scope)
    {
        var binder = quantified.Binder;
        var universe = instance.Universe(binder);
        var own = Array.ConvertAll(binder.Sets, _ => new Set(binder, universe, Weights: null, Unit: 1));
        var outer = sets;
        sets = new(outer);
        foreach (var (name, set) in binder.Sets.Zip(own))
        {
            sets[name] = set;
        }

        var body = Compile(quantified.Body, scope);
        sets = outer;
        bool isPartition = binder.Is("partition");
        bool isUniversal = binder.Goal == "forall";
        int choices = binder.Choices;
        bool hasShape = binder.HasShape;
        return () => HasWitness(0) != isUniversal;

        bool HasWitness(int element)
        {
            if (element == universe.Length)
            {
                return body() != isUniversal && (!hasShape || Array.TrueForAll(own, HasItsShape));
            }

            for (int choice = 0; choice < choices; choice++)
            {
                for (int i = 0; i < own.Length; i++)
                {
                    own[i].Values[element] = isPartition ? (choice == i ? 1 : 0) : (choice >> i) & 1;
                }

                if (HasWitness(element + 1))
                {
                    return true;
                }
            }

            return false;
        }
    }
}
