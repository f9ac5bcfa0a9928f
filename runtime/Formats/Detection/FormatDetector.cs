using TreeDp.Formats.Text;

namespace TreeDp.Formats.Detection;

/// <summary>Tells a file's format: by its content, and where that cannot, by the user's word or its name.</summary>
internal static class FormatDetector
{
    public static KnownFormat Detect(TextFile file, GraphFormat? requested)
    {
        var wanted = requested is { } id ? KnownFormat.Of(id) : null;
        if (wanted is not null && Test(wanted, file) > Fit.None)
        {
            return wanted;
        }

        var fits = new Dictionary<KnownFormat, Fit>();
        foreach (var format in KnownFormat.All)
        {
            if ((fits[format] = Test(format, file)) == Fit.Certain)
            {
                if (wanted is not null)
                {
                    file.Warn(1, $"The file is {format.Title}, and is read as that and not as {wanted.Title}.");
                }

                return format;
            }
        }

        ForeignFormats.Refuse(file);
        return wanted ?? ByShapeAndName(file, fits);
    }

    private static KnownFormat ByShapeAndName(TextFile file, Dictionary<KnownFormat, Fit> fits)
    {
        string name = file.Name.ToLowerInvariant();
        string extension = Path.GetExtension(name.EndsWith(".gz", StringComparison.Ordinal) ? name[..^3] : name);
        var named = KnownFormat.All.FirstOrDefault(format => format.Extensions.Contains(extension));
        var best = fits.Values.Max();
        List<KnownFormat> candidates = [.. KnownFormat.All.Where(format => fits[format] == best)];
        if (named is not null && (fits[named] == best || (fits[named] > Fit.None && best < Fit.Likely)))
        {
            return named;
        }

        if (best < Fit.Plausible)
        {
            // Its reader says best what is wrong with the file.
            return named ?? KnownFormat.Of(GraphFormat.EdgeList);
        }

        if (candidates is not [var sole])
        {
            throw file.Error(
                $"The file could be {string.Join(" or ", candidates.Select(format => format.Title))}. Say which, with "
                    + string.Join(" or ", candidates.Select(format => $"--format {format.Keyword}"))
                    + ", or in C# with GraphFileOptions.Format.");
        }

        // A list of pairs or of rows is JSON too.
        bool isJsonList = named?.Id == GraphFormat.Json && file.Utf8Text.Span.StartsWith("["u8);
        if (named is not null && best < Fit.Likely && !isJsonList)
        {
            file.Warn(1, $"The file is named like {named.Title}, but is not that, and is read as {sole.Title}.");
        }

        return sole;
    }

    private static Fit Test(KnownFormat format, TextFile file)
    {
        int warnings = file.Warnings.Count;
        try
        {
            return format.Test(file);
        }
        catch (InvalidDataException)
        {
            return Fit.None;
        }
        finally
        {
            file.Warnings.RemoveRange(warnings, file.Warnings.Count - warnings);
        }
    }
}
