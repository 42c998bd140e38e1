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
    public static Lanes512 Word(ulong bits) => new(Vector512.Create(bits).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 Counting(ulong first) =>
        new((Vector512.Create(first) + Vector512<ulong>.Indices).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 MultiplyWords(Lanes512 a, Lanes512 b) =>
        new(Avx512F.Multiply(a.v.AsUInt32(), b.v.AsUInt32()).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 UpperWord(Lanes512 a) => new((a.v.AsUInt64() >> 32).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 Xor(Lanes512 a, Lanes512 b, Lanes512 c) =>
        new(Avx512F.TernaryLogic(a.v.AsUInt64(), b.v.AsUInt64(), c.v.AsUInt64(), 0x96).AsDouble());

    [MethodImpl(Inline)]
    public static Lanes512 OneToTwo(Lanes512 upper, Lanes512 lower) =>
        new(((upper.v.AsUInt64() << 32 >> 12) | (lower.v.AsUInt64() << 32 >> 44)).AsDouble() | Vector512<double>.One);
}
