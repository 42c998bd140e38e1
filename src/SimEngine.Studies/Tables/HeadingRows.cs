using System.Text.RegularExpressions;

namespace SimEngine.Studies.Tables;

/// <summary>Finds the rows of units, symbols, field widths or column numbers between a header and its data.</summary>
internal static partial class HeadingRows
{
    private const int Most = 5, RowsCompared = 200;

    /// <summary>How many of the first rows are such.</summary>
    public static int Count(TableBody body)
    {
        int count = 0;
        while (count < Math.Min(Most, body.Rows.Count - 1) && (IsWords(body, count) || IsNumbering(body, count)))
        {
            count++;
        }

        // A column that has no number even then holds text, and is refused at its first cell.
        bool reachesData = Below(body, count - 1).Any(row => body.Wanted.Any(column => column.Numbers[row].IsNumber));
        return reachesData ? count : 0;
    }

    /// <summary>Whether a cell's number is far outside those below it.</summary>
    public static bool IsFarFromRest(TableBody body, int row, StoredColumn column)
    {
        double value = column.Numbers[row].Prefer('.');
        double[] rest = [.. Below(body, row).Select(i => column.Numbers[i].Prefer('.')).Where(double.IsFinite)];
        return rest.Length >= 5 && Math.Max(rest.Min() - value, value - rest.Max()) > (rest.Max() - rest.Min()) / 2;
    }

    private static bool IsWords(TableBody body, int row)
    {
        StoredColumn[] filled = [.. body.Columns.Where(column => !Numeral.IsGap(column.Texts[row]))];
        if (!filled.Any(column => column.IsWanted) || body.Columns.Any(column => column.Numbers[row].IsPlain))
        {
            return false;
        }

        bool areWidths = filled.All(column => FieldWidth().IsMatch(column.Texts[row]));
        bool isLoneValue = filled.Length == 1 && char.IsDigit(filled[0].Texts[row][0]) && !areWidths;
        bool hasBound = filled.Any(column => column.IsWanted && Numeral.IsBound(column.Texts[row]));
        bool isLikeData = filled.Any(column => IsLikeThoseBelow(body, row, column, areWidths));
        return !isLoneValue && !hasBound && !isLikeData;
    }

    // A value with its unit, or a numbered label such as C1.
    private static bool IsLikeThoseBelow(TableBody body, int row, StoredColumn column, bool onlyIfWanted)
    {
        if (!column.Texts[row].Any(char.IsDigit) || (onlyIfWanted && !column.IsWanted))
        {
            return false;
        }

        int[] below = [.. Below(body, row)];
        bool isBracketed = column.Texts[row][0] is '(' or '[';
        return !isBracketed && 2 * below.Count(i => column.ShapeOf(i) == column.ShapeOf(row)) > below.Length;
    }

    // 1, 2, 3, or -1, -2, -3, which a spreadsheet makes of (1), (2), (3). Data could begin so too.
    private static bool IsNumbering(TableBody body, int row)
    {
        StoredColumn[] named = [.. body.Columns.Where(column => body.Header.Names[column.Index] != "")];
        bool counts = named.Length > 1 && named.All(
            column => Math.Abs(column.Numbers[row].WithPoint) == column.Index - named[0].Index + 1);
        if (!counts)
        {
            return false;
        }

        bool headsLabels = named.Any(column => Below(body, row).All(column.HasWords));
        return headsLabels || (named.Length > 2 && named.Any(column => IsFarFromRest(body, row, column)));
    }

    private static IEnumerable<int> Below(TableBody body, int row) =>
        Enumerable.Range(row + 1, Math.Min(RowsCompared, body.Rows.Count - row - 1));

    // As in the files of the US Geological Survey: a string, a number or a date.
    [GeneratedRegex("^[0-9]*[sndSND]$")]
    private static partial Regex FieldWidth();
}
