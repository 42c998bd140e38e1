using System.Diagnostics;
using System.Globalization;
using SimEngine.Studies;

namespace SimEngine.Cli.Terminal;

/// <summary>
/// Shows how far long work has come: on one line that rewrites itself in a terminal, and every ten seconds in a log.
/// Work that ends sooner shows nothing.
/// </summary>
internal sealed class ProgressLine(Streams streams, TimeSpan? interval = null) : IProgress<double>, IDisposable
{
    private readonly TimeSpan pause = interval ?? TimeSpan.FromSeconds(streams.ErrorIsTerminal ? 0.5 : 10);
    private readonly Lock gate = new();
    private string label = "Reading the study", detail = "";
    private double fraction;
    private long started, shown = Stopwatch.GetTimestamp();
    private int width;
    private (int Index, int Count) part = (0, 1);

    /// <summary>Starts on some work, which may be one of several equal parts of the whole that is reported.</summary>
    public void Start(string work, int index = 0, int count = 1)
    {
        Dispose();
        (label, fraction, part) = (work, 0, (index, count));
        started = shown = Stopwatch.GetTimestamp();
    }

    public void Report(double value)
    {
        fraction = Math.Clamp((value * part.Count) - part.Index, 0, 1);
        Mention(detail);
    }

    /// <summary>Shows a count beside the percentage. Any thread may call.</summary>
    public void Mention(string count)
    {
        lock (gate)
        {
            detail = count;
            if (Stopwatch.GetElapsedTime(shown) < pause)
            {
                return;
            }

            shown = Stopwatch.GetTimestamp();
            double left = Stopwatch.GetElapsedTime(started).TotalSeconds * (1 - fraction) / fraction;
            string[] parts = fraction > 0
                ? [$"{Rounded(100 * fraction)}%", $"about {Duration(left)} left"]
                : [];
            string line = UserText.Printable(
                $"{label}: {string.Join(", ", parts.Append(detail).Where(part => part != "").DefaultIfEmpty("0%"))}. "
                + "Ctrl-C stops it.");
            streams.Error.Write(streams.ErrorIsTerminal ? $"\r{line.PadRight(width)}" : line + Environment.NewLine);
            width = streams.ErrorIsTerminal ? Math.Max(width, line.Length) : 0;
        }
    }

    /// <summary>Wipes the line.</summary>
    public void Dispose()
    {
        streams.Error.Write(width > 0 ? $"\r{new string(' ', width)}\r" : "");
        width = 0;
    }

    private static string Rounded(double value, int decimals = 0) =>
        Math.Round(value, decimals).ToString($"F{decimals}", CultureInfo.InvariantCulture);

    private static string Duration(double seconds) => seconds switch
    {
        < 100 => $"{Rounded(Math.Ceiling(seconds))} s",
        < 6000 => $"{Rounded(seconds / 60)} min",
        _ => $"{Rounded(seconds / 3600, decimals: 1)} h",
    };
}
