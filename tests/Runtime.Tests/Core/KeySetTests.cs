using TreeDp.Core;

namespace TreeDp.Tests.Core;

public sealed unsafe class KeySetTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(5)]
    public void Keys_are_numbered_as_a_dictionary_would(int words)
    {
        var random = new Random(words);
        using var heap = new Heap(1 << 24);
        var keys = new KeySet(heap, words);
        ulong* key = heap.Allocate<ulong>(words);
        foreach (int expected in new[] { 0, 5000, 3 })
        {
            keys.Clear(expected);
            var numbers = new Dictionary<string, int>();
            for (int round = 0; round < 5000; round++)
            {
                // Like packed states, keys differ in a few bits, high or low.
                for (int word = 0; word < words; word++)
                {
                    key[word] = (ulong)random.Next(1 << (10 / words)) << (random.Next(2) * 54);
                }

                string text = Text(key, words);
                Assert.Equal(numbers.GetValueOrDefault(text, -1), keys.Find(key));
                numbers.TryAdd(text, numbers.Count);
                Assert.Equal((numbers[text], numbers.Count), (keys.Add(key), keys.Count));
            }

            Assert.All(numbers, entry => Assert.Equal(entry.Key, Text(keys[entry.Value], words)));
        }
    }

    private static string Text(ulong* key, int words) => string.Join(' ', new Span<ulong>(key, words).ToArray());
}
