namespace SimEngine.Studies.Files;

/// <summary>
/// Matches keys and choices whatever their capitals, their American or British spelling, and what joins their words.
/// Users' own names are never matched so.
/// </summary>
internal static class Keyword
{
    private static readonly (string Other, string Usual)[] Spellings =
    [
        ("tire", "tyre"), ("centered", "centred"), ("center", "centre"), ("programme", "program"), ("sub_", "sub"),
    ];

    public static bool Matches(string written, string keyword) =>
        written == keyword || Folded(written) == Folded(keyword);

    /// <summary>The keyword that was meant; null if there is none.</summary>
    public static string? Find(string written, IReadOnlyCollection<string> keywords) =>
        keywords.Contains(written) ? written : keywords.FirstOrDefault(keyword => Matches(written, keyword));

    private static string Folded(string word)
    {
        string folded = Typography.Plain(word).ToLowerInvariant().Replace('-', '_').Replace(' ', '_');
        foreach (var (other, usual) in Spellings)
        {
            folded = folded.Replace(other, usual, StringComparison.Ordinal);
        }

        return folded;
    }
}
