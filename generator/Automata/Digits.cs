namespace TreeDp.Generators.Automata;

/// <summary>Hands out the digits of a guess, which is one mixed-radix number.</summary>
/// <param name="subject">What is guessed about, for the message at the limit.</param>
/// <param name="remedy">What the user must have fewer of, at the limit.</param>
internal sealed class Digits(string subject, string remedy)
{
    private const int MaxBits = 62;

    public long Guesses { get; private set; } = 1;

    public Digit Next(int radix)
    {
        if (Guesses > (1L << MaxBits) / radix)
        {
            throw new AutomatonLimitException(
                $"The formula guesses more than {MaxBits} bits about {subject}. Use fewer {remedy}; "
                    + "sets that exclude each other are cheaper as a partition.");
        }

        var digit = new Digit(Guesses, radix);
        Guesses *= radix;
        return digit;
    }
}

internal sealed record Digit(long Place, int Radix)
{
    public string Code => Place == 1 ? $"guess % {Radix}" : $"guess / {Place} % {Radix}";
}
