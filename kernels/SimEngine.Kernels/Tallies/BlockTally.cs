using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Kernels.Tallies;

/// <summary>The tally of the block that one thread is at. Its histograms go on from block to block.</summary>
internal sealed class BlockTally(FineHistogram[] histograms)
{
    public Counts Counts { get; set; }

    public ScreenCounts Screening { get; set; }

    public Moments[] Moments { get; } = new Moments[histograms.Length];

    public FineHistogram[] Histograms => histograms;

    public void StartBlock()
    {
        (Counts, Screening) = (default, default);
        Array.Clear(Moments);
    }

    /// <summary>Adds a tile of one quantity's values.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public void Add(int quantity, ReadOnlySpan<double> values)
    {
        Moments[quantity] = Moments[quantity].Merge(Tallies.Moments.Of(values));
        histograms[quantity].Add(values);
    }
}
