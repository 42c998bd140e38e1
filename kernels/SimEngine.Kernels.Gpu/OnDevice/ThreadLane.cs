using SimEngine.Kernels.Lanes;

namespace SimEngine.Kernels.Gpu.OnDevice;

/// <summary>
/// The one value of a GPU thread, so that the primitives and the normal stream run there unchanged.
/// </summary>
/// <remarks>
/// It keeps to what ILGPU compiles correctly for every back end. A fused multiply-add would become an unresolved
/// external, unsigned bit casts fail, and a comparison with NaN can take the wrong branch unless NaN is tested first.
/// </remarks>
internal readonly struct ThreadLane(double value) : ILanes<ThreadLane>
{
    private const long ToExponent = (long)(DoubleBits.One - DoubleBits.ThreeQuarters), Fraction = (1L << 52) - 1;

    public readonly double Value = value;

    public static bool IsSingle => false;

    public static implicit operator ThreadLane(double value) => new(value);

    public static ThreadLane operator +(ThreadLane a, ThreadLane b) => a.Value + b.Value;

    public static ThreadLane operator -(ThreadLane a, ThreadLane b) => a.Value - b.Value;

    public static ThreadLane operator *(ThreadLane a, ThreadLane b) => a.Value * b.Value;

    public static ThreadLane operator /(ThreadLane a, ThreadLane b) => a.Value / b.Value;

    public static ThreadLane operator -(ThreadLane a) => -a.Value;

    public static ThreadLane MultiplyAdd(ThreadLane a, ThreadLane b, ThreadLane c) => (a.Value * b.Value) + c.Value;

    public static ThreadLane Sqrt(ThreadLane x) => Math.Sqrt(x.Value);

    public static ThreadLane Abs(ThreadLane x) => Math.Abs(x.Value);

    // Adding and subtracting 2^52 would be quicker, but ILGPU cancels the two constants.
    public static ThreadLane Round(ThreadLane x) => IfLess(Abs(x), DoubleBits.Shifter, Math.Floor(x.Value + 0.5), x);

    public static ThreadLane IfLess(ThreadLane a, ThreadLane b, ThreadLane then, ThreadLane otherwise) =>
        (double.IsNaN(a.Value) | double.IsNaN(b.Value)) ? otherwise.Value
            : a.Value < b.Value ? then.Value
            : otherwise.Value;

    public static ThreadLane IfEqual(ThreadLane a, ThreadLane b, ThreadLane then, ThreadLane otherwise) =>
        (double.IsNaN(a.Value) | double.IsNaN(b.Value)) ? otherwise.Value
            : a.Value == b.Value ? then.Value
            : otherwise.Value;

    public static ThreadLane Clamp(ThreadLane x, ThreadLane lower, ThreadLane upper) =>
        IfLess(x, lower, lower, IfLess(upper, x, upper, x));

    public static ThreadLane Scale(ThreadLane x, ThreadLane n)
    {
        long whole = double.IsNaN(n.Value) ? 0 : (long)n.Value, half = whole >> 1;
        return x.Value * PowerOfTwo(half) * PowerOfTwo(whole - half);
    }

    public static ThreadLane Mantissa(ThreadLane x) =>
        BitConverter.Int64BitsToDouble((Shifted(x) & Fraction) + (long)DoubleBits.ThreeQuarters);

    public static ThreadLane Exponent(ThreadLane x) => (Shifted(x) >> 52) - 1023;

    private static long Shifted(ThreadLane x) => BitConverter.DoubleToInt64Bits(x.Value) + ToExponent;

    private static double PowerOfTwo(long n) => BitConverter.Int64BitsToDouble((n + 1023) << 52);
}
