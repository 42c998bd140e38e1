using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;

namespace SimEngine.Kernels.Gpu.OnDevice;

/// <summary>The one double of a GPU thread.</summary>
internal readonly struct ThreadDouble(double value) : IThreadLane<ThreadDouble>
{
    private const long ToExponent = (long)(DoubleBits.One - DoubleBits.ThreeQuarters), Fraction = (1L << 52) - 1;

    public readonly double Value = value;

    public static bool IsSingle => false;

    public static implicit operator ThreadDouble(double value) => new(value);

    public static ThreadDouble operator +(ThreadDouble a, ThreadDouble b) => a.Value + b.Value;

    public static ThreadDouble operator -(ThreadDouble a, ThreadDouble b) => a.Value - b.Value;

    public static ThreadDouble operator *(ThreadDouble a, ThreadDouble b) => a.Value * b.Value;

    public static ThreadDouble operator /(ThreadDouble a, ThreadDouble b) => a.Value / b.Value;

    public static ThreadDouble operator -(ThreadDouble a) => -a.Value;

    public static ThreadDouble MultiplyAdd(ThreadDouble a, ThreadDouble b, ThreadDouble c) =>
        (a.Value * b.Value) + c.Value;

    public static ThreadDouble Sqrt(ThreadDouble x) => Math.Sqrt(x.Value);

    public static ThreadDouble Abs(ThreadDouble x) => Math.Abs(x.Value);

    // Adding and subtracting 2^52 would be quicker, but ILGPU cancels the two constants.
    public static ThreadDouble Round(ThreadDouble x) =>
        IfLess(Abs(x), DoubleBits.Shifter, Math.Floor(x.Value + 0.5), x);

    public static ThreadDouble IfLess(ThreadDouble a, ThreadDouble b, ThreadDouble then, ThreadDouble otherwise) =>
        (double.IsNaN(a.Value) | double.IsNaN(b.Value)) ? otherwise.Value
            : a.Value < b.Value ? then.Value
            : otherwise.Value;

    public static ThreadDouble IfEqual(ThreadDouble a, ThreadDouble b, ThreadDouble then, ThreadDouble otherwise) =>
        (double.IsNaN(a.Value) | double.IsNaN(b.Value)) ? otherwise.Value
            : a.Value == b.Value ? then.Value
            : otherwise.Value;

    public static ThreadDouble Clamp(ThreadDouble x, ThreadDouble lower, ThreadDouble upper) =>
        IfLess(x, lower, lower, IfLess(upper, x, upper, x));

    public static ThreadDouble Scale(ThreadDouble x, ThreadDouble n)
    {
        long whole = double.IsNaN(n.Value) ? 0 : (long)n.Value, half = whole >> 1;
        return x.Value * PowerOfTwo(half) * PowerOfTwo(whole - half);
    }

    public static ThreadDouble Mantissa(ThreadDouble x) =>
        BitConverter.Int64BitsToDouble((Shifted(x) & Fraction) + (long)DoubleBits.ThreeQuarters);

    public static ThreadDouble Exponent(ThreadDouble x) => (Shifted(x) >> 52) - 1023;

    public static bool IsNaN(ThreadDouble x) => double.IsNaN(x.Value);

    public static bool IsLess(ThreadDouble a, ThreadDouble b) => a.Value < b.Value;

    public static double ToDouble(ThreadDouble x) => x.Value;

    public static void Uniforms(NormalStream stream, long sample, int pair, out ThreadDouble u, out ThreadDouble v)
    {
        stream.Uniforms(sample, pair, out double first, out double second);
        (u, v) = (first, second);
    }

    private static long Shifted(ThreadDouble x) => BitConverter.DoubleToInt64Bits(x.Value) + ToExponent;

    private static double PowerOfTwo(long n) => BitConverter.Int64BitsToDouble((n + 1023) << 52);
}
