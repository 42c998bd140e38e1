using SimEngine.Kernels.Random;

namespace SimEngine.Methods;

/// <summary>The independent streams of one seed. Results depend on these numbers, so they never change.</summary>
internal enum Streams : uint
{
    MonteCarlo = 0,
    Validation = 1,
    Search = 2,
    Importance = 3,
    Subset = 4,
    Scrambling = 5,
    Sensitivity = 6,
    Correction = 7,
    Bootstrap = 8,
    Resampling = 9,
    Regions = 10,
    Pilot = 11,
    FirstRuns = 12,
    Candidates = 13,
    Scattered = 14,
    Parameters = 15,
}

/// <summary>Opens the streams.</summary>
internal static class StreamExtensions
{
    public static NormalStream Of(this Streams stream, ulong seed) => new(seed, (uint)stream);
}
