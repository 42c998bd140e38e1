using SimEngine.Studies.Files;

namespace SimEngine.Studies.Tables;

/// <summary>
/// Follows a table from the top, and finds the headings above its repeated column names. One that only repeats the
/// title starts a new page; any other starts a new table.
/// </summary>
internal sealed class StackedTables(Header header)
{
    private const int MostLines = 5, MostShown = 5;

    // The lines with no value since the last that had one. A comment has no row.
    private readonly List<(int? Row, long Line, string Text)> captions = [];
    private readonly List<(long Line, string Text)> headings = [];
    private readonly List<int> headingRows = [];

    /// <summary>The stored rows that are such headings.</summary>
    public IReadOnlyList<int> HeadingRows => headingRows;

    /// <summary>A warning, if several tables were found.</summary>
    public IEnumerable<Warning> Warnings
    {
        get
        {
            if (headings.Count == 0)
            {
                yield break;
            }

            IEnumerable<string> names = headings.Take(MostShown).Select(one => $"'{Wording.Shorten(one.Text)}'");
            yield return new(
                FileCodes.JoinedTables,
                $"{header.Sheet.PlaceOf(headings[0].Line)}: {(headings.Count + 1L).Show()} tables were joined and read "
                + $"as one: the column names come again under {Wording.List(names)}. If they hold different things, "
                + "the result is wrong. To use one of them, copy it with its column names to a file or a sheet of "
                + "its own.");
        }
    }

    private HashSet<string> Titles =>
        field ??= [.. header.Sheet.Rows.TakeWhile(row => row.Line < header.Line).Select(TextOf)];

    /// <summary>Notes a line that may be a heading.</summary>
    /// <param name="line">The line.</param>
    /// <param name="row">Its place among the stored rows; null for a comment.</param>
    /// <param name="followsBreak">Whether an empty line parts it from the lines above.</param>
    public void AddCaption(Row line, int? row, bool followsBreak)
    {
        if (followsBreak || captions.Count == MostLines)
        {
            captions.Clear();
        }

        captions.Add((row, line.Line, TextOf(line)));
    }

    public void AddData() => captions.Clear();

    public void AddRepeatedHeader()
    {
        headingRows.AddRange(captions.Select(caption => caption.Row).OfType<int>());
        var own = captions.FindAll(caption => !Titles.Contains(caption.Text));
        if (own.Count > 0)
        {
            headings.Add((own[0].Line, string.Join(' ', own.Select(caption => caption.Text))));
        }

        captions.Clear();
    }

    private static string TextOf(Row row) => string.Join(' ', row.Filled);
}
