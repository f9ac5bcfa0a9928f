using TreeDp.Model;

namespace TreeDp.Strategies.Covering;

/// <summary>A vertex has a site of one of these services near it, or makes one of these guesses.</summary>
/// <param name="Services">A bit for each service. With none, the vertex must only make some guess.</param>
/// <param name="Waivers">A bit for each guess that needs none of them.</param>
internal readonly record struct Demand(int Services, ulong Waivers);

/// <summary>What the guesses of one kind of vertex mean to the services. A set of guesses has a bit for each.</summary>
internal sealed class Roles
{
    public const int MostGuesses = 64;

    /// <summary>With so many, there is a bit in a word for each service and for each set of services.</summary>
    public const int MostServices = 5;

    public Roles(Alphabet alphabet, IService[] services)
    {
        var guesses = alphabet.Guesses;
        All = Where(_ => true);
        Sites = Array.ConvertAll(services, service => Where(guess => service.IsSite(alphabet, guess)));
        Needy = Array.ConvertAll(services, service => Where(guess => service.IsNeedy(guesses[guess])));
        Averse = Array.ConvertAll(services, service => Where(guess => service.IsAverse(guesses[guess])));
        Demands = ListDemands();
        Merits = new ulong[guesses.Length];
        foreach (var (bit, holders) in Sites.Concat(Demands.Select(demand => demand.Waivers)).Index())
        {
            for (int guess = 0; guess < guesses.Length; guess++)
            {
                Merits[guess] |= ((holders >> guess) & 1) << bit;
            }
        }

        ulong Where(Func<int, bool> holds) =>
            Enumerable.Range(0, guesses.Length).Where(holds).Aggregate(0UL, (set, guess) => set | (1UL << guess));
    }

    public ulong All { get; }

    /// <summary>For each service, the guesses that are its sites.</summary>
    public ulong[] Sites { get; }

    /// <summary>For each service, the guesses that need it.</summary>
    public ulong[] Needy { get; }

    /// <summary>For each service, the guesses that must be out of its reach.</summary>
    public ulong[] Averse { get; }

    /// <summary>Those that no demand for fewer services implies. "Near A or near B" is one for both.</summary>
    public Demand[] Demands { get; }

    /// <summary>For each guess, a bit for each service that it gives, and then one for each demand it waives.</summary>
    public ulong[] Merits { get; }

    /// <summary>The services that any of these guesses gives.</summary>
    public int Offers(ulong guesses)
    {
        int offers = 0;
        for (int service = 0; service < Sites.Length; service++)
        {
            offers |= (Sites[service] & guesses) == 0 ? 0 : 1 << service;
        }

        return offers;
    }

    private Demand[] ListDemands()
    {
        var waivers = new ulong[1 << Needy.Length];
        waivers[0] = All;
        List<Demand> demands = [new(0, All)];
        for (int services = 1; services < waivers.Length; services++)
        {
            waivers[services] = waivers[services & (services - 1)] & ~Needy[int.TrailingZeroCount(services)];
            bool isImplied = demands.Exists(fewer =>
                (fewer.Services & ~services) == 0 && fewer.Waivers == waivers[services]);
            if (!isImplied)
            {
                demands.Add(new(services, waivers[services]));
            }
        }

        return [.. demands];
    }
}
