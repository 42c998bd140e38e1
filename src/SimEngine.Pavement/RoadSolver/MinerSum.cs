using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>
/// The permanent strain p = e^x under well-mixed loads, at which their damages add up to one: Σ n/N(p) = 1.
/// </summary>
/// <remarks>
/// The load that ruts most by itself gives a lower bound, from which Newton's method rises to the root. Most loads add
/// nothing beside that one. A lane drops them and stops by its own values, so it does not depend on its neighbours.
/// </remarks>
internal static class MinerSum
{
    /// <summary>Stands for the logarithm of zero, without the NaN that infinities would breed.</summary>
    public const double Nothing = -1e20;

    /// <summary>The x before any traffic.</summary>
    public const double Unloaded = -60;

    private const int MostSteps = 60;

    // The error after a step is of the order of its square.
    private const double LastStep = 1e-5;

    /// <summary>
    /// The x after more traffic. The strain so far counts as the volume of it that would have caused it.
    /// </summary>
    /// <param name="terms">The loads.</param>
    /// <param name="logVolume">The logarithm of the units of traffic.</param>
    /// <param name="before">The x so far.</param>
    /// <param name="scratch">Room for an index of each term.</param>
    [MethodImpl(HotLoop)]
    public static T Advance<T, TLaw>(ReadOnlySpan<RutTerm<T>> terms, T logVolume, T before, Span<int> scratch)
        where T : unmanaged, ILanes<T>, ILaneGroup<T>
        where TLaw : IHardening
    {
        if (!T.AnyLess(Unloaded, before))
        {
            return Solve<T, TLaw>(terms, logVolume, before, scratch);
        }

        T damage = 0;
        foreach (ref readonly RutTerm<T> term in terms)
        {
            damage += TLaw.Damage(term, logVolume, before, out _);
            T.EndStep();
        }

        damage = T.IfLess(Unloaded, before, damage, double.PositiveInfinity);
        T extended = logVolume + Log.Of(1 + (1 / T.Clamp(damage, 1e-30, double.PositiveInfinity)));
        return T.IfLess(1e-30, damage, Solve<T, TLaw>(terms, extended, before, scratch), before);
    }

    [MethodImpl(HotLoop)]
    private static T Solve<T, TLaw>(ReadOnlySpan<RutTerm<T>> terms, T logVolume, T least, Span<int> scratch)
        where T : unmanaged, ILanes<T>, ILaneGroup<T>
        where TLaw : IHardening
    {
        T x = least;
        foreach (ref readonly RutTerm<T> term in terms)
        {
            T alone = TLaw.Alone(term, logVolume);
            x = T.IfLess(x, alone, alone, x);
            T.EndStep();
        }

        int count = 0;
        for (int i = 0; i < terms.Length; i++)
        {
            scratch[count] = i;
            count += T.AnyLess(x, TLaw.Reach(terms[i], logVolume)) ? 1 : 0;
            T.EndStep();
        }

        T isRising = T.IfLess(Unloaded, x, 1, 0);
        for (int steps = 0; T.Repeats(steps, MostSteps, ref x, ref isRising); steps++)
        {
            T step = T.IfLess(0, isRising, Step<T, TLaw>(terms, scratch[..count], logVolume, x), 0);
            x += step;
            isRising = T.IfLess(LastStep, step, 1, 0);
        }

        return T.IfLess(0, isRising, double.NaN, x);
    }

    [MethodImpl(HotLoop)]
    private static T Step<T, TLaw>(ReadOnlySpan<RutTerm<T>> terms, ReadOnlySpan<int> live, T logVolume, T x)
        where T : unmanaged, ILanes<T>, ILaneGroup<T>
        where TLaw : IHardening
    {
        T damage = 0, decline = 0;
        foreach (int i in live)
        {
            T own = TLaw.Damage(terms[i], logVolume, x, out T ownDecline);
            T reach = TLaw.Reach(terms[i], logVolume);
            damage += T.IfLess(x, reach, own, 0);
            decline += T.IfLess(x, reach, ownDecline, 0);
            T.EndStep();
        }

        return T.IfLess(1, damage, TLaw.Step(damage, decline), 0);
    }
}
