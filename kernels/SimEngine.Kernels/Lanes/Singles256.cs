using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Lanes;

/// <summary>Eight singles in an AVX2 register.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Singles256(Vector256<float> vector) : IVectorLanes<Singles256>
{
    private readonly Vector256<float> v = vector;

    public static int Count => 8;

    public static bool IsSingle => true;

    [MethodImpl(Inline)]
    public static implicit operator Singles256(double value) => new(Vector256.Create((float)value));

    [MethodImpl(Inline)]
    public static Singles256 operator +(Singles256 a, Singles256 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Singles256 operator -(Singles256 a, Singles256 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Singles256 operator *(Singles256 a, Singles256 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Singles256 operator /(Singles256 a, Singles256 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Singles256 operator -(Singles256 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Singles256 MultiplyAdd(Singles256 a, Singles256 b, Singles256 c) =>
        new(Vector256.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Singles256 Sqrt(Singles256 x) => new(Vector256.Sqrt(x.v));

    [MethodImpl(Inline)]
    public static Singles256 Abs(Singles256 x) => new(Vector256.Abs(x.v));

    [MethodImpl(Inline)]
    public static Singles256 Round(Singles256 x) => new(Vector256.Round(x.v));

    [MethodImpl(Inline)]
    public static Singles256 IfLess(Singles256 a, Singles256 b, Singles256 then, Singles256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static Singles256 IfEqual(Singles256 a, Singles256 b, Singles256 then, Singles256 otherwise) =>
        new(Vector256.ConditionalSelect(Vector256.Equals(a.v, b.v), then.v, otherwise.v));

    // These instructions give their second operand if either is NaN.
    [MethodImpl(Inline)]
    public static Singles256 Clamp(Singles256 x, Singles256 lower, Singles256 upper) =>
        new(Avx.Min(upper.v, Avx.Max(lower.v, x.v)));

    [MethodImpl(Inline)]
    public static bool AnyLess(Singles256 a, Singles256 b) => Vector256.LessThanAny(a.v, b.v);

    [MethodImpl(Inline)]
    public static Singles256 Scale(Singles256 x, Singles256 n) =>
        new(x.v * ((n.v + Vector256.Create(SingleBits.BiasedShifter)).AsInt32() << 23).AsSingle());

    [MethodImpl(Inline)]
    public static Singles256 Mantissa(Singles256 x) => new((x.v.AsInt32() - (WholeExponent(x) << 23)).AsSingle());

    [MethodImpl(Inline)]
    public static Singles256 Exponent(Singles256 x) => new(Vector256.ConvertToSingle(WholeExponent(x)));

    [MethodImpl(Inline)]
    public static Singles256 Counting(ulong first) =>
        new((Vector256.Create((uint)first) + Vector256.Create(0u, 2, 1, 3, 4, 6, 5, 7)).AsSingle());

    [MethodImpl(Inline)]
    public static Singles256 Product(Singles256 word, ulong multiplier, out Singles256 low)
    {
        Vector256<uint> words = word.v.AsUInt32(), factor = Vector256.Create((uint)multiplier);
        low = new((words * factor).AsSingle());
        Vector256<ulong> even = Avx2.Multiply(words, factor);
        Vector256<ulong> odd = Avx2.Multiply((words.AsUInt64() >> 32).AsUInt32(), factor);
        return new(Avx.Shuffle(even.AsSingle(), odd.AsSingle(), SingleBits.UpperHalves));
    }

    [MethodImpl(Inline)]
    public static Singles256 Xor(Singles256 word, ulong key) => new(word.v ^ Vector256.Create((uint)key).AsSingle());

    [MethodImpl(Inline)]
    public static Singles256 Mix(Singles256 product, ulong key) =>
        new(product.v ^ Vector256.Create((uint)key).AsSingle());

    [MethodImpl(Inline)]
    public static Singles256 Mix(Singles256 product, Singles256 word, ulong key) =>
        new((product.v.AsUInt32() ^ (word.v.AsUInt32() ^ Vector256.Create((uint)key))).AsSingle());

    [MethodImpl(Inline)]
    public static Singles256 Uniform(Singles256 product, Singles256 word, ulong key)
    {
        Vector256<int> bits = product.v.AsInt32() ^ word.v.AsInt32() ^ Vector256.Create((int)(key >> 32));
        return new(Vector256.FusedMultiplyAdd(
            Vector256.ConvertToSingle(bits >>> 1),
            Vector256.Create(SingleBits.UniformStep),
            Vector256.Create(SingleBits.UniformStep / 2)));
    }

    [MethodImpl(Inline)]
    private static Vector256<int> WholeExponent(Singles256 x) =>
        (x.v.AsInt32() - Vector256.Create(SingleBits.ThreeQuarters)) >> 23;
}
