using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Pavement.Elastic;

/// <summary>
/// Burmister's layered system under the pressure J₀(m r), for every wavenumber m, with a pavement in each lane.
/// </summary>
/// <remarks>
/// In each layer one wave decays downwards and one upwards, each with two modes (P, Q). Over a distance h either is
/// multiplied by M = e^(-mh) [1 mh; 0 1]. With s = down + up, d = down - up and k = (1 + ν)/E:
/// <code>
/// vertical stress   -Ps                          shear stress    Qd - Pd
/// m × radial shift  k (Ps - 2(1 - ν) Qs)         m × deflection  k (Pd + (1 - 2ν) Qd)
/// </code>
/// All four are continuous across an interface. Working from the bottom, up = R down gives each layer's reflection R
/// from that of the layer below. Nothing grows exponentially, and no system larger than 2 × 2 is solved.
/// </remarks>
internal sealed class LayeredSolution<T>(int layers, bool hasFloor)
    where T : unmanaged, ILanes<T>, IVectorLanes<T>
{
    // A wave that has decayed by e^-30 is dropped.
    private const double Extinct = 30;

    private readonly T[] thickness = new T[layers], top = new T[layers], compliance = new T[layers],
        poisson = new T[layers];
    private readonly Matrix2<T>[] propagation = new Matrix2<T>[layers], reflection = new Matrix2<T>[layers],
        transmission = new Matrix2<T>[layers];

    // By layer, then wavenumber: the downward wave at the layer's top and the upward wave at its bottom.
    private readonly Modes<T>[] down = new Modes<T>[layers * Wavenumbers.Count],
        up = new Modes<T>[layers * Wavenumbers.Count];

    public T Top(int layer) => top[layer];

    public T Thickness(int layer) => thickness[layer];

    /// <summary>k = (1 + ν)/E.</summary>
    public T Compliance(int layer) => compliance[layer];

    public T Poisson(int layer) => poisson[layer];

    public bool IsHalfSpace(int layer) => layer == layers - 1 && !hasFloor;

    /// <summary>
    /// Solves for <see cref="PavementSection.Properties"/>. From here on, lengths are in units of the radius.
    /// </summary>
    public void Solve(ReadOnlySpan<T> properties, T radius)
    {
        for (int i = 0; i < layers; i++)
        {
            thickness[i] = properties[3 * i] / radius;
            top[i] = i == 0 ? 0 : top[i - 1] + thickness[i - 1];
            poisson[i] = properties[(3 * i) + 2];
            compliance[i] = (poisson[i] + 1) / properties[(3 * i) + 1];
        }

        for (int j = 0; j < Wavenumbers.Count; j++)
        {
            Descend(j, SurfaceWave(Ascend(Wavenumbers.Values[j])));
        }
    }

    /// <summary>
    /// Writes a P + b Q at a depth within a layer, for each wavenumber until it has died out in every lane. The waves
    /// are added for <paramref name="upSign"/> 1 and subtracted for -1.
    /// </summary>
    /// <returns>The part of <paramref name="values"/> that was written.</returns>
    [MethodImpl(HotLoop)]
    public Span<T> Spectrum(int layer, T depth, Modes<T> ab, double upSign, Span<T> values)
    {
        T belowSurface = top[layer] + depth, aboveBottom = IsHalfSpace(layer) ? 0 : thickness[layer] - depth;
        double[] wavenumbers = Wavenumbers.Values;
        int j = 0;
        for (; j < wavenumbers.Length && T.AnyLess(belowSurface * wavenumbers[j], Extinct); j++)
        {
            T m = wavenumbers[j];
            int at = (layer * Wavenumbers.Count) + j;
            T value = T.MultiplyAdd(Carried(up[at], m * aboveBottom, ab), upSign, Carried(down[at], m * depth, ab));
            values[j] = T.IfLess(belowSurface * m, Extinct, value, 0);
        }

        return values[..j];
    }

    [MethodImpl(Inline)]
    private static T Decay(T distance) => LaneMath.ExpInRange(T.IfLess(distance, 2 * Extinct, -distance, -2 * Extinct));

    [MethodImpl(Inline)]
    private static T Carried(in Modes<T> wave, T distance, in Modes<T> ab) =>
        Decay(distance) * T.MultiplyAdd(ab.P, T.MultiplyAdd(distance, wave.Q, wave.P), ab.Q * wave.Q);

    // Ps = 1 and Qd - Pd = 0: unit pressure and no shear.
    [MethodImpl(HotLoop)]
    private static Modes<T> SurfaceWave(in Matrix2<T> r)
    {
        Matrix2<T> inverse = new Matrix2<T>(new(r.P.P + 1, r.P.Q), r.P - r.Q + new Modes<T>(-1, 1)).Inverse();
        return new(inverse.P.P, inverse.Q.P);
    }

    // The reflection at the surface.
    [MethodImpl(HotLoop)]
    private Matrix2<T> Ascend(double m)
    {
        Matrix2<T> below = default;
        for (int i = hasFloor ? layers - 1 : layers - 2; i >= 0; i--)
        {
            T distance = thickness[i] * m, decay = Decay(distance);
            propagation[i] = new(new(decay, decay * distance), new(0, decay));
            Cross(i, below);
            below = propagation[i] * reflection[i] * propagation[i];
        }

        return below;
    }

    // The interface under layer i. Each row acts on the downward wave beneath it. A rigid floor has no compliance.
    [MethodImpl(HotLoop)]
    private void Cross(int i, in Matrix2<T> r)
    {
        bool floor = i == layers - 1;
        T ratio = floor ? 0 : compliance[i + 1] / compliance[i], nu = floor ? 0 : poisson[i + 1];
        T scale = 0.5 / (1 - poisson[i]);
        Modes<T> ps = new(r.P.P + 1, r.P.Q), qsBelow = new(r.Q.P, r.Q.Q + 1);
        Modes<T> pdBelow = new(1 - r.P.P, -r.P.Q), qdBelow = new(-r.Q.P, 1 - r.Q.Q);
        Modes<T> shear = qdBelow - pdBelow;
        Modes<T> qs = scale * (ps - (ratio * (ps - ((2 - nu - nu) * qsBelow))));
        Modes<T> qd = scale * (shear + (ratio * (pdBelow + ((1 - nu - nu) * qdBelow))));
        Separate(i, new(ps, qs), new(qd - shear, qd));
    }

    [MethodImpl(HotLoop)]
    private void Separate(int i, in Matrix2<T> s, in Matrix2<T> d)
    {
        transmission[i] = new Matrix2<T>(0.5 * (s.P + d.P), 0.5 * (s.Q + d.Q)).Inverse();
        reflection[i] = new Matrix2<T>(0.5 * (s.P - d.P), 0.5 * (s.Q - d.Q)) * transmission[i];
    }

    // A half-space's matrices are never set, so its upward wave is zero.
    [MethodImpl(HotLoop)]
    private void Descend(int j, Modes<T> wave)
    {
        for (int i = 0; i < layers; i++)
        {
            down[(i * Wavenumbers.Count) + j] = wave;
            wave = propagation[i] * wave;
            up[(i * Wavenumbers.Count) + j] = reflection[i] * wave;
            wave = transmission[i] * wave;
        }
    }
}
