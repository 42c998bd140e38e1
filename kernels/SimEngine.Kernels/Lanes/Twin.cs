using System.Runtime.CompilerServices;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Lanes;

/// <summary>
/// Two vectors as one. A polynomial is one long chain of dependent instructions, and the processor cannot see far
/// enough ahead to overlap enough of them by itself. Here two chains are written side by side.
/// </summary>
[method: MethodImpl(Inline)]
internal readonly struct Twin<T>(T first, T second) : ILanes<Twin<T>>
    where T : unmanaged, ILanes<T>
{
    private readonly T first = first, second = second;

    [MethodImpl(Inline)]
    private Twin(T both)
        : this(both, both)
    {
    }

    public static bool IsSingle => T.IsSingle;

    [MethodImpl(Inline)]
    public static implicit operator Twin<T>(double value) => new(value);

    [MethodImpl(Inline)]
    public static Twin<T> operator +(Twin<T> a, Twin<T> b) => new(a.first + b.first, a.second + b.second);

    [MethodImpl(Inline)]
    public static Twin<T> operator -(Twin<T> a, Twin<T> b) => new(a.first - b.first, a.second - b.second);

    [MethodImpl(Inline)]
    public static Twin<T> operator *(Twin<T> a, Twin<T> b) => new(a.first * b.first, a.second * b.second);

    [MethodImpl(Inline)]
    public static Twin<T> operator /(Twin<T> a, Twin<T> b) => new(a.first / b.first, a.second / b.second);

    [MethodImpl(Inline)]
    public static Twin<T> operator -(Twin<T> a) => new(-a.first, -a.second);

    [MethodImpl(Inline)]
    public static Twin<T> MultiplyAdd(Twin<T> a, Twin<T> b, Twin<T> c) =>
        new(T.MultiplyAdd(a.first, b.first, c.first), T.MultiplyAdd(a.second, b.second, c.second));

    [MethodImpl(Inline)]
    public static Twin<T> Sqrt(Twin<T> x) => new(T.Sqrt(x.first), T.Sqrt(x.second));

    [MethodImpl(Inline)]
    public static Twin<T> Abs(Twin<T> x) => new(T.Abs(x.first), T.Abs(x.second));

    [MethodImpl(Inline)]
    public static Twin<T> Round(Twin<T> x) => new(T.Round(x.first), T.Round(x.second));

    [MethodImpl(Inline)]
    public static Twin<T> IfLess(Twin<T> a, Twin<T> b, Twin<T> then, Twin<T> otherwise) => new(
        T.IfLess(a.first, b.first, then.first, otherwise.first),
        T.IfLess(a.second, b.second, then.second, otherwise.second));

    [MethodImpl(Inline)]
    public static Twin<T> IfEqual(Twin<T> a, Twin<T> b, Twin<T> then, Twin<T> otherwise) => new(
        T.IfEqual(a.first, b.first, then.first, otherwise.first),
        T.IfEqual(a.second, b.second, then.second, otherwise.second));

    [MethodImpl(Inline)]
    public static Twin<T> Clamp(Twin<T> x, Twin<T> lower, Twin<T> upper) =>
        new(T.Clamp(x.first, lower.first, upper.first), T.Clamp(x.second, lower.second, upper.second));

    [MethodImpl(Inline)]
    public static Twin<T> Scale(Twin<T> x, Twin<T> n) => new(T.Scale(x.first, n.first), T.Scale(x.second, n.second));

    [MethodImpl(Inline)]
    public static Twin<T> Mantissa(Twin<T> x) => new(T.Mantissa(x.first), T.Mantissa(x.second));

    [MethodImpl(Inline)]
    public static Twin<T> Exponent(Twin<T> x) => new(T.Exponent(x.first), T.Exponent(x.second));
}
