using TreeDp.Tool.Problems;

namespace TreeDp.Tool.Tests;

public class CacheTests : Workspace
{
    private int compiled;

    private string[] Entries => Directory.GetFiles(At("cache"));

    [Fact]
    public void A_formula_is_compiled_once()
    {
        Assert.Equal([1, 2, 1, 2], [Get(1), Get(2), Get(1), Get(2)]);
        Assert.Equal(2, compiled);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(32)]
    [InlineData(40)]
    public void A_damaged_entry_is_compiled_again_and_mended(int length)
    {
        Get(1);
        byte[] entry = File.ReadAllBytes(Entries[0]);
        entry[35] ^= 1;
        File.WriteAllBytes(Entries[0], entry[..length]);

        Assert.Equal([1, 1], [Get(1), Get(1)]);
        Assert.Equal(2, compiled);
    }

    [Theory]
    [InlineData("XDG_CACHE_HOME", true, "treedp")]
    [InlineData("XDG_CACHE_HOME", false, "home/.cache/treedp")]
    [InlineData("LOCALAPPDATA", false, "home/.cache/treedp")]
    public void A_relative_folder_of_the_system_is_ignored(string name, bool isAbsolute, string expected)
    {
        Dictionary<string, string> variables = new() { ["HOME"] = At("home"), [name] = isAbsolute ? Folder : "." };

        Assert.Equal(Path.GetFullPath(At(expected)), Terminal.FindCacheFolder(variables.GetValueOrDefault));
    }

    [Fact]
    public void The_entry_of_another_formula_is_not_used()
    {
        Get(1);
        byte[] first = File.ReadAllBytes(Entries[0]);
        Get(2);
        Array.ForEach(Entries, entry => File.WriteAllBytes(entry, first));

        Assert.Equal(2, Get(2));
    }

    [Fact]
    public void A_cache_that_cannot_be_written_does_no_harm()
    {
        Write("cache", "a file where the folder should be");

        Assert.Equal([1, 1], [Get(1), Get(1)]);
    }

    [Fact]
    public void Runs_at_once_do_no_harm_and_leave_nothing_behind()
    {
        Parallel.For(0, 200, i => Assert.Equal(i % 4, Get(i % 4)));

        Assert.Equal(4, Entries.Length);
    }

    [Fact]
    public void Old_entries_go_and_other_files_stay()
    {
        string own = Write("cache/mine.formula", "min S: true");
        for (int i = 0; i < FormulaCache.MostEntries + 3; i++)
        {
            Get(i);
        }

        Assert.Equal(FormulaCache.MostEntries + 1, Entries.Length);
        Assert.Contains(own, Entries);
    }

    private long Get(long formula) =>
        BitConverter.ToInt64(
            new FormulaCache(At("cache")).Get(
                $"{formula}",
                () =>
                {
                    Interlocked.Increment(ref compiled);
                    return BitConverter.GetBytes(formula);
                }));
}
