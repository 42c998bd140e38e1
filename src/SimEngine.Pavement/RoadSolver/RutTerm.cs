using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>The n passes of one load in one season, as one depth feels them.</summary>
internal struct RutTerm<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>ln A, where A is the resilient strain times the scale of the law.</summary>
    public T LogAmplitude;

    /// <summary>ln n for a unit of traffic. It is <see cref="MinerSum.Nothing"/> if the load leaves no rut.</summary>
    public T LogPasses;

    /// <summary>The exponent m, and 1/m.</summary>
    public T Exponent, Rate;
}

/// <summary>
/// How the permanent strain p = e^x grows under one load. N(p) passes reach it, so the load's damage is n/N(p).
/// </summary>
internal interface IHardening
{
    /// <summary>The x that the load reaches by itself.</summary>
    static abstract T Alone<T>(in RutTerm<T> term, T logVolume)
        where T : unmanaged, ILanes<T>;

    /// <summary>The x beyond which it adds nothing that matters.</summary>
    static abstract T Reach<T>(in RutTerm<T> term, T logVolume)
        where T : unmanaged, ILanes<T>;

    /// <summary>Its damage, and how fast that declines with x.</summary>
    static abstract T Damage<T>(in RutTerm<T> term, T logVolume, T x, out T decline)
        where T : unmanaged, ILanes<T>;

    /// <summary>Newton's step towards a total damage of 1, on a function of it that is convex in x.</summary>
    static abstract T Step<T>(T damage, T decline)
        where T : unmanaged, ILanes<T>;
}

/// <summary>p = A N^m. The logarithm of the total damage is convex.</summary>
internal readonly struct PowerHardening : IHardening
{
    // A damage of e^-20 is dropped.
    private const double Negligible = 20;

    [MethodImpl(Inline)]
    public static T Alone<T>(in RutTerm<T> term, T logVolume)
        where T : unmanaged, ILanes<T> => T.MultiplyAdd(term.Exponent, term.LogPasses + logVolume, term.LogAmplitude);

    [MethodImpl(Inline)]
    public static T Reach<T>(in RutTerm<T> term, T logVolume)
        where T : unmanaged, ILanes<T> => Alone(term, logVolume + Negligible);

    [MethodImpl(Inline)]
    public static T Damage<T>(in RutTerm<T> term, T logVolume, T x, out T decline)
        where T : unmanaged, ILanes<T>
    {
        T damage = Exp.Of(T.MultiplyAdd(term.LogAmplitude - x, term.Rate, term.LogPasses + logVolume));
        decline = damage * term.Rate;
        return damage;
    }

    [MethodImpl(Inline)]
    public static T Step<T>(T damage, T decline)
        where T : unmanaged, ILanes<T> => Log.OfUsual(damage) * damage / decline;
}

/// <summary>
/// p = A exp(-N^-m), with the passes counted in units of ρ. With every m below ¼, the fourth root of the total damage
/// is a norm of convex functions.
/// </summary>
internal readonly struct SaturatingHardening : IHardening
{
    [MethodImpl(Inline)]
    public static T Alone<T>(in RutTerm<T> term, T logVolume)
        where T : unmanaged, ILanes<T> => term.LogAmplitude - Exp.Of(-term.Exponent * (term.LogPasses + logVolume));

    [MethodImpl(Inline)]
    public static T Reach<T>(in RutTerm<T> term, T logVolume)
        where T : unmanaged, ILanes<T> => term.LogAmplitude;

    [MethodImpl(Inline)]
    public static T Damage<T>(in RutTerm<T> term, T logVolume, T x, out T decline)
        where T : unmanaged, ILanes<T>
    {
        T gap = T.Clamp(term.LogAmplitude - x, 1e-30, 1e30);
        T damage = Exp.Of(T.MultiplyAdd(Log.OfUsual(gap), term.Rate, term.LogPasses + logVolume));
        decline = damage * term.Rate / gap;
        return damage;
    }

    [MethodImpl(Inline)]
    public static T Step<T>(T damage, T decline)
        where T : unmanaged, ILanes<T> => (1 - (1 / T.Sqrt(T.Sqrt(damage)))) * damage * 4 / decline;
}
