using System.Text;

namespace TreeDp.Tests.Support;

/// <summary>Damages a file at random, for fuzz tests.</summary>
internal static class Mutations
{
    private static readonly string[] Splinters =
    [
        "\n",
        "\r",
        " ",
        "\t",
        ",",
        ";",
        "\"",
        "#",
        " # ",
        "-",
        "0",
        "1.5",
        "2147483648",
        "99999999999999999999",
        "~",
        "<",
        ">",
        "{",
        "}",
        "c ",
        "p ",
        "END\n",
        "ä",
    ];

    public static byte[] Of(string text, Random random)
    {
        List<byte> bytes = [.. Encoding.UTF8.GetBytes(text)];
        for (int changes = random.Next(1, 4); changes > 0 && bytes.Count > 0; changes--)
        {
            int at = random.Next(bytes.Count);
            int length = random.Next(Math.Min(12, bytes.Count - at) + 1);
            switch (random.Next(5))
            {
                case 0:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                default:
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Splinters[random.Next(Splinters.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }
}
