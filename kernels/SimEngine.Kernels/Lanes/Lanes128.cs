using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Lanes;

/// <summary>Two doubles in a 128-bit register. It runs on every processor.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes128(Vector128<double> vector) : IVectorLanes<Lanes128>
{
    private readonly Vector128<double> v = vector;

    public static int Count => 2;

    public static bool IsSingle => false;

    /// <summary>The first lane. Through it, a lane formula serves where .NET has no scalar function.</summary>
    public double First => v.ToScalar();

    [MethodImpl(Inline)]
    public static implicit operator Lanes128(double value) => new(Vector128.Create(value));

    [MethodImpl(Inline)]
    public static Lanes128 operator +(Lanes128 a, Lanes128 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator -(Lanes128 a, Lanes128 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator *(Lanes128 a, Lanes128 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator /(Lanes128 a, Lanes128 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Lanes128 operator -(Lanes128 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Lanes128 MultiplyAdd(Lanes128 a, Lanes128 b, Lanes128 c) =>
        new(Vector128.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes128 Sqrt(Lanes128 x) => new(Vector128.Sqrt(x.v));

    [MethodImpl(Inline)]
    public static Lanes128 Abs(Lanes128 x) => new(Vector128.Abs(x.v));

    [MethodImpl(Inline)]
    public static Lanes128 Round(Lanes128 x) => new(Vector128.Round(x.v));

    [MethodImpl(Inline)]
    public static Lanes128 IfLess(Lanes128 a, Lanes128 b, Lanes128 then, Lanes128 otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static Lanes128 IfEqual(Lanes128 a, Lanes128 b, Lanes128 then, Lanes128 otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.Equals(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static Lanes128 Clamp(Lanes128 x, Lanes128 lower, Lanes128 upper) =>
        IfLess(x, lower, lower, IfLess(upper, x, upper, x));

    [MethodImpl(Inline)]
    public static bool AnyLess(Lanes128 a, Lanes128 b) => Vector128.LessThanAny(a.v, b.v);

    [MethodImpl(Inline)]
    public static Lanes128 Scale(Lanes128 x, Lanes128 n)
    {
        Vector128<double> half = Vector128.Round(n.v * 0.5), bias = Vector128.Create(DoubleBits.Shifter + 1023);
        return new(
            x.v * ((half + bias).AsUInt64() << 52).AsDouble() * ((n.v - half + bias).AsUInt64() << 52).AsDouble());
    }

    [MethodImpl(Inline)]
    public static Lanes128 Mantissa(Lanes128 x) =>
        new(((x.v.AsUInt64() + Vector128.Create(DoubleBits.One - DoubleBits.ThreeQuarters) << 12 >> 12)
            + Vector128.Create(DoubleBits.ThreeQuarters)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes128 Exponent(Lanes128 x) =>
        new(((x.v.AsUInt64() + Vector128.Create(DoubleBits.One - DoubleBits.ThreeQuarters) >> 52).AsDouble()
            | Vector128.Create(DoubleBits.Shifter)) - Vector128.Create(DoubleBits.Shifter + 1023));

    [MethodImpl(Inline)]
    public static Lanes128 Counting(ulong first) =>
        new((Vector128.Create(first) + Vector128<ulong>.Indices).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes128 Product(Lanes128 word, ulong multiplier, out Lanes128 low) =>
        low = new((Sse2.IsSupported
            ? Sse2.Multiply(word.v.AsUInt32(), Vector128.Create(multiplier).AsUInt32())
            : (word.v.AsUInt64() << 32 >> 32) * multiplier).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes128 Xor(Lanes128 word, ulong key) =>
        new((word.v.AsUInt64() ^ Vector128.Create(key)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes128 Mix(Lanes128 product, ulong key) =>
        new(((product.v.AsUInt64() >> 32) ^ Vector128.Create(key)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes128 Mix(Lanes128 product, Lanes128 word, ulong key) =>
        new(((product.v.AsUInt64() >> 32) ^ word.v.AsUInt64() ^ Vector128.Create(key)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes128 Uniform(Lanes128 product, Lanes128 word, ulong key) =>
        new(((((word.v.AsUInt64() << 32) ^ product.v.AsUInt64() ^ Vector128.Create(key)) >> 12).AsDouble()
            | Vector128<double>.One) - Vector128.Create(DoubleBits.JustBelowOne));
}
