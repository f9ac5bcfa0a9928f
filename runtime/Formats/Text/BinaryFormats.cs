namespace TreeDp.Formats.Text;

/// <summary>The binary formats that networks often come in, so that an error can name them.</summary>
internal static class BinaryFormats
{
    public static string? Identify(ReadOnlySpan<byte> bytes) =>
        bytes switch
        {
            [(byte)'P', (byte)'K', 3, 4, ..] => "a zip archive, such as an Excel workbook or a Gephi project",
            [0xD0, 0xCF, 0x11, 0xE0, ..] => "an old Excel workbook",
            [0xFD, (byte)'7', (byte)'z', (byte)'X', ..] => "an xz archive",
            [0x28, 0xB5, 0x2F, 0xFD, ..] => "a Zstandard archive",
            [0x80, >= 2 and <= 5, ..] => "a Python pickle",
            [0, 0, 0x27, 0x0A, ..] => "a shapefile",
            [0x93, .. var rest] when rest.StartsWith("NUMPY"u8) => "a NumPy array",
            [0x89, .. var rest] when rest.StartsWith("HDF"u8) => "an HDF5 file",
            [(byte)'B', (byte)'Z', (byte)'h', _, .. var rest] when rest.StartsWith("1AY&SY"u8) => "a bzip2 archive",
            _ when bytes.StartsWith("PAR1"u8) && bytes.EndsWith("\0PAR1"u8) => "a Parquet table",
            _ when bytes.StartsWith("SQLite format 3\0"u8) => "an SQLite database or a GeoPackage",
            _ when bytes.StartsWith("MATLAB 5.0 MAT"u8) || bytes.StartsWith("MATLAB 7.3 MAT"u8) => "a MAT-file",
            _ when bytes.StartsWith("%PDF-"u8) => "a PDF document",
            _ => null,
        };
}
