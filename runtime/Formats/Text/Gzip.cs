using System.IO.Compression;

namespace TreeDp.Formats.Text;

/// <summary>Unpacks gzip, and refuses a file that is cut off.</summary>
internal static class Gzip
{
    /// <summary>An empty member ends in this many zeros: a byte of its data, its checksum and its length.</summary>
    private const int MostOwnZeros = 9;

    private static ReadOnlySpan<byte> Seal => "\0complete\0"u8;

    public static bool IsPacked(ReadOnlySpan<byte> bytes) => bytes is [0x1F, 0x8B, ..];

    public static ReadOnlyMemory<byte> Unpack(ReadOnlySpan<byte> bytes, TextFile file)
    {
        if (TryUnpack(bytes, file, out var text))
        {
            return text;
        }

        // Tapes and block devices pad with zeros, and the last member may end in some of its own.
        int unpadded = bytes.LastIndexOfAnyExcept((byte)0) + 1;
        for (int length = unpadded; length < bytes.Length && length <= unpadded + MostOwnZeros; length++)
        {
            if (TryUnpack(bytes[..length], file, out text))
            {
                return text;
            }
        }

        throw file.Error("The gzip file is cut off or damaged.");
    }

    /// <summary>
    /// GZipStream stops quietly where its input is cut off. A member that we append comes out only if nothing is
    /// missing.
    /// </summary>
    private static bool TryUnpack(ReadOnlySpan<byte> bytes, TextFile file, out ReadOnlyMemory<byte> text)
    {
        var packed = new MemoryStream();
        packed.Write(bytes);
        using (var zip = new GZipStream(packed, CompressionLevel.Fastest, leaveOpen: true))
        {
            zip.Write(Seal);
        }

        packed.Position = 0;
        var unpacked = new MemoryStream();
        try
        {
            using var unzip = new GZipStream(packed, CompressionMode.Decompress);
            unzip.CopyTo(unpacked);
        }
        catch (InvalidDataException)
        {
            unpacked.SetLength(0);
        }
        catch (Exception e) when (e is IOException or OutOfMemoryException)
        {
            throw file.Error("Unpacked, the file is too large: the limit is 2 GB, or the free memory.");
        }

        var all = unpacked.GetBuffer().AsMemory(0, (int)unpacked.Length);
        bool isComplete = all.Span.EndsWith(Seal);
        text = isComplete ? all[..^Seal.Length] : default;
        return isComplete;
    }
}
