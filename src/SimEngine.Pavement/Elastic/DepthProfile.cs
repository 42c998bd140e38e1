using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Pavement.Elastic;

/// <summary>
/// One response within one layer, for each wavenumber: (A + B z) e^(-mz) + (C + D z) e^(mz) at z below its top.
/// </summary>
/// <remarks>
/// Every fourth wavenumber is twice as large, so its exponentials are squares and none need be computed. They are
/// carried as y = e^x - 1, which doubles to y (y + 2) without magnifying its rounding error.
/// </remarks>
internal sealed class DepthProfile<T>
    where T : unmanaged, ILanes<T>, ILaneGroup<T>
{
    private readonly Columns<Terms> terms = new(1, Wavenumbers.Count);
    private readonly Columns<T> spectrum = new(1, Wavenumbers.Count), starts = new(2, 4);
    private readonly double[] wavenumbers = Wavenumbers.For<T>();
    private T top;

    // A wave that has decayed by e^-30 is dropped, or in singles by e^-15.
    private static double Extinct => T.IsSingle ? 15 : 30;

    /// <summary>Chooses a field, times a scale.</summary>
    [MethodImpl(HotLoop)]
    public void Choose(LayeredSolution<T> solution, int layer, Field field, T scale)
    {
        // The field is p P + q Q. The two waves are added where upSign is 1, and subtracted where it is -1.
        T twoNu = solution.Poisson(layer) * 2;
        T p = field is Field.VerticalStress or Field.VerticalStrain or Field.ShearStress ? -scale : scale;
        T q = scale * field switch
        {
            Field.VerticalStress => 0,
            Field.VerticalStrain => twoNu,
            Field.Deflection => 1 - twoNu,
            Field.RadialShift => twoNu - 2,
            Field.HorizontalStresses => -2 - twoNu,
            _ => 1,
        };
        double upSign = field is Field.Deflection or Field.ShearStress ? -1 : 1;
        top = solution.Top(layer);
        ReadOnlySpan<Modes<T>> down = solution.Down(layer), up = solution.Up(layer);
        Span<Terms> all = terms[0][..Alive(Extinct / top)];
        for (int j = 0; j < all.Length; j++)
        {
            T pm = p * wavenumbers[j];
            all[j].A = T.MultiplyAdd(p, down[j].P, q * down[j].Q);
            all[j].B = pm * down[j].Q;
            all[j].C = T.MultiplyAdd(p, up[j].P, q * up[j].Q) * upSign;
            all[j].D = pm * up[j].Q * -upSign;
            T.EndStep();
        }
    }

    /// <summary>The values at one z, up to the wavenumber at which they have died out in every lane.</summary>
    [MethodImpl(Inline)]
    public ReadOnlySpan<T> At(in T z)
    {
        Start(z);
        return Continue(z);
    }

    // How many wavenumbers, in fours, are below a cutoff in any lane.
    [MethodImpl(Inline)]
    private int Alive(T cutoff)
    {
        int count = wavenumbers.Length;
        while (count > 0 && !T.AnyLess(wavenumbers[count - 4], cutoff))
        {
            count -= 4;
        }

        return count;
    }

    // The series of e^x - 1. x is nearly always below 0.01; far deeper, the series is used at x/256 and doubled.
    [MethodImpl(HotLoop)]
    private void Start(in T z)
    {
        Span<T> falls = starts[0], rises = starts[1];
        for (int j = 0; j < 4; j++)
        {
            T x = z * wavenumbers[j], y = T.IfLess(x, 0.01, x, x * (1.0 / 256));
            T series = T.MultiplyAdd(y, T.MultiplyAdd(y, 1.0 / 720, 1.0 / 120), 1.0 / 24);
            y *= T.MultiplyAdd(y, T.MultiplyAdd(y, T.MultiplyAdd(y, series, 1.0 / 6), 0.5), 1);
            for (int doubling = 0; doubling < 8 && T.AnyLess(0.009, x); doubling++)
            {
                y = T.IfLess(x, 0.01, y, y * (y + 2));
            }

            (falls[j], rises[j]) = (-y / (y + 1), y);
            T.EndStep();
        }
    }

    // It calls nothing, because a call would send its vectors to the stack, which is not aligned for them.
    [MethodImpl(HotLoop)]
    private ReadOnlySpan<T> Continue(in T depth)
    {
        double[] m = wavenumbers;
        ReadOnlySpan<Terms> all = terms[0];
        Span<T> values = spectrum[0], falls = starts[0], rises = starts[1];
        T z = depth, cutoff = Extinct / (top + z);
        T.EndStep();
        T fall0 = falls[0], fall1 = falls[1], fall2 = falls[2], fall3 = falls[3];
        T rise0 = rises[0], rise1 = rises[1], rise2 = rises[2], rise3 = rises[3];
        int j = 0;
        for (; j < m.Length && T.AnyLess(m[j], cutoff); j += 4)
        {
            values[j] = T.IfLess(m[j], cutoff, Next(all[j], z, ref fall0, ref rise0), 0);
            values[j + 1] = T.IfLess(m[j + 1], cutoff, Next(all[j + 1], z, ref fall1, ref rise1), 0);
            values[j + 2] = T.IfLess(m[j + 2], cutoff, Next(all[j + 2], z, ref fall2, ref rise2), 0);
            values[j + 3] = T.IfLess(m[j + 3], cutoff, Next(all[j + 3], z, ref fall3, ref rise3), 0);
            T.EndStep();
        }

        return values[..j];
    }

    [MethodImpl(Inline)]
    private static T Next(in Terms terms, T z, ref T fall, ref T rise)
    {
        T falling = T.MultiplyAdd(terms.B, z, terms.A), rising = T.MultiplyAdd(terms.D, z, terms.C);
        T value = T.MultiplyAdd(falling, fall, T.MultiplyAdd(rising, rise, falling + rising));
        fall *= fall + 2;
        rise *= rise + 2;
        if (T.IsSingle)
        {
            // Every fourth of the coarse wavenumbers is four times as large.
            fall *= fall + 2;
            rise *= rise + 2;
        }

        return value;
    }

    private struct Terms
    {
        public T A, B, C, D;
    }
}
