using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Pavement.Elastic;

/// <summary>The amplitudes of a wave's two modes.</summary>
[method: MethodImpl(Inline)]
internal readonly struct Modes<T>(T p, T q)
    where T : unmanaged, ILanes<T>
{
    public readonly T P = p, Q = q;
}

/// <summary>A 2 × 2 matrix that acts on <see cref="Modes{T}"/>. PQ is what Q contributes to P.</summary>
internal struct Matrix2<T>
    where T : unmanaged, ILanes<T>, ILaneGroup<T>
{
    public T PP, PQ, QP, QQ;

    [MethodImpl(Inline)]
    public static Matrix2<T> operator *(in Matrix2<T> a, in Matrix2<T> b) => new()
    {
        PP = T.MultiplyAdd(a.PP, b.PP, a.PQ * b.QP),
        PQ = T.MultiplyAdd(a.PP, b.PQ, a.PQ * b.QQ),
        QP = T.MultiplyAdd(a.QP, b.PP, a.QQ * b.QP),
        QQ = T.MultiplyAdd(a.QP, b.PQ, a.QQ * b.QQ),
    };

    /// <summary>Each wave times its own matrix.</summary>
    [MethodImpl(HotLoop)]
    public static void Multiply(
        ReadOnlySpan<Matrix2<T>> matrices, ReadOnlySpan<Modes<T>> waves, Span<Modes<T>> products)
    {
        for (int j = 0; j < waves.Length; j++)
        {
            ref readonly Matrix2<T> a = ref matrices[j];
            T p = waves[j].P, q = waves[j].Q;
            products[j] = new(T.MultiplyAdd(a.PP, p, a.PQ * q), T.MultiplyAdd(a.QP, p, a.QQ * q));
            T.EndStep();
        }
    }
}
