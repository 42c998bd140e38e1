namespace SimEngine.Learning;

/// <summary>How some of a problem's conditions combine: one alone, or several in series or in parallel.</summary>
/// <param name="Leaves">Those conditions' places among the problem's.</param>
/// <param name="Parts">What it combines; empty for one alone.</param>
/// <param name="IsSeries">Whether it fails if any part does.</param>
internal sealed record Arrangement(int[] Leaves, Arrangement[] Parts, bool IsSeries)
{
    public static Arrangement Of(Problem part, Problem whole)
    {
        Problem[] all = [.. whole.Leaves];
        return new(
            [.. part.Leaves.Select(leaf => Array.IndexOf(all, leaf))],
            [.. part.Modes.Values.Select(mode => Of(mode, whole))],
            part.System is { IsSeries: true });
    }

    /// <summary>Its margin, from those of all the problem's conditions.</summary>
    public double Margin(ReadOnlySpan<double> margins)
    {
        double margin = Parts.Length == 0 ? margins[Leaves[0]] : Parts[0].Margin(margins);
        for (int i = 1; i < Parts.Length; i++)
        {
            margin = IsSeries ? Math.Min(margin, Parts[i].Margin(margins)) : Math.Max(margin, Parts[i].Margin(margins));
        }

        return margin;
    }
}
