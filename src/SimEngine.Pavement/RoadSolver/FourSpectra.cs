using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using SimEngine.Pavement.Elastic;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>Four fields by wavenumber, side by side. Most of a road's time goes into weighting them.</summary>
internal sealed class FourSpectra<T>
    where T : unmanaged, ILanes<T>, ILaneGroup<T>
{
    private readonly Columns<Four<T>> values = new(1, Wavenumbers.Count);
    private Four<int> lengths;

    private int Longest => Math.Max(Math.Max(lengths[0], lengths[1]), Math.Max(lengths[2], lengths[3]));

    /// <summary>Replaces one of the four. It is zero beyond its end.</summary>
    [MethodImpl(HotLoop)]
    public void Set(int which, ReadOnlySpan<T> spectrum)
    {
        Span<Four<T>> all = values[0];
        for (int j = 0; j < spectrum.Length; j++)
        {
            all[j][which] = spectrum[j];
        }

        for (int j = spectrum.Length; j < lengths[which]; j++)
        {
            all[j][which] = 0;
        }

        lengths[which] = spectrum.Length;
    }

    /// <summary>The responses to two sets of weights. Eight sums keep the processor's multipliers full.</summary>
    [MethodImpl(HotLoop)]
    public void Weigh(ReadOnlySpan<T> first, ReadOnlySpan<T> second, out Four<T> toFirst, out Four<T> toSecond)
    {
        ReadOnlySpan<Four<T>> all = values[0][..Longest];
        first = first[..all.Length];
        second = second[..all.Length];
        T a0 = 0, a1 = 0, a2 = 0, a3 = 0, b0 = 0, b1 = 0, b2 = 0, b3 = 0;
        for (int j = 0; j < all.Length; j++)
        {
            T a = first[j], b = second[j];
            ref readonly Four<T> value = ref all[j];
            T v0 = value[0], v1 = value[1], v2 = value[2], v3 = value[3];
            a0 = T.MultiplyAdd(a, v0, a0);
            b0 = T.MultiplyAdd(b, v0, b0);
            a1 = T.MultiplyAdd(a, v1, a1);
            b1 = T.MultiplyAdd(b, v1, b1);
            a2 = T.MultiplyAdd(a, v2, a2);
            b2 = T.MultiplyAdd(b, v2, b2);
            a3 = T.MultiplyAdd(a, v3, a3);
            b3 = T.MultiplyAdd(b, v3, b3);
            if (j % 8 == 7)
            {
                T.EndStep();
            }
        }

        Unsafe.SkipInit(out toFirst);
        Unsafe.SkipInit(out toSecond);
        (toFirst[0], toFirst[1], toFirst[2], toFirst[3]) = (a0, a1, a2, a3);
        (toSecond[0], toSecond[1], toSecond[2], toSecond[3]) = (b0, b1, b2, b3);
    }
}
