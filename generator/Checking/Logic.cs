namespace TreeDp.Generators.Checking;

/// <summary>Builds and takes apart the Boolean structure of conditions, folding constants on the way.</summary>
internal static class Logic
{
    public static Constant True { get; } = new(true);

    public static Constant False { get; } = new(false);

    public static Condition Negate(Condition operand) =>
        operand switch
        {
            Constant constant => new Constant(!constant.Value),
            Not not => not.Operand,
            _ => new Not(operand),
        };

    public static Condition All(params IEnumerable<Condition> operands) =>
        Join(
            operands.SelectMany(operand => operand is And and ? and.Operands : [operand]),
            True,
            flat => new And(flat));

    public static Condition Any(params IEnumerable<Condition> operands) =>
        Join(operands.SelectMany(operand => operand is Or or ? or.Operands : [operand]), False, flat => new Or(flat));

    public static Condition Same(Condition left, Condition right) =>
        (left, right) switch
        {
            (Constant constant, _) => constant.Value ? right : Negate(right),
            (_, Constant constant) => constant.Value ? left : Negate(left),
            _ => new Iff(left, right),
        };

    public static Condition If(Condition test, Condition then, Condition otherwise) =>
        (then, otherwise) switch
        {
            (Constant { Value: true }, _) => Any(test, otherwise),
            (_, Constant { Value: true }) => Any(Negate(test), then),
            _ => Any(All(test, then), All(Negate(test), otherwise)),
        };

    /// <summary>The operands of a connective; anything else has none.</summary>
    public static IReadOnlyList<Condition> Operands(Condition condition) =>
        condition switch
        {
            Not not => [not.Operand],
            And and => and.Operands,
            Or or => or.Operands,
            Iff iff => [iff.Left, iff.Right],
            _ => (Condition[])[],
        };

    /// <summary>Replaces each outermost part for which there is a replacement. It does not enter counts.</summary>
    public static Condition Replace(Condition condition, Func<Condition, Condition?> replacement) =>
        replacement(condition)
        ?? condition switch
        {
            Not not => Negate(Replace(not.Operand, replacement)),
            And and => All(and.Operands.Select(operand => Replace(operand, replacement))),
            Or or => Any(or.Operands.Select(operand => Replace(operand, replacement))),
            Iff iff => Same(Replace(iff.Left, replacement), Replace(iff.Right, replacement)),
            _ => condition,
        };

    /// <summary>The atoms and counts that the connectives join, from left to right.</summary>
    public static List<Condition> Leaves(Condition condition)
    {
        var leaves = new List<Condition>();
        Collect(condition);
        return leaves;

        void Collect(Condition part)
        {
            if (part is not (Not or And or Or or Iff or Constant))
            {
                leaves.Add(part);
            }

            foreach (var operand in Operands(part))
            {
                Collect(operand);
            }
        }
    }

    private static Condition Join(
        IEnumerable<Condition> operands,
        Constant neutral,
        Func<EquatableArray<Condition>, Condition> connect)
    {
        Condition[] kept = [.. operands.Where(operand => !neutral.Equals(operand))];
        return kept.FirstOrDefault(operand => operand is Constant)
            ?? kept.Length switch
            {
                0 => neutral,
                1 => kept[0],
                _ => connect(new EquatableArray<Condition>(kept)),
            };
    }
}
