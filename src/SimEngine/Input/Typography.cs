using System.Text;
using System.Text.RegularExpressions;

namespace SimEngine;

/// <summary>Reads the signs that a word processor puts into numbers and formulas.</summary>
internal static partial class Typography
{
    private const string Superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻", OnTheLine = "0123456789+-";

    /// <summary>
    /// A number or a formula in the signs of a keyboard. A sign with two meanings stays, so that it is refused: the
    /// dash of 100–200, which may be a range, and the dot of 2·5, which may be a decimal point.
    /// </summary>
    public static string Plain(string text)
    {
        if (Ascii.IsValid(text) && !text.Contains(" 000", StringComparison.Ordinal))
        {
            return text;
        }

        if (NumberRange().IsMatch(text))
        {
            return text;
        }

        text = GroupedDigits().Replace(text, number => string.Concat(number.Value.Where(char.IsAsciiDigit)));
        text = Power().Replace(text, power => $"^({string.Concat(power.Value.Select(Lowered))})");
        text = MultiplyingDot().Replace(text, "*");
        return string.Concat(text.Select(Typed));
    }

    /// <summary>The finite number that a text holds, such as −0.3 or 2.5 × 10⁶; otherwise null.</summary>
    public static double? ReadNumber(string text)
    {
        string plain = Plain(text).Trim();
        if (Wording.ReadNumber(plain) is { } number)
        {
            return number;
        }

        Match scientific = TimesPowerOfTen().Match(plain);
        if (!scientific.Success)
        {
            return null;
        }

        string mantissa = scientific.Groups["mantissa"].Success ? scientific.Groups["mantissa"].Value : "1";
        return Wording.ReadNumber($"{mantissa}e{scientific.Groups["exponent"].Value}");
    }

    private static char Lowered(char superscript) => OnTheLine[Superscripts.IndexOf(superscript)];

    private static string Typed(char sign) => sign switch
    {
        '−' or '–' or '—' or '‐' or '‑' or '‒' or '－' => "-",
        '×' or '✕' or '⨯' or '∗' => "*",
        '÷' or '∕' or '⁄' => "/",
        '≥' or '⩾' or '≧' => ">=",
        '≤' or '⩽' or '≦' => "<=",

        // A soft hyphen, and the spaces that have no width.
        '\u00AD' or '\u200B' or '\u2060' or '\uFEFF' => "",
        _ => char.IsWhiteSpace(sign) ? " " : sign.ToString(),
    };

    [GeneratedRegex(@"^[0-9.]+ ?[–—‒] ?[0-9.]+$")]
    private static partial Regex NumberRange();

    // With ordinary spaces, 100 200 300 may be three numbers, but 1 000 000 is one.
    [GeneratedRegex(
        @"(?<![\w.]|[0-9]\s)[1-9][0-9]{0,2}(([\u00A0\u2009\u202F][0-9]{3})+|( [0-9]{3})?( 000)+)(?!\s?[0-9])")]
    private static partial Regex GroupedDigits();

    [GeneratedRegex("[⁺⁻]?[⁰¹²³⁴⁵⁶⁷⁸⁹]+")]
    private static partial Regex Power();

    // Any dot but one between two whole numbers. That too multiplies if the second is a power of ten.
    [GeneratedRegex(@"[·⋅∙•]((?![0-9])|(?=10\^|[0-9]+\.)|(?<!(?<![\w.])[0-9]+.))")]
    private static partial Regex MultiplyingDot();

    [GeneratedRegex(
        @"^((?<mantissa>[-+]?[0-9.]+) *[*xX] *)?10\^((?<exponent>[-+]?[0-9]+)|\((?<exponent>[-+]?[0-9]+)\))$")]
    private static partial Regex TimesPowerOfTen();
}
