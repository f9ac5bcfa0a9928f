using System.Text;

namespace TreeDp.Formats.Text;

/// <summary>The headings of columns, however they are spelled.</summary>
internal static class Headings
{
    private const int LongestHeading = 60;

    /// <summary>The words of a heading such as FromNodeId or stop_1, in small letters and without digits.</summary>
    public static string[] Words(string heading)
    {
        var text = new StringBuilder();
        for (int i = 0; i < Math.Min(heading.Length, LongestHeading); i++)
        {
            bool startsWord = i > 0 && char.IsUpper(heading[i]) && char.IsLower(heading[i - 1]);
            text.Append(startsWord ? " " : "");
            text.Append(char.IsLetter(heading[i]) ? char.ToLowerInvariant(heading[i]) : ' ');
        }

        return text.ToString().Split(' ', StringSplitOptions.RemoveEmptyEntries);
    }
}
