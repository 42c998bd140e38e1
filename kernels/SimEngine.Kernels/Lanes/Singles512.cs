using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Lanes;

/// <summary>
/// Sixteen singles in an AVX-512 register. Without one, it runs slowly, so that any machine can test it.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly struct Singles512(Vector512<float> vector) : IVectorLanes<Singles512>
{
    private readonly Vector512<float> v = vector;

    public static int Count => 16;

    public static bool IsSingle => true;

    [MethodImpl(Inline)]
    public static implicit operator Singles512(double value) => new(Vector512.Create((float)value));

    [MethodImpl(Inline)]
    public static Singles512 operator +(Singles512 a, Singles512 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Singles512 operator -(Singles512 a, Singles512 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Singles512 operator *(Singles512 a, Singles512 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Singles512 operator /(Singles512 a, Singles512 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Singles512 operator -(Singles512 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Singles512 MultiplyAdd(Singles512 a, Singles512 b, Singles512 c) =>
        new(Vector512.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Singles512 Sqrt(Singles512 x) => new(Vector512.Sqrt(x.v));

    [MethodImpl(Inline)]
    public static Singles512 Abs(Singles512 x) => new(Vector512.Abs(x.v));

    [MethodImpl(Inline)]
    public static Singles512 Round(Singles512 x) => new(Vector512.Round(x.v));

    [MethodImpl(Inline)]
    public static Singles512 IfLess(Singles512 a, Singles512 b, Singles512 then, Singles512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static Singles512 IfEqual(Singles512 a, Singles512 b, Singles512 then, Singles512 otherwise) =>
        new(Vector512.ConditionalSelect(Vector512.Equals(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static Singles512 Clamp(Singles512 x, Singles512 lower, Singles512 upper) =>
        IfLess(x, lower, lower, IfLess(upper, x, upper, x));

    [MethodImpl(Inline)]
    public static bool AnyLess(Singles512 a, Singles512 b) => Vector512.LessThanAny(a.v, b.v);

    [MethodImpl(Inline)]
    public static Singles512 Scale(Singles512 x, Singles512 n) =>
        new(x.v * ((n.v + Vector512.Create(SingleBits.BiasedShifter)).AsInt32() << 23).AsSingle());

    [MethodImpl(Inline)]
    public static Singles512 Mantissa(Singles512 x) => new((x.v.AsInt32() - (WholeExponent(x) << 23)).AsSingle());

    [MethodImpl(Inline)]
    public static Singles512 Exponent(Singles512 x) => new(Vector512.ConvertToSingle(WholeExponent(x)));

    [MethodImpl(Inline)]
    public static Singles512 Counting(ulong first) =>
        new((Vector512.Create((uint)first)
            + Vector512.Create(0u, 2, 1, 3, 4, 6, 5, 7, 8, 10, 9, 11, 12, 14, 13, 15)).AsSingle());

    [MethodImpl(Inline)]
    public static Singles512 Product(Singles512 word, ulong multiplier, out Singles512 low)
    {
        Vector512<uint> words = word.v.AsUInt32(), factor = Vector512.Create((uint)multiplier);
        low = new((words * factor).AsSingle());
        if (!Avx512F.IsSupported)
        {
            return InQuarters(word, multiplier);
        }

        Vector512<ulong> even = Avx512F.Multiply(words, factor);
        Vector512<ulong> odd = Avx512F.Multiply((words.AsUInt64() >> 32).AsUInt32(), factor);
        return new(Avx512F.Shuffle(even.AsSingle(), odd.AsSingle(), SingleBits.UpperHalves));
    }

    [MethodImpl(Inline)]
    public static Singles512 Xor(Singles512 word, ulong key) => new(word.v ^ Vector512.Create((uint)key).AsSingle());

    [MethodImpl(Inline)]
    public static Singles512 Mix(Singles512 product, ulong key) =>
        new(product.v ^ Vector512.Create((uint)key).AsSingle());

    [MethodImpl(Inline)]
    public static Singles512 Mix(Singles512 product, Singles512 word, ulong key) =>
        new((product.v.AsUInt32() ^ (word.v.AsUInt32() ^ Vector512.Create((uint)key))).AsSingle());

    [MethodImpl(Inline)]
    public static Singles512 Uniform(Singles512 product, Singles512 word, ulong key)
    {
        Vector512<int> bits = product.v.AsInt32() ^ word.v.AsInt32() ^ Vector512.Create((int)(key >> 32));
        return new(Vector512.FusedMultiplyAdd(
            Vector512.ConvertToSingle(bits >>> 1),
            Vector512.Create(SingleBits.UniformStep),
            Vector512.Create(SingleBits.UniformStep / 2)));
    }

    [MethodImpl(Inline)]
    private static Vector512<int> WholeExponent(Singles512 x) =>
        (x.v.AsInt32() - Vector512.Create(SingleBits.ThreeQuarters)) >> 23;

    private static Singles512 InQuarters(Singles512 word, ulong multiplier)
    {
        foreach (ref Singles128 quarter in MemoryMarshal.Cast<Singles512, Singles128>(new Span<Singles512>(ref word)))
        {
            quarter = Singles128.Product(quarter, multiplier, out _);
        }

        return word;
    }
}
