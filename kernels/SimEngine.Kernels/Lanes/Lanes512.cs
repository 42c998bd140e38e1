using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Lanes;

/// <summary>Eight doubles in an AVX-512 register.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Lanes512(Vector512<double> vector) : IVectorLanes<Lanes512>
{
    private readonly Vector512<double> v = vector;

    public static int Count => 8;

    public static bool IsSingle => false;

    [MethodImpl(Inline)]
    public static implicit operator Lanes512(double value) => new(Vector512.Create(value));

    [MethodImpl(Inline)]
    public static Lanes512 operator +(Lanes512 a, Lanes512 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 a, Lanes512 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator *(Lanes512 a, Lanes512 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator /(Lanes512 a, Lanes512 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Lanes512 operator -(Lanes512 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Lanes512 MultiplyAdd(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Vector512.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Lanes512 Sqrt(Lanes512 x) => new(Vector512.Sqrt(x.v));

    [MethodImpl(Inline)]
    public static Lanes512 Abs(Lanes512 x) => new(Vector512.Abs(x.v));

    [MethodImpl(Inline)]
    public static Lanes512 Round(Lanes512 x) => new(Vector512.Round(x.v));

    [MethodImpl(Inline)]
    public static Lanes512 IfLess(Lanes512 a, Lanes512 b, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static Lanes512 IfEqual(Lanes512 a, Lanes512 b, Lanes512 then, Lanes512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(a.v, b.v), then.v, otherwise.v));

    // These instructions give their second operand if either is NaN.
    [MethodImpl(Inline)]
    public static Lanes512 Clamp(Lanes512 x, Lanes512 lower, Lanes512 upper) =>
        new(Avx512F.Min(upper.v, Avx512F.Max(lower.v, x.v)));

    [MethodImpl(Inline)]
    public static bool AnyLess(Lanes512 a, Lanes512 b) => Vector512.LessThanAny(a.v, b.v);

    [MethodImpl(Inline)]
    public static Lanes512 Scale(Lanes512 x, Lanes512 n) => new(Avx512F.Scale(x.v, n.v));

    // Control 3 picks the interval [0.75, 1.5).
    [MethodImpl(Inline)]
    public static Lanes512 Mantissa(Lanes512 x) => new(Avx512F.GetMantissa(x.v, 3));

    [MethodImpl(Inline)]
    public static Lanes512 Exponent(Lanes512 x) =>
        new(Avx512F.GetExponent(x.v) - Avx512F.GetExponent(Avx512F.GetMantissa(x.v, 3)));

    [MethodImpl(Inline)]
    public static Lanes512 Counting(ulong first) =>
        new((Vector512.Create(first) + Vector512<ulong>.Indices).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 Product(Lanes512 word, ulong multiplier, out Lanes512 low) =>
        low = new(Avx512F.Multiply(word.v.AsUInt32(), Vector512.Create(multiplier).AsUInt32()).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 Xor(Lanes512 word, ulong key) =>
        new((word.v.AsUInt64() ^ Vector512.Create(key)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 Mix(Lanes512 product, ulong key) =>
        new(((product.v.AsUInt64() >> 32) ^ Vector512.Create(key)).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 Mix(Lanes512 product, Lanes512 word, ulong key) =>
        new(Avx512F.TernaryLogic(product.v.AsUInt64() >> 32, word.v.AsUInt64(), Vector512.Create(key), 0x96)
            .AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 Uniform(Lanes512 product, Lanes512 word, ulong key) =>
        new(((Avx512F.TernaryLogic(word.v.AsUInt64() << 32, product.v.AsUInt64(), Vector512.Create(key), 0x96) >> 12)
            .AsDouble()
            | Vector512<double>.One) - Vector512.Create(DoubleBits.JustBelowOne));
}
