using System.Globalization;
using System.Text.RegularExpressions;
using CsvHelper;
using CsvHelper.Configuration;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Tables;

/// <summary>Delimited text as rows, once for each separator that it might have.</summary>
internal static partial class TextSheets
{
    /// <summary>Stands for no separator: a file of one column, in which a comma is part of a number.</summary>
    public const string None = "\u001F";

    private const long LongestLine = 1_000_000;

    public static Sheet[] Of(string text, string file)
    {
        if (text.Contains('\0'))
        {
            throw InputException.Final(
                $"Cannot read '{file}': it is neither text, such as CSV, nor an Excel workbook.");
        }

        long lines = 0;
        foreach (ReadOnlySpan<char> line in text.AsSpan().TrimEnd().EnumerateLines())
        {
            lines++;
            if (line.Length > LongestLine)
            {
                throw new Place(file, lines)
                    .Error($"The line is too long; it may have {LongestLine.Show()} characters.");
            }
        }

        Sheet.CheckLength(lines, file);
        string straight = text.AsSpan().ContainsAny('“', '„', '”') ? CurlyQuoted().Replace(text, "\"$1\"") : text;
        IEnumerable<Sheet> delimited = new[] { None, "\t", ";", ",", "|" }
            .Select(separator => new Sheet(file, null, separator, Rows(straight, file, separator)));
        return [.. delimited, .. SpacedSheet.Of(straight, file)];
    }

    // A whole cell in the quotation marks of a word processor.
    [GeneratedRegex(
        """(?<=(?:^|[\r\t;,|]) ?)[“„”]([^“„”"\r\n]*)[”“](?= ?(?:$|[\r\t;,|]))""", RegexOptions.Multiline)]
    private static partial Regex CurlyQuoted();

    private static IEnumerable<Row> Rows(string text, string file, string separator)
    {
        using var parser = new CsvParser(new StringReader(text), new CsvConfiguration(CultureInfo.InvariantCulture)
        {
            Delimiter = separator,
            BadDataFound = null,
            IgnoreBlankLines = false,
            TrimOptions = TrimOptions.Trim,
        });
        var row = new TextRow(parser) { Line = 1 };
        for (; parser.Read(); row.Line = parser.RawRow + 1)
        {
            // A quote that is never closed would swallow the rows below it.
            yield return !row.IsOneLine && parser.RawRecord.AsSpan().Count('"') % 2 == 1
                ? throw new Place(file, row.Line).Error("A quotation mark opens here, and is never closed.")
                : row;
        }
    }

    private sealed class TextRow(CsvParser parser) : Row
    {
        public override int Count => parser.Count;

        public override bool IsOneLine => parser.RawRow <= Line;

        // A file of the DOS age ends with Ctrl-Z, and files that were joined have byte-order marks inside.
        public override string Text(int column) =>
            column < parser.Count ? parser[column].Trim('\u001A', '\uFEFF', '\u200B').Trim() : "";
    }
}
