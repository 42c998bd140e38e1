using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Pavement.Elastic;

/// <summary>The amplitudes of a wave's two modes, or a row of a matrix that acts on them.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Modes<T>(T p, T q)
    where T : unmanaged, ILanes<T>
{
    public readonly T P = p, Q = q;

    [MethodImpl(Inline)]
    public static Modes<T> operator +(in Modes<T> a, in Modes<T> b) => new(a.P + b.P, a.Q + b.Q);

    [MethodImpl(Inline)]
    public static Modes<T> operator -(in Modes<T> a, in Modes<T> b) => new(a.P - b.P, a.Q - b.Q);

    [MethodImpl(Inline)]
    public static Modes<T> operator *(T factor, in Modes<T> a) => new(factor * a.P, factor * a.Q);

    [MethodImpl(Inline)]
    public T Dot(in Modes<T> other) => T.MultiplyAdd(P, other.P, Q * other.Q);
}

/// <summary>A 2 × 2 matrix, as the rows that give P and Q.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Matrix2<T>(in Modes<T> p, in Modes<T> q)
    where T : unmanaged, ILanes<T>
{
    public readonly Modes<T> P = p, Q = q;

    [MethodImpl(Inline)]
    public static Modes<T> operator *(in Matrix2<T> a, in Modes<T> x) => new(a.P.Dot(x), a.Q.Dot(x));

    [MethodImpl(HotLoop)]
    public static Matrix2<T> operator *(in Matrix2<T> a, in Matrix2<T> b) => new(
        new(T.MultiplyAdd(a.P.P, b.P.P, a.P.Q * b.Q.P), T.MultiplyAdd(a.P.P, b.P.Q, a.P.Q * b.Q.Q)),
        new(T.MultiplyAdd(a.Q.P, b.P.P, a.Q.Q * b.Q.P), T.MultiplyAdd(a.Q.P, b.P.Q, a.Q.Q * b.Q.Q)));

    [MethodImpl(HotLoop)]
    public Matrix2<T> Inverse()
    {
        T scale = 1 / T.MultiplyAdd(P.P, Q.Q, -(P.Q * Q.P));
        return new(new(scale * Q.Q, -scale * P.Q), new(-scale * Q.P, scale * P.P));
    }
}
