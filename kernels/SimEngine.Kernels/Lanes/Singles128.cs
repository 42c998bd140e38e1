using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Lanes;

/// <summary>Four singles in a 128-bit register, on any processor.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Singles128(Vector128<float> vector) : IVectorLanes<Singles128>
{
    private readonly Vector128<float> v = vector;

    public static int Count => 4;

    public static bool IsSingle => true;

    [MethodImpl(Inline)]
    public static implicit operator Singles128(double value) => new(Vector128.Create((float)value));

    [MethodImpl(Inline)]
    public static Singles128 operator +(Singles128 a, Singles128 b) => new(a.v + b.v);

    [MethodImpl(Inline)]
    public static Singles128 operator -(Singles128 a, Singles128 b) => new(a.v - b.v);

    [MethodImpl(Inline)]
    public static Singles128 operator *(Singles128 a, Singles128 b) => new(a.v * b.v);

    [MethodImpl(Inline)]
    public static Singles128 operator /(Singles128 a, Singles128 b) => new(a.v / b.v);

    [MethodImpl(Inline)]
    public static Singles128 operator -(Singles128 a) => new(-a.v);

    [MethodImpl(Inline)]
    public static Singles128 MultiplyAdd(Singles128 a, Singles128 b, Singles128 c) =>
        new(Vector128.FusedMultiplyAdd(a.v, b.v, c.v));

    [MethodImpl(Inline)]
    public static Singles128 Sqrt(Singles128 x) => new(Vector128.Sqrt(x.v));

    [MethodImpl(Inline)]
    public static Singles128 Abs(Singles128 x) => new(Vector128.Abs(x.v));

    [MethodImpl(Inline)]
    public static Singles128 Round(Singles128 x) => new(Vector128.Round(x.v));

    [MethodImpl(Inline)]
    public static Singles128 IfLess(Singles128 a, Singles128 b, Singles128 then, Singles128 otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.LessThan(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static Singles128 IfEqual(Singles128 a, Singles128 b, Singles128 then, Singles128 otherwise) =>
        new(Vector128.ConditionalSelect(Vector128.Equals(a.v, b.v), then.v, otherwise.v));

    [MethodImpl(Inline)]
    public static Singles128 Clamp(Singles128 x, Singles128 lower, Singles128 upper) =>
        IfLess(x, lower, lower, IfLess(upper, x, upper, x));

    [MethodImpl(Inline)]
    public static bool AnyLess(Singles128 a, Singles128 b) => Vector128.LessThanAny(a.v, b.v);

    [MethodImpl(Inline)]
    public static Singles128 Scale(Singles128 x, Singles128 n) =>
        new(x.v * ((n.v + Vector128.Create(SingleBits.BiasedShifter)).AsInt32() << 23).AsSingle());

    [MethodImpl(Inline)]
    public static Singles128 Mantissa(Singles128 x) => new((x.v.AsInt32() - (WholeExponent(x) << 23)).AsSingle());

    [MethodImpl(Inline)]
    public static Singles128 Exponent(Singles128 x) => new(Vector128.ConvertToSingle(WholeExponent(x)));

    [MethodImpl(Inline)]
    public static Singles128 Counting(ulong first) =>
        new((Vector128.Create((uint)first) + Vector128.Create(0u, 2, 1, 3)).AsSingle());

    [MethodImpl(Inline)]
    public static Singles128 Product(Singles128 word, ulong multiplier, out Singles128 low)
    {
        Vector128<uint> words = word.v.AsUInt32(), factor = Vector128.Create((uint)multiplier);
        low = new((words * factor).AsSingle());
        if (!Sse2.IsSupported)
        {
            var (first, last) = Vector128.Widen(Vector128.Shuffle(words, Vector128.Create(0u, 2, 1, 3)));
            return new(Vector128.Narrow((first * multiplier) >> 32, (last * multiplier) >> 32).AsSingle());
        }

        Vector128<ulong> even = Sse2.Multiply(words, factor);
        Vector128<ulong> odd = Sse2.Multiply((words.AsUInt64() >> 32).AsUInt32(), factor);
        return new(Sse.Shuffle(even.AsSingle(), odd.AsSingle(), SingleBits.UpperHalves));
    }

    [MethodImpl(Inline)]
    public static Singles128 Xor(Singles128 word, ulong key) => new(word.v ^ Vector128.Create((uint)key).AsSingle());

    [MethodImpl(Inline)]
    public static Singles128 Mix(Singles128 product, ulong key) =>
        new(product.v ^ Vector128.Create((uint)key).AsSingle());

    [MethodImpl(Inline)]
    public static Singles128 Mix(Singles128 product, Singles128 word, ulong key) =>
        new((product.v.AsUInt32() ^ (word.v.AsUInt32() ^ Vector128.Create((uint)key))).AsSingle());

    [MethodImpl(Inline)]
    public static Singles128 Uniform(Singles128 product, Singles128 word, ulong key)
    {
        Vector128<int> bits = product.v.AsInt32() ^ word.v.AsInt32() ^ Vector128.Create((int)(key >> 32));
        return new(Vector128.FusedMultiplyAdd(
            Vector128.ConvertToSingle(bits >>> 1),
            Vector128.Create(SingleBits.UniformStep),
            Vector128.Create(SingleBits.UniformStep / 2)));
    }

    [MethodImpl(Inline)]
    private static Vector128<int> WholeExponent(Singles128 x) =>
        (x.v.AsInt32() - Vector128.Create(SingleBits.ThreeQuarters)) >> 23;
}
