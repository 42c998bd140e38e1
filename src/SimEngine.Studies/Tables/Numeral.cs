using System.Globalization;
using System.Text.RegularExpressions;

namespace SimEngine.Studies.Tables;

/// <summary>A cell's number under each of the two conventions. It is NaN under one that it does not fit.</summary>
/// <param name="WithPoint">With a decimal point, and perhaps commas between thousands.</param>
/// <param name="WithComma">With a decimal comma, and perhaps points between thousands.</param>
/// <param name="Unit">What follows it, such as mm or %.</param>
internal readonly partial record struct Numeral(double WithPoint, double WithComma, string? Unit = null)
{
    private static readonly HashSet<string> Gaps = new(
        ["", "NA", "N/A", "N.A.", "NaN", "null", "none", "missing", "-", "--", "–", "—", ".", "?", "*", "−", "#N/A",
            "#DIV/0!", "#VALUE!", "#NUM!", "#REF!", "#NAME?", "#NULL!"],
        StringComparer.OrdinalIgnoreCase);

    public bool IsNumber => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    /// <summary>Whether it is a number with nothing after it.</summary>
    public bool IsPlain => IsNumber && Unit is null;

    /// <summary>Whether it is two different numbers, as 1,250 is.</summary>
    public bool IsAmbiguous => WithPoint < WithComma || WithPoint > WithComma;

    /// <summary>The mark that makes it so.</summary>
    public char? AmbiguousMark => !IsAmbiguous ? null : Math.Abs(WithPoint) < Math.Abs(WithComma) ? '.' : ',';

    /// <summary>The decimal mark that it proves, by fitting only one convention.</summary>
    public char? Proves => double.IsNaN(WithPoint) == double.IsNaN(WithComma) ? null
        : double.IsNaN(WithPoint) ? ','
        : '.';

    /// <summary>Whether a cell says that there is no value.</summary>
    public static bool IsGap(string text) => Gaps.Contains(text);

    /// <summary>Whether a cell is short for "not determined" or the like: n.d., n/m, k.A.</summary>
    public static bool IsShortForGap(string text) => ShortForGap().IsMatch(text);

    /// <summary>A text without the footnote marks at its end: 136.0 for 136.0*.</summary>
    public static string WithoutFootnoteMark(string text) => FootnoteMark().Replace(text, "");

    /// <summary>Whether a cell gives only a bound, such as &lt;0.5.</summary>
    public static bool IsBound(string text) => text.Length > 0 && text[0] is '<' or '>' or '≤' or '≥';

    public static Numeral Read(string text)
    {
        // Of all that starts with a letter, only infinity is a number.
        if (text == "" || (char.IsLetter(text[0]) && text[0] is not ('i' or 'I')))
        {
            return new(double.NaN, double.NaN);
        }

        // Most cells hold a plain number that cannot be taken for thousands.
        int point = text.IndexOf('.');
        if (Wording.ReadNumber(text) is { } plain && (point < 0 || text.Length - point != 4))
        {
            return new(plain, point < 0 ? plain : double.NaN);
        }

        // A spreadsheet marks a number that is kept as text with ' or ="...".
        text = Unquoted(text.StartsWith("=\"", StringComparison.Ordinal) ? text[1..] : text).TrimStart('\'', '’', '‘');
        text = Dash().Replace(text, "-");
        Match withUnit = WithUnit().Match(text);
        text = withUnit.Success ? withUnit.Groups["number"].Value : text;
        string swapped = string.Concat(text.Select(c => c == ',' ? '.' : c == '.' ? ',' : c));
        var number = new Numeral(ReadWithPoint(text), ReadWithPoint(swapped));
        return withUnit.Success && number.IsNumber ? number with { Unit = withUnit.Groups["unit"].Value } : number;
    }

    /// <summary>A text without a pair of quotation marks around it, straight or curly.</summary>
    public static string Unquoted(string text)
    {
        const string Quotes = "\"'“”„‘’‚«»";
        return text.Length > 2 && Quotes.Contains(text[0]) && Quotes.Contains(text[^1]) ? text[1..^1].Trim() : text;
    }

    public double With(char decimalMark) => decimalMark == '.' ? WithPoint : WithComma;

    /// <summary>The number with a decimal mark, or with the other if it fits only that.</summary>
    public double Prefer(char decimalMark) => With(Proves ?? decimalMark);

    private static double ReadWithPoint(string text) =>
        text.TrimStart('+', '-').ToUpperInvariant() is "INF" or "INFINITY" or "∞"
            ? (text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity)
        : Wording.ReadNumber(text) ?? (Grouped().IsMatch(text)
            ? double.Parse([.. text.Where(c => char.IsAsciiDigit(c) || c is '.' or '-')], CultureInfo.InvariantCulture)
            : double.NaN);

    [GeneratedRegex(
        @"^(n\.?d|n[./] ?[a-z](\. ?[a-z])?|k\. ?a|s/[di]|н[./]д)\.?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex ShortForGap();

    // A raised digit with no bracket may be a power.
    [GeneratedRegex(@" ?([*†‡§]{1,3}\)?|\([*†‡]{1,3}\)|[ᵃᵇᶜᵈ]|⁽?[¹²³⁴⁵⁶⁷⁸⁹][⁾)])$")]
    private static partial Regex FootnoteMark();

    // The minus sign, and the hyphens and dashes that a word processor puts in its place.
    [GeneratedRegex("[\u2212\u2010-\u2013]")]
    private static partial Regex Dash();

    // A unit is one word, such as MPa, kg/m3 or °C. A lone E is the start of an exponent.
    [GeneratedRegex("""^(?<number>[-+0-9.,'’\s]*[0-9]([eE][-+]?[0-9]+)?)\s*"""
        + """(?<unit>[%‰"”″]|(?![eEdD][0-9]|[eE]$)[\p{L}°℃℉/]([\p{L}°/·.²³]|(?<=\p{L})\^?[23](?![0-9]))*)$""")]
    private static partial Regex WithUnit();

    // Thousands in groups of three with one mark throughout, or the Indian 12,34,567.
    [GeneratedRegex(
        @"^[+-]?([1-9][0-9]{0,2}(?<mark>[,'’\s])[0-9]{3}(\k<mark>[0-9]{3})*|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})"
        + @"(\.[0-9]*)?$")]
    private static partial Regex Grouped();
}
