using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Lanes;

/// <summary>Four doubles in an AVX2 register.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes256(Vector256<double> vector) : IVectorLanes<Lanes256>
{
    private readonly Vector256<double> v = vector;

    public static int Count => 4;

    public static bool IsSingle => false;

    [MethodImpl(Inline)]
    public static implicit operator Lanes256(double value) => new(Vector256.Create(value));

    [MethodImpl(Inline)]
    public static Lanes256 operator +(Lanes256 a, Lanes256 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator -(Lanes256 a, Lanes256 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator *(Lanes256 a, Lanes256 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator /(Lanes256 a, Lanes256 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Lanes256 operator -(Lanes256 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Lanes256 MultiplyAdd(Lanes256 a, Lanes256 b, Lanes256 c) =>
        new(Vector256.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes256 Sqrt(Lanes256 x) => new(Vector256.Sqrt(x.v));

    [MethodImpl(Inline)]
    public static Lanes256 Abs(Lanes256 x) => new(Vector256.Abs(x.v));

    [MethodImpl(Inline)]
    public static Lanes256 Round(Lanes256 x) => new(Vector256.Round(x.v));

    [MethodImpl(Inline)]
    public static Lanes256 IfLess(Lanes256 a, Lanes256 b, Lanes256 then, Lanes256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static Lanes256 IfEqual(Lanes256 a, Lanes256 b, Lanes256 then, Lanes256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.Equals(a.v, b.v), then.v, otherwise.v));

    // These instructions give their second operand if either is NaN.
    [MethodImpl(Inline)]
    public static Lanes256 Clamp(Lanes256 x, Lanes256 lower, Lanes256 upper) =>
        new(Avx.Min(upper.v, Avx.Max(lower.v, x.v)));

    [MethodImpl(Inline)]
    public static bool AnyLess(Lanes256 a, Lanes256 b) => Vector256.LessThanAny(a.v, b.v);

    [MethodImpl(Inline)]
    public static Lanes256 Scale(Lanes256 x, Lanes256 n)
    {
        Vector256<double> half = Vector256.Round(n.v * 0.5), bias = Vector256.Create(DoubleBits.Shifter + 1023);
        return new(
            x.v * ((half + bias).AsUInt64() << 52).AsDouble() * ((n.v - half + bias).AsUInt64() << 52).AsDouble());
    }

    [MethodImpl(Inline)]
    public static Lanes256 Mantissa(Lanes256 x) =>
        new(((x.v.AsUInt64() + Vector256.Create(DoubleBits.One - DoubleBits.ThreeQuarters) << 12 >> 12)
            + Vector256.Create(DoubleBits.ThreeQuarters)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes256 Exponent(Lanes256 x) =>
        new(((x.v.AsUInt64() + Vector256.Create(DoubleBits.One - DoubleBits.ThreeQuarters) >> 52).AsDouble()
            | Vector256.Create(DoubleBits.Shifter)) - Vector256.Create(DoubleBits.Shifter + 1023));

    [MethodImpl(Inline)]
    public static Lanes256 Counting(ulong first) =>
        new((Vector256.Create(first) + Vector256<ulong>.Indices).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes256 Product(Lanes256 word, ulong multiplier, out Lanes256 low) =>
        low = new(Avx2.Multiply(word.v.AsUInt32(), Vector256.Create(multiplier).AsUInt32()).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes256 Xor(Lanes256 word, ulong key) =>
        new((word.v.AsUInt64() ^ Vector256.Create(key)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes256 Mix(Lanes256 product, ulong key) =>
        new(((product.v.AsUInt64() >> 32) ^ Vector256.Create(key)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes256 Mix(Lanes256 product, Lanes256 word, ulong key) =>
        new(((product.v.AsUInt64() >> 32) ^ word.v.AsUInt64() ^ Vector256.Create(key)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes256 Uniform(Lanes256 product, Lanes256 word, ulong key) =>
        new(((((word.v.AsUInt64() << 32) ^ product.v.AsUInt64() ^ Vector256.Create(key)) >> 12).AsDouble()
            | Vector256<double>.One) - Vector256.Create(DoubleBits.JustBelowOne));
}
