using System.Text.RegularExpressions;

namespace SimEngine.Studies.Tables;

/// <summary>Finds the columns that number the rows, as C1, C2, C3 and 10, 20, 30 do, and how far they go on.</summary>
internal static partial class LabelSeries
{
    private const int FewestRising = 5, FewestEqualSteps = 3;

    /// <summary>A label with # for each number, so that C1 and C12 are alike, and P85 is not.</summary>
    public static string Pattern(string label) => Digits().Replace(label, "#");

    /// <summary>A test of whether a row goes on with a column's numbering; null if the column has none.</summary>
    /// <param name="column">The column.</param>
    /// <param name="typical">Some rows that are most likely data.</param>
    public static Func<int, bool>? Of(StoredColumn column, int[] typical) =>
        column.IsWanted ? null : OfLabels(column, typical) ?? OfNumbers(column, typical);

    // C18b and "C18 (repeat)" go on with C17, but C1-C17 does not. Labels that rows share do not number them.
    private static Func<int, bool>? OfLabels(StoredColumn column, int[] typical)
    {
        string[] labels = [.. typical.Where(column.HasWords).Select(row => column.Texts[row]).Distinct()];
        var (usual, count) = labels.CountBy(Pattern).DefaultIfEmpty().MaxBy(pattern => pattern.Value);
        return 2 * count > typical.Length ? row => Fits(Pattern(column.Texts[row])) : null;

        bool Fits(string pattern) =>
            pattern.StartsWith(usual, StringComparison.OrdinalIgnoreCase) && !pattern[usual.Length..].Contains('#');
    }

    private static Func<int, bool>? OfNumbers(StoredColumn column, int[] typical)
    {
        double[] steps = [.. typical.Select(StepTo).Where(double.IsFinite)];
        var (usual, count) = steps.CountBy(step => step).DefaultIfEmpty().MaxBy(step => step.Value);
        bool counts = usual > 0 && count >= Math.Min(FewestEqualSteps, typical.Length - 1) && 2 * count > steps.Length;
        bool rises = steps.Length >= FewestRising && steps.All(step => step > 0);
        if (!counts && !rises)
        {
            return null;
        }

        // The numbering may skip a few, or start again with each group.
        double longest = 2 * steps.Max();
        return row => (StepTo(row) > 0 && StepTo(row) <= longest) || StepTo(row + 1) == usual || HasSuffix(row);

        double StepTo(int row) => row > 0 && row < column.Numbers.Count
            ? column.Numbers[row].Prefer('.') - column.Numbers[row - 1].Prefer('.')
            : double.NaN;

        // As 18b has, which repeats the number 18.
        bool HasSuffix(int row) => column.Numbers[row].Unit is [var letter] && char.IsLetter(letter);
    }

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();
}
