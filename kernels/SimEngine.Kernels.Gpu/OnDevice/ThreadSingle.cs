using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;

namespace SimEngine.Kernels.Gpu.OnDevice;

/// <summary>The one single of a GPU thread, for the screen.</summary>
internal readonly struct ThreadSingle(float value) : IThreadLane<ThreadSingle>
{
    private readonly float v = value;

    public static bool IsSingle => true;

    public static implicit operator ThreadSingle(double value) => new((float)value);

    public static ThreadSingle operator +(ThreadSingle a, ThreadSingle b) => new(a.v + b.v);

    public static ThreadSingle operator -(ThreadSingle a, ThreadSingle b) => new(a.v - b.v);

    public static ThreadSingle operator *(ThreadSingle a, ThreadSingle b) => new(a.v * b.v);

    public static ThreadSingle operator /(ThreadSingle a, ThreadSingle b) => new(a.v / b.v);

    public static ThreadSingle operator -(ThreadSingle a) => new(-a.v);

    public static ThreadSingle MultiplyAdd(ThreadSingle a, ThreadSingle b, ThreadSingle c) => new((a.v * b.v) + c.v);

    public static ThreadSingle Sqrt(ThreadSingle x) => new(MathF.Sqrt(x.v));

    public static ThreadSingle Abs(ThreadSingle x) => new(Math.Abs(x.v));

    // Singles round only the arguments of exponentials, which are small.
    public static ThreadSingle Round(ThreadSingle x) => new(MathF.Floor(x.v + 0.5f));

    public static ThreadSingle IfLess(ThreadSingle a, ThreadSingle b, ThreadSingle then, ThreadSingle otherwise) =>
        new((IsNaN(a) | IsNaN(b)) ? otherwise.v : a.v < b.v ? then.v : otherwise.v);

    public static ThreadSingle IfEqual(ThreadSingle a, ThreadSingle b, ThreadSingle then, ThreadSingle otherwise) =>
        new((IsNaN(a) | IsNaN(b)) ? otherwise.v : a.v == b.v ? then.v : otherwise.v);

    public static ThreadSingle Clamp(ThreadSingle x, ThreadSingle lower, ThreadSingle upper) =>
        IfLess(x, lower, lower, IfLess(upper, x, upper, x));

    public static ThreadSingle Scale(ThreadSingle x, ThreadSingle n) =>
        new(x.v * BitConverter.Int32BitsToSingle(((IsNaN(n) ? 0 : (int)n.v) + 127) << 23));

    public static ThreadSingle Mantissa(ThreadSingle x) =>
        new(BitConverter.Int32BitsToSingle(BitConverter.SingleToInt32Bits(x.v) - (WholeExponent(x) << 23)));

    public static ThreadSingle Exponent(ThreadSingle x) => new(WholeExponent(x));

    public static bool IsNaN(ThreadSingle x) => float.IsNaN(x.v);

    public static bool IsLess(ThreadSingle a, ThreadSingle b) => a.v < b.v;

    public static double ToDouble(ThreadSingle x) => x.v;

    public static void Uniforms(NormalStream stream, long sample, int pair, out ThreadSingle u, out ThreadSingle v)
    {
        stream.Uniforms(sample, pair, out float first, out float second);
        (u, v) = (new(first), new(second));
    }

    private static int WholeExponent(ThreadSingle x) =>
        (BitConverter.SingleToInt32Bits(x.v) - SingleBits.ThreeQuarters) >> 23;
}
