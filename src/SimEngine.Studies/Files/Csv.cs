namespace SimEngine.Studies.Files;

/// <summary>Writes comma-separated values, with every digit. Text stays text in a spreadsheet.</summary>
internal static class Csv
{
    public static string Of(IEnumerable<string> headers, IEnumerable<IEnumerable<object?>> rows) =>
        string.Concat(rows.Prepend(headers).Select(Line));

    public static string Line(IEnumerable<object?> row) => string.Join(',', row.Select(Cell)) + "\n";

    private static string Cell(object? value) => value switch
    {
        double number => double.IsFinite(number) ? number.ShowExactly() : "",
        bool flag => flag ? "true" : "false",
        string text => Harmless(text),
        _ => "",
    };

    private static string Harmless(string text)
    {
        string line = Wording.Printable(text).ReplaceLineEndings(" ");

        // A spreadsheet would take it for a formula.
        if (line.TrimStart() is ['=' or '+' or '-' or '@', ..])
        {
            line = $"'{line}";
        }

        return line.Any(",;\"".Contains) ? $"\"{line.Replace("\"", "\"\"")}\"" : line;
    }
}
