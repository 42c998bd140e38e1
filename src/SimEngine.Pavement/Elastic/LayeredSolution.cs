using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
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
/// All four are continuous across a bonded interface. Working from the bottom, up = R down gives each layer's
/// reflection R from that of the layer below. Nothing grows exponentially, and no system larger than 2 × 2 is solved.
/// </remarks>
internal sealed class LayeredSolution<T>
    where T : unmanaged, ILanes<T>, ILaneGroup<T>
{
    // Wavenumbers solved together. They are independent, so the processor overlaps them, and they stay in its cache.
    private const int Batch = 8;

    private readonly double[] all = Wavenumbers.For<T>();
    private readonly int layers;
    private readonly bool hasFloor;
    private readonly bool[] slips;
    private readonly Columns<T> properties;
    private readonly Columns<Matrix2<T>> reflection, transmission, basis = new(1, Batch);
    private readonly Columns<Modes<T>> down, up;

    /// <summary>A solution for sections with the layers, interfaces and floor of one.</summary>
    public LayeredSolution(PavementSection like)
    {
        (layers, hasFloor) = (like.Layers.Count, like.HasFloor);
        slips = [.. like.Layers.Select(layer => layer.Bond is not null)];
        properties = new(5, layers);
        (reflection, transmission) = (new(layers + 1, Batch), new(layers, Batch));
        (down, up) = (new(layers, all.Length), new(layers, all.Length));
    }

    public T Top(int layer) => properties[0][layer];

    public T Thickness(int layer) => properties[1][layer];

    /// <summary>k = (1 + ν)/E.</summary>
    public T Compliance(int layer) => properties[2][layer];

    public T Poisson(int layer) => properties[3][layer];

    public bool IsHalfSpace(int layer) => layer == layers - 1 && !hasFloor;

    /// <summary>The downward wave at the top of a layer, by wavenumber.</summary>
    public ReadOnlySpan<Modes<T>> Down(int layer) => down[layer];

    /// <summary>The upward wave at the top of a layer, by wavenumber.</summary>
    public ReadOnlySpan<Modes<T>> Up(int layer) => up[layer];

    /// <summary>
    /// Solves for <see cref="PavementSection.Properties"/>. From here on, lengths are in units of the radius.
    /// </summary>
    [MethodImpl(HotLoop)]
    public void Solve(ReadOnlySpan<T> section, T radius)
    {
        int nextBond = 3 * layers;
        for (int i = 0; i < layers; i++)
        {
            properties[0][i] = i == 0 ? 0 : Top(i - 1) + Thickness(i - 1);
            properties[1][i] = section[3 * i] / radius;
            properties[2][i] = (section[(3 * i) + 2] + 1) / section[(3 * i) + 1];
            properties[3][i] = section[(3 * i) + 2];
            properties[4][i] = slips[i] ? section[nextBond++] * radius : 0;
            T.EndStep();
        }

        // Nothing is reflected within a half-space or a floor, so those matrices stay zero.
        for (int first = 0; first < all.Length; first += Batch)
        {
            for (int i = hasFloor ? layers - 1 : layers - 2; i >= 0; i--)
            {
                ReadOnlySpan<double> wavenumbers = all.AsSpan(first, Batch);
                Cross(i);
                if (slips[i])
                {
                    AscendWithSlip(i, wavenumbers);
                }
                else
                {
                    Ascend(i, wavenumbers);
                }
            }

            Descend(first);
        }
    }

    private T Bond(int layer) => properties[4][layer];

    // The interface under layer i: its s and d, as matrices that act on the downward wave beneath, give its two waves
    // (s ± d)/2. A rigid floor has no compliance.
    [MethodImpl(HotLoop)]
    private void Cross(int i)
    {
        bool floor = i == layers - 1;
        T ratio = floor ? 0 : Compliance(i + 1) / Compliance(i), twoNu = floor ? 0 : Poisson(i + 1) * 2;
        T scale = 0.25 / (1 - Poisson(i)), same = scale * (1 - ratio);
        T ofQs = scale * ratio * (2 - twoNu), ofQd = scale * T.MultiplyAdd(ratio, 1 - twoNu, 1);
        Span<Matrix2<T>> below = reflection[i + 1], downward = transmission[i], upward = reflection[i];
        for (int j = 0; j < Batch; j++)
        {
            ref readonly Matrix2<T> r = ref below[j];
            Column(r.PP + 1, r.QP, 1 - r.PP, -r.QP, out downward[j].PP, out downward[j].QP, out upward[j].PP,
                out upward[j].QP);
            Column(r.PQ, r.QQ + 1, -r.PQ, 1 - r.QQ, out downward[j].PQ, out downward[j].QQ, out upward[j].PQ,
                out upward[j].QQ);
            T.EndStep();
        }

        [MethodImpl(Inline)]
        void Column(T ps, T qs, T pd, T qd, out T downP, out T downQ, out T upP, out T upQ)
        {
            // Half of each of the four, above the interface.
            T halfPs = ps * 0.5, halfQs = T.MultiplyAdd(same, ps, ofQs * qs);
            T halfQd = T.MultiplyAdd(ofQd, qd, -same * pd), halfPd = T.MultiplyAdd(pd - qd, 0.5, halfQd);
            (downP, downQ, upP, upQ) = (halfPs + halfPd, halfQs + halfQd, halfPs - halfPd, halfQs - halfQd);
        }
    }

    // With D and U from Cross: the wave beneath is D⁻¹ M times that at the layer's top, and R = M U D⁻¹ M.
    [MethodImpl(HotLoop)]
    private void Ascend(int i, ReadOnlySpan<double> wavenumbers)
    {
        T thickness = Thickness(i);
        Span<Matrix2<T>> downward = transmission[i], upward = reflection[i];
        for (int j = 0; j < Batch; j++)
        {
            ref Matrix2<T> d = ref downward[j], u = ref upward[j];

            // Beyond e^-60 nothing comes back, and stopping there avoids subnormal numbers. Singles must stop sooner.
            T mh = T.IsSingle ? T.Clamp(thickness * wavenumbers[j], 0, 18) : thickness * wavenumbers[j];
            T decay = Exp2.Of((T.IsSingle ? mh : T.Clamp(mh, 0, 60)) * -1.4426950408889634);
            T scale = decay / T.MultiplyAdd(d.PP, d.QQ, -d.PQ * d.QP);
            T pp = scale * d.QQ, qp = -scale * d.QP;
            T pq = T.MultiplyAdd(pp, mh, -scale * d.PQ), qq = T.MultiplyAdd(qp, mh, scale * d.PP);
            T up = decay * T.MultiplyAdd(mh, u.QP, u.PP), uq = decay * T.MultiplyAdd(mh, u.QQ, u.PQ), vp = decay * u.QP,
                vq = decay * u.QQ;
            (d.PP, d.PQ, d.QP, d.QQ) = (pp, pq, qp, qq);
            (u.PP, u.PQ) = (T.MultiplyAdd(up, pp, uq * qp), T.MultiplyAdd(up, pq, uq * qq));
            (u.QP, u.QQ) = (T.MultiplyAdd(vp, pp, vq * qp), T.MultiplyAdd(vp, pq, vq * qq));
            T.EndStep();
        }
    }

    // A bond K lets the layer above shift by τ/K, which adds m τ/K' to Q in both of its waves, with K' = 4 K k (1 - ν).
    // That is infinite without friction. So the wave beneath, whose shear is τ = t · (P, Q), is written in another
    // basis: a wave without shear, and one with τ = K'/(K' + m), for which the addition is 1 - τ.
    [MethodImpl(HotLoop)]
    private void AscendWithSlip(int i, ReadOnlySpan<double> wavenumbers)
    {
        T stiffness = Bond(i) * Compliance(i) * (1 - Poisson(i)) * 4;
        Span<Matrix2<T>> below = reflection[i + 1], downward = transmission[i], upward = reflection[i];
        Span<Matrix2<T>> bases = basis[0];
        for (int j = 0; j < Batch; j++)
        {
            T tp = below[j].PP - below[j].QP - 1, tq = below[j].PQ - below[j].QQ + 1;
            T slip = wavenumbers[j] / (stiffness + wavenumbers[j]);
            T shear = stiffness / (stiffness + wavenumbers[j]) / T.MultiplyAdd(tp, tp, tq * tq);
            bases[j] = new() { PP = tq, QP = -tp, PQ = shear * tp, QQ = shear * tq };
            downward[j] *= bases[j];
            upward[j] *= bases[j];
            downward[j].QQ += slip;
            upward[j].QQ += slip;
            T.EndStep();
        }

        Ascend(i, wavenumbers);
        for (int j = 0; j < Batch; j++)
        {
            downward[j] = bases[j] * downward[j];
            T.EndStep();
        }
    }

    [MethodImpl(HotLoop)]
    private void Descend(int first)
    {
        // At the surface Ps = 1 and Qd - Pd = 0: unit pressure and no shear.
        Span<Matrix2<T>> atSurface = reflection[0];
        Span<Modes<T>> waves = down[0].Slice(first, Batch);
        for (int j = 0; j < Batch; j++)
        {
            ref readonly Matrix2<T> r = ref atSurface[j];
            T p = r.PQ - r.QQ + 1, q = r.QP - r.PP + 1, scale = 1 / T.MultiplyAdd(r.PP + 1, p, r.PQ * q);
            waves[j] = new(scale * p, scale * q);
            T.EndStep();
        }

        for (int i = 0; i < layers; i++)
        {
            Matrix2<T>.Multiply(reflection[i], down[i].Slice(first, Batch), up[i][first..]);
            if (i + 1 < layers)
            {
                Matrix2<T>.Multiply(transmission[i], down[i].Slice(first, Batch), down[i + 1][first..]);
            }
        }
    }
}
