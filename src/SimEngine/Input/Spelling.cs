namespace SimEngine;

/// <summary>Finds what a misspelt word was meant to be.</summary>
internal static class Spelling
{
    private const int LongestList = 24;

    /// <summary>
    /// The end of a message about an unknown word: the nearest valid one, if any is near, and all of them.
    /// </summary>
    public static string Advise(string word, IEnumerable<string> valid, string plural)
    {
        string[] words = [.. valid];
        string? nearest = words.MinBy(candidate => Distance(word, candidate));
        string guess = nearest is not null && Distance(word, nearest) <= Math.Max(
            1, Math.Max(word.Length, nearest.Length) / 2)
            ? $"Did you mean '{nearest}'? "
            : "";
        return words.Length == 0 ? $"There are no {plural}."
            : $"{guess}The {plural} are "
                + $"{Wording.List(words.Length > LongestList ? [.. words[..LongestList], "others"] : words)}.";
    }

    // Insertions, deletions, substitutions and swaps of neighbours, ignoring case.
    private static int Distance(string first, string second)
    {
        string a = Wording.Shorten(first).ToUpperInvariant(), b = Wording.Shorten(second).ToUpperInvariant();
        int[,] cost = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                cost[i, j] = i == 0 || j == 0 ? i + j
                    : Math.Min(
                        Math.Min(cost[i - 1, j], cost[i, j - 1]) + 1,
                        cost[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1));
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    cost[i, j] = Math.Min(cost[i, j], cost[i - 2, j - 2] + 1);
                }
            }
        }

        return cost[a.Length, b.Length];
    }
}
