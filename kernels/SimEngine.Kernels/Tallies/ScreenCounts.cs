namespace SimEngine.Kernels.Tallies;

/// <summary>What a screen has done.</summary>
/// <param name="Screened">The samples that went through it.</param>
/// <param name="Redone">Those of them that were done again in full.</param>
/// <param name="Misses">Those that showed it to be wrong. With any, the tally must be thrown away.</param>
internal readonly record struct ScreenCounts(long Screened, long Redone, long Misses)
{
    public static ScreenCounts operator +(ScreenCounts a, ScreenCounts b) =>
        new(a.Screened + b.Screened, a.Redone + b.Redone, a.Misses + b.Misses);
}
