using SimEngine.Studies.Files;

namespace SimEngine.Studies.Tables;

/// <summary>One way to see a file as rows of cells: a sheet of a workbook, or text split at one separator.</summary>
/// <param name="File">The file's name, as the user gave it.</param>
/// <param name="Name">The sheet's name; null for text.</param>
/// <param name="Separator">What text is split at; null for a workbook.</param>
/// <param name="Rows">The rows, read afresh each time. A row is valid only until the next is read.</param>
internal record Sheet(string File, string? Name, string? Separator, IEnumerable<Row> Rows)
{
    /// <summary>Whether the workbook hides it.</summary>
    public bool IsHidden { get; init; }

    /// <summary>The places of the columns that the workbook hides.</summary>
    public int[] HiddenColumns { get; init; } = [];

    /// <summary>Refuses a file that has too many rows, before any is stored.</summary>
    public static void CheckLength(long rows, string file)
    {
        const long Most = 10_000_000;
        if (rows > Most)
        {
            throw InputException.Final($"{file}: The table has {rows.Show()} rows; it may have {Most.Show()}.");
        }
    }

    /// <summary>The rows under the column names on some line.</summary>
    public virtual IEnumerable<Row> RowsBelow(long line) => Rows.Where(row => row.Line > line);

    /// <summary>A place in the words of its kind of file: a line of text, or a cell of a sheet.</summary>
    public Place PlaceOf(long line, int? column = null, string columnName = "")
    {
        var place = new Place(File, line, columnName == "" ? "" : $"column {columnName}");
        return Name is null ? place
            : place with { Position = $"sheet '{Name}', {(column is { } c ? $"cell {Letters(c)}" : "row ")}{line}" };
    }

    private static string Letters(int column) =>
        (column < 26 ? "" : Letters((column / 26) - 1)) + (char)('A' + (column % 26));
}

/// <summary>A row of cells. Those beyond its end are empty.</summary>
internal abstract class Row
{
    /// <summary>The line on which it starts, from 1.</summary>
    public long Line { get; set; }

    public abstract int Count { get; }

    public virtual bool IsOneLine => true;

    /// <summary>Whether the workbook hides it, by hand or by a filter.</summary>
    public virtual bool IsHidden => false;

    /// <summary>The cells that are not empty.</summary>
    public IEnumerable<string> Filled => Enumerable.Range(0, Count).Select(Text).Where(text => text != "");

    /// <summary>A cell's text, without spaces around it.</summary>
    public abstract string Text(int column);

    /// <summary>A cell's text, or that of the merged cell which covers it from above.</summary>
    public virtual string Label(int column) => Text(column);

    public virtual Numeral Number(int column) => Numeral.Read(Text(column));
}
