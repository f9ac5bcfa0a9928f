using TreeDp.CompilerServices;
using TreeDp.Engines.Sparse;

namespace TreeDp.Tests.Engines;

public sealed unsafe class PackingTests
{
    [Theory]
    [InlineData(200, 1, 1)]
    [InlineData(64, 2, 1)]
    [InlineData(65, 2, 2)]
    [InlineData(32, 3, 1)]
    [InlineData(33, 4, 2)]
    [InlineData(21, 5, 1)]
    [InlineData(22, 8, 2)]
    [InlineData(7, 1 << 26, 4)]
    public void Slots_act_as_an_array_in_the_fewest_words(int slots, int values, int wordCount)
    {
        var random = new Random(slots);
        var packing = new Packing(slots, values);
        var array = new int[slots];
        Assert.Equal(wordCount, packing.Words);

        ulong* words = stackalloc ulong[wordCount];
        for (int round = 0; round < 500; round++)
        {
            int slot = random.Next(slots);
            packing.Set(words, slot, array[slot] = random.Next(values));
            Assert.Equal(array, Enumerable.Range(0, slots).Select(other => packing.Get(words, other)));
        }
    }

    [Fact]
    public void Minus_one_makes_the_mask_of_a_slot()
    {
        ulong word = 0;
        new Packing(slots: 4, values: 5).Set(&word, 2, -1);
        Assert.Equal(0b111_000_000UL, word);
    }
}
