using TreeDp.Engines.Sparse;

namespace TreeDp.Tests.Engines;

public sealed unsafe class PartitionsTests
{
    private const int Records = 3;
    private const int Tracks = 2;

    [Theory]
    [InlineData(16)]
    [InlineData(48)]
    [InlineData(256)]
    public void Links_joins_and_exits_act_on_each_record_as_on_plain_blocks(int slots)
    {
        var random = new Random(slots);
        int words = 1 + (Tracks * slots / sizeof(ulong));
        for (int round = 0; round < 500; round++)
        {
            int[] used = [slots - 1, .. Enumerable.Range(0, 7).Select(_ => random.Next(slots))];
            byte[][][] model =
            [
                .. Enumerable
                    .Range(0, Records)
                    .Select(_ => new[] { Blocks.Random(random, slots, used), Blocks.Random(random, slots, used) }),
            ];
            byte[] memory = [.. model.SelectMany(tracks => Record(alive: true, tracks))];
            var track = random.Next(Tracks);
            var from = used[random.Next(8)];
            var to = used[random.Next(8)];
            var strict = random.Next(2) == 0;
            byte[] other = Blocks.Random(random, slots, used);
            Func<byte[], bool> act;
            fixed (byte* records = memory,
                    others = (byte[])[.. other, .. other])
            {
                var partitions = new Partitions((ulong*)records, Records, words, slots);
                switch (round % 3)
                {
                    case 0:
                        partitions.Apply(new Link(track * slots, from, to, Acyclic: strict));
                        act = blocks => Blocks.Link(blocks, from, to);
                        break;
                    case 1:
                        partitions.Join(others, track * slots, acyclic: strict);
                        act = blocks => Blocks.Join(blocks, other);
                        break;
                    default:
                        partitions.Apply(new Exit(track * slots, from, MayClose: !strict));
                        act = blocks => Blocks.Leave(blocks, from);
                        break;
                }
            }

            Assert.Equal(
                [.. model.SelectMany(tracks => Record(alive: act(tracks[track]) || !strict, tracks))],
                memory);
        }

        static byte[] Record(bool alive, byte[][] tracks) =>
            [.. BitConverter.GetBytes(alive ? 7 : Partitions.Dead), .. tracks[0], .. tracks[1]];
    }

    [Theory]
    [InlineData(16)]
    [InlineData(32)]
    public void A_partition_refines_those_that_it_adds_no_link_to(int slots)
    {
        var random = new Random(slots);
        int[] used = [0, 3, 9, slots - 1];
        for (int round = 0; round < 300; round++)
        {
            byte[] one = Blocks.Random(random, slots, used);
            byte[][] others =
            [
                .. Enumerable.Range(0, random.Next(1, 4)).Select(_ => Blocks.Random(random, slots, used)),
            ];
            fixed (byte* first = one,
                    rest = others.SelectMany(blocks => blocks).ToArray())
            {
                Assert.Equal(Refines(one, others[0]), Partitions.Refines(first, rest, slots));
                if (slots == 16)
                {
                    Assert.Equal(
                        others.Any(other => Refines(one, other)),
                        Partitions.RefinesAny(first, rest, others.Length));
                    Assert.Equal(
                        others.Any(other => Refines(other, one)),
                        Partitions.IsRefinedByAny(first, rest, others.Length));
                }
            }
        }

        static bool Refines(byte[] fine, byte[] coarse)
        {
            byte[] joined = [.. coarse];
            Blocks.Join(joined, fine);
            return joined.SequenceEqual(coarse);
        }
    }
}
