using System.Globalization;
using System.Text;

namespace SimEngine;

/// <summary>Numbers and lists as they appear in messages and tables, the same in every locale.</summary>
internal static class Wording
{
    public const string AnyReliability = "above 0 and below 100%, written as 90% or 0.9; a bare 90 or 1 is ambiguous";

    private const string Undefined = "undefined";

    /// <summary>To so many significant digits: 0.0253, 3.63e-5.</summary>
    public static string Show(this double value, int digits = 6)
    {
        if (double.IsNaN(value))
        {
            return Undefined;
        }

        string text = (value + 0.0).ToString($"g{digits}", CultureInfo.InvariantCulture);
        return text.Split('e') is [var mantissa, var exponent]
            ? $"{mantissa}e{int.Parse(exponent, CultureInfo.InvariantCulture).ToString(CultureInfo.InvariantCulture)}"
            : text;
    }

    /// <summary>With thousands marked: 1,000,000.</summary>
    public static string Show(this long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    public static string ShowDecimals(this double value, int decimals) => double.IsNaN(value)
        ? Undefined
        : (Math.Round(value, decimals) + 0.0).ToString($"F{decimals}", CultureInfo.InvariantCulture);

    /// <summary>The decimals that keep two digits of a percentage's distance from 100, and at least one.</summary>
    public static int DecimalsFor(double share) => share < 1 ? (int)Math.Clamp(-Math.Log10(1 - share) - 1e-9, 1, 8) : 1;

    /// <summary>With every digit, so that it reads back as the same number.</summary>
    public static string ShowExactly(this double value) => value.ToString("R", CultureInfo.InvariantCulture);

    /// <summary>The finite number that a text holds; null if it holds anything else.</summary>
    public static double? ReadNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        && double.IsFinite(number) ? number : null;

    /// <summary>A user's text, cut to fit in a message.</summary>
    public static string Shorten(string text) => text.Length > 60 ? text[..60] + "..." : text;

    /// <summary>A user's text without the characters that could command a terminal, or that XML forbids.</summary>
    public static string Printable(string text) => string.Concat(text.EnumerateRunes()
        .Select(c => (Rune.IsControl(c) && c.Value != '\n') || c.Value is 0xFFFE or 0xFFFF ? " " : c.ToString()));

    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>15 mm, 15%, or just 15.</summary>
    public static string WithUnit(string number, string unit) => unit is "" or "%" ? number + unit : $"{number} {unit}";

    /// <summary>The word for a one-word choice in studies and commands.</summary>
    public static string Word(Enum choice) => choice.ToString().ToLowerInvariant();

    public static (string Word, T Meaning)[] Words<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(choice => (Word(choice), choice))];

    /// <summary>A reliability written as 90% or 0.9; null if it is anything else, such as a bare 90.</summary>
    public static double? ReadReliability(string text) =>
        (text.EndsWith('%') ? ReadNumber($"{text[..^1].TrimEnd()}e-2") : ReadNumber(text)) is > 0 and < 1 and var share
            ? share
            : null;

    /// <summary>"a, b and c".</summary>
    public static string List(IEnumerable<string> items, string conjunction = "and") => items.ToArray() switch
    {
        [] => "none",
        [var only] => only,
        [.. var most, var last] => $"{string.Join(", ", most)} {conjunction} {last}",
    };
}
