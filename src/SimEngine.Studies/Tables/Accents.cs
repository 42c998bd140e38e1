namespace SimEngine.Studies.Tables;

/// <summary>
/// macOS may save ä as a letter and a mark. The command runs without ICU, where <see cref="string.Normalize()"/> does
/// nothing, so the accents of European languages are joined here.
/// </summary>
internal static class Accents
{
    private static readonly (char Mark, string Letters, string Joined)[] Table =
    [
        ('\u0300', "AEIOU", "ÀÈÌÒÙ"), ('\u0301', "AEIOUYCLNRSZ", "ÁÉÍÓÚÝĆĹŃŔŚŹ"),
        ('\u0302', "AEIOUCGHJSWY", "ÂÊÎÔÛĈĜĤĴŜŴŶ"), ('\u0303', "ANOIU", "ÃÑÕĨŨ"),
        ('\u0304', "AEIOU", "ĀĒĪŌŪ"), ('\u0306', "AEGIOU", "ĂĔĞĬŎŬ"),
        ('\u0307', "CEGIZ", "ĊĖĠİŻ"), ('\u0308', "AEIOUY", "ÄËÏÖÜŸ"),
        ('\u030A', "AU", "ÅŮ"), ('\u030B', "OU", "ŐŰ"),
        ('\u030C', "CDELNRSTZ", "ČĎĚĽŇŘŠŤŽ"), ('\u0326', "ST", "ȘȚ"),
        ('\u0327', "CGKLNRST", "ÇĢĶĻŅŖŞŢ"), ('\u0328', "AEIU", "ĄĘĮŲ"),
    ];

    public static string Join(string text)
    {
        if (!text.AsSpan().ContainsAnyInRange('\u0300', '\u036F'))
        {
            return text;
        }

        foreach (var (mark, letters, joined) in Table)
        {
            foreach (var (letter, one) in letters.Zip(joined))
            {
                text = text.Replace($"{letter}{mark}", $"{one}")
                    .Replace($"{char.ToLowerInvariant(letter)}{mark}", $"{char.ToLowerInvariant(one)}");
            }
        }

        return text;
    }
}
