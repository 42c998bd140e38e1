using System.Text.RegularExpressions;

namespace SimEngine.Studies.Tables;

/// <summary>Text whose columns are set apart by spaces.</summary>
/// <param name="File">The file's name.</param>
/// <param name="Text">Its content.</param>
/// <param name="Cell">What one cell looks like.</param>
internal sealed partial record SpacedSheet(string File, string Text, Regex Cell)
    : Sheet(File, null, " ", Lines(Text).Select(line => RowOf(line.Number, Cell.Matches(Uncommented(line.Text)))))
{
    /// <summary>With two spaces or more between cells, so that a cell may have several words, and with any.</summary>
    public static Sheet[] Of(string text, string file) =>
        [new SpacedSheet(file, text, Phrase()), new SpacedSheet(file, text, Word())];

    /// <summary>A row with a cell for each name is taken in order. Any other must line up with the names.</summary>
    public override IEnumerable<Row> RowsBelow(long line)
    {
        Match[] names = Cell.Matches(Uncommented(Lines(Text).First(other => other.Number == line).Text)).ToArray();
        foreach (var (number, text) in Lines(Text).Where(other => other.Number > line))
        {
            MatchCollection cells = Cell.Matches(text);
            bool isRule = Rule().IsMatch(text);
            bool isProse = text.TrimStart().StartsWith('#') || !Word().Matches(text).Any(IsNumber);
            yield return isRule ? new SpacedRow([]) { Line = number }
                : cells.Count == names.Length ? RowOf(number, cells)
                : new SpacedRow(LineUp(text, names) ?? (isProse ? [text.Trim()] : throw PlaceOf(number).Error(
                    $"The row has {cells.Count} cells for the {names.Length} names on line {line}, and they do not "
                    + "line up under them. Write NA for a missing value, or save the table as CSV.")))
                { Line = number };
        }
    }

    // Null if it is not plain which name some word is under.
    private static string[]? LineUp(string text, Match[] names)
    {
        if (!text.Contains("  ") || text.Contains('\t') || text.TrimStart().StartsWith('#'))
        {
            return null;
        }

        string[] cells = [.. names.Select(_ => "")];
        int column = -1, end = 0;
        foreach (Match word in Word().Matches(text))
        {
            int[] above = [.. Enumerable.Range(0, names.Length).Where(i => Overlap(word, names[i]))];
            bool goesOn = above.Length == 0 && column >= 0 && word.Index == end + 1;
            if (above.Length != 1 && !goesOn)
            {
                return null;
            }

            column = goesOn ? column : above[0];
            cells[column] = $"{cells[column]} {word.Value}".TrimStart();
            end = word.Index + word.Length;
        }

        return cells;
    }

    // Programs often write the names as a comment.
    private static string Uncommented(string line) =>
        line.StartsWith("# ", StringComparison.Ordinal) ? $" {line[1..]}" : line;

    private static bool Overlap(Match first, Match second) =>
        first.Index < second.Index + second.Length && second.Index < first.Index + first.Length;

    private static bool IsNumber(Match word) => Numeral.Read(word.Value).IsNumber;

    private static SpacedRow RowOf(long line, MatchCollection cells) =>
        new([.. cells.Select(cell => cell.Value.Trim('"'))]) { Line = line };

    private static IEnumerable<(long Number, string Text)> Lines(string text)
    {
        using var reader = new StringReader(text);
        for (long number = 1; reader.ReadLine() is { } line; number++)
        {
            yield return (number, line);
        }
    }

    [GeneratedRegex(@"[^ \t]+( [^ \t]+)*")]
    private static partial Regex Phrase();

    // A unit in brackets belongs to the name before it.
    [GeneratedRegex("""
        "[^"]*"|[^ \t]*[^ \t)\]]( [(\[][^ \t]*[)\]])(?![^ \t])|[^ \t]+
        """)]
    private static partial Regex Word();

    [GeneratedRegex(@"^[ \t]*[-=_]{3}[-=_+ \t]*$")]
    private static partial Regex Rule();

    private sealed class SpacedRow(string[] cells) : Row
    {
        public override int Count => cells.Length;

        public override string Text(int column) => column < cells.Length ? cells[column] : "";
    }
}
