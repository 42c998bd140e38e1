using SimEngine.Kernels.Simd;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Kernels.Screening;

/// <summary>
/// One thread's quick way to the same tallies. It settles most samples roughly, and does again in full those that it
/// cannot be sure of.
/// </summary>
/// <remarks>
/// Some settled samples are done again too. If any sample that is done again lies outside the screen's own bounds, the
/// block has a miss, and none of the screen's work may be used.
/// </remarks>
internal abstract class Screen
{
    /// <summary>Adds a block of samples to its tally.</summary>
    public abstract void Run(long first, int samples, BlockTally tally);
}

/// <summary>Makes a <see cref="Screen"/> for a thread, with that thread's workspace of the full model.</summary>
internal delegate Screen ScreenMaker(Workspace exact);
