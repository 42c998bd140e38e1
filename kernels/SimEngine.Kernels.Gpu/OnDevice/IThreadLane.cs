using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;

namespace SimEngine.Kernels.Gpu.OnDevice;

/// <summary>The one value of a GPU thread, so that all that is written for lanes runs there unchanged.</summary>
/// <remarks>
/// It keeps to what ILGPU compiles correctly for every back end. A fused multiply-add would become an unresolved
/// external, unsigned bit casts fail, and a comparison with NaN can take the wrong branch unless NaN is tested first.
/// </remarks>
internal interface IThreadLane<T> : ILanes<T>
    where T : unmanaged, IThreadLane<T>
{
    static abstract bool IsNaN(T x);

    /// <summary>Whether a &lt; b, where neither is NaN.</summary>
    static abstract bool IsLess(T a, T b);

    static abstract double ToDouble(T x);

    /// <summary>The u and v of one pair of one sample.</summary>
    static abstract void Uniforms(NormalStream stream, long sample, int pair, out T u, out T v);
}
