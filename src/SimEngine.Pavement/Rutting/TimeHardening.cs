using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Pavement.Rutting;

/// <summary>Accumulates the permanent strain p = ε N^e, where e = exponent + slope × ε, from phase to phase.</summary>
/// <remarks>
/// The strain so far equals that of N(p) = (p/ε)^(1/e) passes of the new load, and the phase's passes are added to
/// those. With wander, the positions share the traffic by Miner's rule, 1/N(p) = Σ share / (p/ε)^(1/e), which is exact
/// for well-mixed traffic when e is the same at all of them. N(p) overflows easily, so everything is in logarithms.
/// </remarks>
internal sealed class TimeHardening<T>(Wander wander)
    where T : unmanaged, ILanes<T>, ILaneGroup<T>
{
    // Tension, and compression below this, leave no rut.
    private const double LeastStrain = 1e-9;
    private const int NewtonSteps = 5;

    private readonly T[] logStrains = new T[wander.Count], exponents = new T[wander.Count],
        logShares = new T[wander.Count];

    /// <summary>Stands for the logarithm of zero, without the NaN that infinities would breed.</summary>
    public static double Nothing => T.IsSingle ? -1e15 : -1e100;

    /// <summary>
    /// Takes ln p at each depth through one phase. A depth's column has its strain by phase, then position.
    /// </summary>
    [MethodImpl(HotLoop)]
    public void Advance(Span<T> logPermanent, Columns<T> strains, int phase, T logPasses, T exponent, T slope)
    {
        for (int point = 0; point < logPermanent.Length; point++)
        {
            T before = logPermanent[point], strain = strains[point][phase];
            T after = wander.Count == 1
                ? InOneTrack(before, strain, logPasses, T.MultiplyAdd(slope, strain, exponent))
                : Wandering(
                    before, strains[point].Slice(phase * wander.Count, wander.Count), logPasses, exponent, slope);
            logPermanent[point] = T.IfLess(Nothing, logPasses, after, before);
            T.EndStep();
        }
    }

    [MethodImpl(Inline)]
    private static T InOneTrack(T before, T strain, T logPasses, T exponent)
    {
        T logStrain = Log.OfUsual(strain);
        T after = T.MultiplyAdd(exponent, LogOfSum((before - logStrain) / exponent, logPasses), logStrain);
        return T.IfLess(LeastStrain, strain, after, T.MultiplyAdd(strain, 0, before));
    }

    [MethodImpl(HotLoop)]
    private T Wandering(T before, ReadOnlySpan<T> strains, T logPasses, T exponent, T slope)
    {
        T loaded = 0, zeroOrNaN = 0;
        for (int i = 0; i < strains.Length; i++)
        {
            T strain = T.IfLess(LeastStrain, strains[i], strains[i], LeastStrain);
            logStrains[i] = Log.OfUsual(strain);
            exponents[i] = T.MultiplyAdd(slope, strain, exponent);
            logShares[i] = T.IfLess(LeastStrain, strain, wander.LogShares[i], -Nothing * Nothing);
            loaded = T.IfLess(LeastStrain, strain, 1, loaded);
            zeroOrNaN += strains[i] * 0;
            T.EndStep();
        }

        return T.IfLess(0, loaded, LogStrainAt(LogOfSum(LogEquivalentPasses(before, out _), logPasses)), before)
            + zeroOrNaN;
    }

    [MethodImpl(Inline)]
    private static T LogOfSum(T a, T b) =>
        T.IfLess(a, b, b, a) + Log.OfUsual(Exp.Of(-T.Abs(a - b)) + 1);

    // Starts from the one position that ruts most by itself. ln N(p) is concave, so Newton's method rises to the root.
    [MethodImpl(HotLoop)]
    private T LogStrainAt(T logPasses)
    {
        T logStrain = Nothing;
        for (int i = 0; i < logStrains.Length; i++)
        {
            T alone = T.MultiplyAdd(exponents[i], logPasses + logShares[i], logStrains[i]);
            logStrain = T.IfLess(logStrain, alone, alone, logStrain);
            T.EndStep();
        }

        for (int step = 0; step < NewtonSteps; step++)
        {
            logStrain += (logPasses - LogEquivalentPasses(logStrain, out T derivative)) / derivative;
        }

        return logStrain;
    }

    [MethodImpl(HotLoop)]
    private T LogEquivalentPasses(T logStrain, out T derivative)
    {
        T largest = double.NegativeInfinity, sum = 0, weighted = 0;
        for (int i = 0; i < logStrains.Length; i++)
        {
            T term = LogDamage(i, logStrain);
            largest = T.IfLess(largest, term, term, largest);
            T.EndStep();
        }

        for (int i = 0; i < logStrains.Length; i++)
        {
            T damage = Exp.Of(LogDamage(i, logStrain) - largest);
            sum += damage;
            weighted += damage / exponents[i];
            T.EndStep();
        }

        derivative = weighted / sum;
        return -(largest + Log.OfUsual(sum));
    }

    [MethodImpl(Inline)]
    private T LogDamage(int i, T logStrain) => logShares[i] - ((logStrain - logStrains[i]) / exponents[i]);
}
