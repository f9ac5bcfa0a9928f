using System.Diagnostics;
using System.Runtime.InteropServices;
using Spectre.Console;

namespace TreeDp.Tool.Output;

/// <summary>
/// A bar with the time left, on a terminal only. It appears after a moment, so that quick work never loads
/// Spectre.Console.
/// </summary>
internal sealed class ProgressBar : IDisposable
{
    private const int QuietMilliseconds = 400;
    private const int FrameMilliseconds = 100;

    private readonly ManualResetEventSlim done = new();
    private readonly Stopwatch inPhase = Stopwatch.StartNew();
    private readonly Thread? painter;
    private volatile SolveProgress? latest;
    private volatile string? standing;

    public ProgressBar(Terminal terminal, string path)
    {
        if (terminal.ErrorIsScreen)
        {
            painter = new(() =>
            {
                if (!done.Wait(QuietMilliseconds))
                {
                    Paint(terminal.Error, Path.GetFileName(path));
                }
            })
            {
                IsBackground = true,
            };
            painter.Start();
        }
    }

    /// <summary>The prediction at first, and more and more the pace so far.</summary>
    public static double SecondsLeft(double predicted, double fraction, double elapsed)
    {
        double trust = Math.Min(1, 10 * fraction);
        return (trust > 0 ? trust * elapsed * (1 - fraction) / fraction : 0)
            + (trust < 1 ? (1 - trust) * Math.Max(predicted - elapsed, elapsed) : 0);
    }

    /// <summary>Gives the best value and the bound, for a report of a search.</summary>
    public void Show(string figures) => standing = figures;

    public void Report(SolveProgress progress)
    {
        if (progress.Phase != latest?.Phase)
        {
            inPhase.Restart();
        }

        latest = progress;
    }

    public void Dispose()
    {
        done.Set();
        painter?.Join();
        done.Dispose();
    }

    private void Paint(TextWriter writer, string name)
    {
        var screen = Screen.For(writer, isScreen: true);

        // Ctrl+C ends the process as usual, but must not leave the cursor hidden.
        using var interrupt = PosixSignalRegistration.Create(PosixSignal.SIGINT, _ => writer.WriteLine("\e[?25h"));
        screen
            .Progress()
            .AutoClear(true)
            .AutoRefresh(false)
            .Columns(new ProgressBarColumn { Width = 24 }, new TaskDescriptionColumn())
            .Start(context =>
            {
                var task = context.AddTask(name.EscapeMarkup(), maxValue: 1);
                do
                {
                    var progress = latest;
                    task.IsIndeterminate = progress?.Phase != SolvePhase.Tables;
                    task.Value = Math.Min(progress?.Fraction ?? 0, 0.99);
                    task.Description = $"{name}: {Describe(progress)}".EscapeMarkup();
                    context.Refresh();
                } while (!done.Wait(FrameMilliseconds));
            });
    }

    private string Describe(SolveProgress? progress) =>
        progress?.Phase switch
        {
            SolvePhase.Tables => $"width {progress.Width}, {progress.Fraction:0%}, {TimeLeft(progress)} left",
            SolvePhase.Search => $"{standing}; Ctrl+C prints it",
            SolvePhase.Witness => "reading the solution",
            SolvePhase.Decomposition when progress.Decomposition is not null =>
                $"treewidth at least {progress.WidthLowerBound}, at most {progress.Width}",
            _ => "decomposing",
        };

    private string TimeLeft(SolveProgress progress)
    {
        double seconds = SecondsLeft(progress.PredictedSeconds, progress.Fraction, inPhase.Elapsed.TotalSeconds);
        return Units.Time(Math.Max(1, Math.Round(seconds)));
    }
}
