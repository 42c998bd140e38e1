using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Kernels.Screening;

/// <summary>A single's margin is within Absolute + Relative × its true size, on the processor and on a GPU.</summary>
internal readonly record struct Band(double Absolute, double Relative)
{
    /// <summary>A single that is beyond this, on either side of zero, has the right sign.</summary>
    public float Edge => MathF.BitIncrement((float)Absolute);

    /// <summary>Whether a single lies outside it. One that is NaN promised nothing.</summary>
    [MethodImpl(Compilation.Inline)]
    public bool IsMissed(double rough, double truth) => !double.IsNaN(rough)
        && (double.IsNaN(truth) | double.IsInfinity(truth)
            || Math.Abs(rough - truth) > Absolute + (Relative * Math.Abs(truth)));
}
