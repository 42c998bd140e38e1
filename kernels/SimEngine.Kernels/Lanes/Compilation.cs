using System.Runtime.CompilerServices;

namespace SimEngine.Kernels.Lanes;

/// <summary>The two requests that vector code makes of the just-in-time compiler.</summary>
internal static class Compilation
{
    /// <summary>For a function of lanes: a call would pass every vector through memory.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For a loop over lanes: optimized from its first call, with an inlining budget of its own.</summary>
    public const MethodImplOptions HotLoop = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;
}
