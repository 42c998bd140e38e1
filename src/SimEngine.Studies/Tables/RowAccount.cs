using SimEngine.Studies.Files;

namespace SimEngine.Studies.Tables;

/// <summary>Which rows of a table were used, and which were left out and why.</summary>
internal sealed class RowAccount(Sheet sheet)
{
    private const int MostRangesShown = 12;

    private readonly OrderedDictionary<string, Omission> skipped = [];
    private readonly OrderedDictionary<string, long[]> incomplete = [];
    private long[] used = [];

    public string? Sheet => sheet.Name;

    /// <summary>The number of rows that were used.</summary>
    public int Count => used.Length;

    /// <summary>Their lines, as the first and the last of each run.</summary>
    public IEnumerable<long[]> Used => Ends(used);

    public IEnumerable<Gap> LeftOut => Unused.Select(kind => new Gap(kind.Reason, Ends(kind.Lines)));

    /// <summary>A warning for each kind of row that is not data.</summary>
    internal IEnumerable<Warning> Warnings => skipped.OrderBy(kind => kind.Value.Lines[0]).Select(kind =>
    {
        var (lines, label, advice) = kind.Value;
        string message = $"Skipped this row as {kind.Key}"
            + (label == "" ? "" : $" ('{Wording.Shorten(label)}')")
            + (lines.Count == 1 ? "." : $", and {(lines.Count - 1L).Show()} more like it: {Show(lines[1..])}.")
            + (advice == "" ? "" : $" {advice}");
        return new Warning(FileCodes.SkippedRows, message).At(sheet.PlaceOf(lines[0]));
    });

    /// <summary>The whole account, in sentences.</summary>
    internal string Summary
    {
        get
        {
            string where = sheet.Name is null ? "" : $", sheet '{sheet.Name}'";
            string rows = used.Length == 1 ? "1 row" : $"{used.LongLength.Show()} rows";
            string leftOut = string.Join("; ", Unused.Select(kind => $"{Show(kind.Lines)} ({kind.Reason})"));
            return $"Used {rows} of {Path.GetFileName(sheet.File)}{where}: {Show(used)}. "
                + (leftOut == "" ? "None was left out." : $"Left out: {leftOut}.");
        }
    }

    private IEnumerable<(string Reason, IReadOnlyList<long> Lines)> Unused => skipped
        .Select(kind => (Reason: kind.Key, Lines: (IReadOnlyList<long>)kind.Value.Lines))
        .Concat(incomplete.Select(kind => (Reason: kind.Key, Lines: (IReadOnlyList<long>)kind.Value)))
        .OrderBy(kind => kind.Lines[0]);

    /// <summary>Records a row that is not data. The label and advice of the first of its kind are shown.</summary>
    public void Skip(string kind, long line, string label = "", string advice = "")
    {
        if (!skipped.TryGetValue(kind, out Omission? omission))
        {
            omission = skipped[kind] = new([], label, advice);
        }

        omission.Lines.Add(line);
    }

    /// <summary>Records the rows of data.</summary>
    public void Use(long[] lines) => used = lines;

    /// <summary>Records rows of data that could not serve, or that served only for other columns.</summary>
    public void Omit(string reason, long[] lines, bool servedOtherwise)
    {
        incomplete[reason] = lines;
        HashSet<long> gone = servedOtherwise ? [] : [.. lines];
        used = Array.FindAll(used, line => !gone.Contains(line));
    }

    /// <summary>Rising lines in words: "lines 2 to 13 and 15".</summary>
    public string Show(IReadOnlyList<long> lines)
    {
        List<(long First, long Last)> ranges = Ranges(lines);
        List<string> shown = [.. ranges.Take(MostRangesShown)
            .Select(range => range.First == range.Last ? $"{range.First}" : $"{range.First} to {range.Last}")];
        if (ranges.Count > MostRangesShown)
        {
            shown.Add($"others up to {lines[^1]}");
        }

        return $"{(sheet.Name is null ? "line" : "row")}{(lines.Count == 1 ? "" : "s")} {Wording.List(shown)}";
    }

    private static IEnumerable<long[]> Ends(IReadOnlyList<long> lines) =>
        Ranges(lines).Select(range => new[] { range.First, range.Last });

    private static List<(long First, long Last)> Ranges(IReadOnlyList<long> lines)
    {
        List<(long First, long Last)> ranges = [];
        foreach (long line in lines)
        {
            if (ranges.Count > 0 && ranges[^1].Last == line - 1)
            {
                ranges[^1] = (ranges[^1].First, line);
            }
            else
            {
                ranges.Add((line, line));
            }
        }

        return ranges;
    }

    internal sealed record Gap(string Reason, IEnumerable<long[]> Lines);

    private sealed record Omission(List<long> Lines, string Label, string Advice);
}
