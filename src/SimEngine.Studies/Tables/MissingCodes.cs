using System.Text.RegularExpressions;

namespace SimEngine.Studies.Tables;

/// <summary>A number that may stand for a missing value.</summary>
/// <param name="Value">The number.</param>
/// <param name="IsSure">Whether it is too far from the rest to be a value.</param>
/// <param name="Rest">The range of the column's other values.</param>
internal sealed record MissingCode(double Value, bool IsSure, (double Lower, double Upper) Rest);

/// <summary>Finds codes such as -999: numbers that are written as codes are, and lie apart from all the rest.</summary>
internal static partial class MissingCodes
{
    private const int MostAtOneEnd = 3, Enough = 8;

    public static IEnumerable<MissingCode> In(double[] column)
    {
        double[] values = Array.FindAll(column, double.IsFinite);
        List<double> low = AtEnd(values, Enumerable.Min), high = AtEnd(values, Enumerable.Max);
        return [.. Judge(values, low, high), .. Judge(values, high, low)];
    }

    // A column may have several codes, such as -9999 and -999, so they are peeled off from the outside.
    private static List<double> AtEnd(double[] values, Func<double[], double> endOf)
    {
        List<double> outer = [];
        while (outer.Count < MostAtOneEnd && values.Length > 0)
        {
            double end = endOf(values);
            if (!LooksLikeCode(end) || (end == 0 && outer.Count > 0))
            {
                break;
            }

            outer.Add(end);
            values = Array.FindAll(values, value => value != end);
        }

        return outer;
    }

    private static IEnumerable<MissingCode> Judge(double[] values, List<double> codes, List<double> atOtherEnd)
    {
        if (codes.Count == 0)
        {
            return [];
        }

        // A long code at the other end would widen the range that these are judged by.
        double[] apart = [.. codes, .. atOtherEnd.Where(code => code is <= -99 or >= 999)];
        double[] rest = Array.FindAll(values, value => !apart.Contains(value));
        return rest.Length < 2
            ? []
            : codes.Select(code => Judge(code, values.Count(value => value == code), rest)).OfType<MissingCode>();
    }

    private static MissingCode? Judge(double code, int times, double[] rest)
    {
        double least = rest.Min(), most = rest.Max();
        double gap = Math.Max(least - code, code - most), range = most - least;
        bool isMany = rest.Length >= Enough;
        bool isSure, isPossible;
        if (code < 0)
        {
            bool isLong = code <= -99;
            isSure = isLong ? least >= 0 || gap > 3 * range : least > 0 && isMany && gap > range;
            isPossible = isLong ? gap > range / 4 : least > 0 && isMany;
        }
        else if (code == 0)
        {
            (isSure, isPossible) = (false, isMany && gap > range);
        }
        else
        {
            // Skewed data have long gaps at the top, which are short between their logarithms.
            bool isFarInRatio = code > 10 * most || (least > 0 && code / most > Math.Pow(most / least, 0.75));
            bool isFar = code > most && gap > range && (isFarInRatio || times > 1);
            isSure = isFar && (isMany || (code >= 999 && code > 10 * most));
            isPossible = code > most && (gap > range / 2 || (code >= 999 && (times > 1 || gap > range / 10)));
        }

        return isSure || isPossible ? new MissingCode(code, isSure, (least, most)) : null;
    }

    // Besides runs of one digit, the limits of a computer's integers and of its floating-point numbers.
    private static bool LooksLikeCode(double value) =>
        value is 0 or -1 or -9 or -999.25 or -32768 or -32767 or 32767 or 65535 or int.MinValue or int.MaxValue
        || Math.Abs(value) >= 1e30
        || RunOfDigits().IsMatch(value.ShowExactly());

    [GeneratedRegex(@"^-?(9{2,}(\.9+)?|9\.9{2,}|9{3,}[78]|8{4,}|7{4,})$|^-(8{2,}|7{2,}|6{3,}|9\.9)$")]
    private static partial Regex RunOfDigits();
}
