namespace SimEngine.Fitting;

/// <summary>Observations in rising order, with equal ones merged.</summary>
internal sealed class Sample
{
    public Sample(IEnumerable<Observation> observations)
    {
        Observation[] all = [.. observations.Where(
            o => o.Count > 0 && (double.IsFinite(o.Lower) || double.IsFinite(o.Upper)))];
        Array.Sort(Array.ConvertAll(all, o => o.Lower), all);
        for (int start = 0, end; start < all.Length; start = end)
        {
            for (end = start + 1; end < all.Length && all[end].Lower == all[start].Lower;)
            {
                end++;
            }

            all.AsSpan(start, end - start).Sort((x, y) => x.Upper.CompareTo(y.Upper));
        }

        List<Observation> merged = new(all.Length);
        foreach (Observation next in all)
        {
            if (merged is [.., var last] && (last.Lower, last.Upper) == (next.Lower, next.Upper))
            {
                merged[^1] = last.Times(last.Count + next.Count);
            }
            else
            {
                merged.Add(next);
            }

            Count += next.Count;
            Censored += next.IsExact ? 0 : next.Count;
        }

        Items = [.. merged];
    }

    public Observation[] Items { get; }

    public long Count { get; }

    /// <summary>How many are intervals rather than values.</summary>
    public long Censored { get; }

    /// <summary>Why no distribution at all can be fitted; null if one may be.</summary>
    public string? WhyHopeless()
    {
        if (Count == 0)
        {
            return "There are no observations.";
        }

        // The likelihood then grows for ever as the distribution narrows to that value.
        double highest = Items[^1].Lower, lowest = Items.Min(o => o.Upper);
        return highest > lowest ? null
            : Censored == 0 ? $"Every value is {lowest.Show()}, so there is no spread to fit; use it as a constant."
            : double.IsInfinity(lowest) ? "Every observation is only a lower bound, so the data set no upper limit."
            : $"Every observation allows the one value {lowest.Show()}, so the data do not show the spread.";
    }
}
