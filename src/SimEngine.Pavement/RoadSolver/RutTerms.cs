using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>Turns the strains at one depth, under every axle in every season, into the terms of Miner's sum.</summary>
internal sealed class RutTerms<T>
    where T : unmanaged, ILanes<T>, ILaneGroup<T>
{
    // Tension, and compression below this, leave no rut.
    private const double LeastStrain = 1e-9;

    private readonly RoadSetup road;
    private readonly Columns<RutTerm<T>> terms;

    // For each axle and track in turn.
    private readonly T[] counts, logCounts;

    // For each season, what its law and its share give to every term.
    private readonly RutTerm<T>[] ofSeason;
    private RutForm form;

    public RutTerms(RoadSetup road)
    {
        this.road = road;
        counts = new T[road.Layout.Axles.Length * road.Tracks];
        logCounts = new T[counts.Length];
        ofSeason = new RutTerm<T>[road.Seasons.Count];
        terms = new(1, Most);
    }

    public int Most => ofSeason.Length * counts.Length;

    public void SetTraffic(ReadOnlySpan<T> arguments)
    {
        for (int i = 0; i < counts.Length; i++)
        {
            Axle axle = road.Layout.Axles[i / road.Tracks];
            counts[i] = arguments[road.Counts][axle.Group] * axle.Alike * arguments[road.TrackShares][i % road.Tracks];
            logCounts[i] = LogOf(counts[i]);
            T.EndStep();
        }
    }

    [MethodImpl(HotLoop)]
    public void SetLayer(ReadOnlySpan<T> arguments, int layer)
    {
        for (int i = 0; i < ofSeason.Length; i++)
        {
            SeasonArguments season = road.Seasons[i];
            LawArguments law = season.Laws[layer]!;
            T scale = arguments[law.Scale], shape = arguments[law.Shape], celsius = arguments[season.Celsius];
            T logPasses = LogOf(arguments[season.Share]);
            form = law.Form;
            if (form is RutForm.Asphalt or RutForm.PavementMeAsphalt)
            {
                // Frozen asphalt does not rut.
                T temperature = form == RutForm.Asphalt ? celsius : T.MultiplyAdd(celsius, 1.8, 32);
                scale = T.IfLess(0, celsius, scale * Exp.Of(shape * Log.Of(temperature)), 0);
            }
            else if (form == RutForm.PavementMeUnbound)
            {
                logPasses -= shape;
            }

            ofSeason[i].LogAmplitude = T.IfLess(0, scale, Log.Of(scale), MinerSum.Unloaded);
            ofSeason[i].LogPasses = T.IfLess(0, scale, logPasses, MinerSum.Nothing);
            ofSeason[i].Exponent = arguments[law.Exponent];
            ofSeason[i].Rate = 1 / arguments[law.Exponent];
            T.EndStep();
        }
    }

    /// <summary>Whether the layer ruts in a season, in any lane. If not, its strains are not needed.</summary>
    public bool RutsIn(int season) => T.AnyLess(MinerSum.Nothing / 2, ofSeason[season].LogPasses);

    /// <param name="strains">A column for each season, with the strains under each axle from each track.</param>
    /// <param name="axles">Those that pass together.</param>
    /// <param name="which">The depth, of the four.</param>
    public ReadOnlySpan<RutTerm<T>> Of(Columns<Four<T>> strains, Range axles, int which)
    {
        Range loads = (axles.Start.Value * road.Tracks)..(axles.End.Value * road.Tracks);
        int count = 0;
        for (int season = 0; season < ofSeason.Length; season++)
        {
            if (!RutsIn(season))
            {
                continue;
            }

            Span<RutTerm<T>> next = terms[0][count..];
            count += form is RutForm.Asphalt or RutForm.PavementMeAsphalt
                ? OneForAll(ofSeason[season], strains[season][loads], which, counts.AsSpan(loads), next)
                : OneForEach(ofSeason[season], strains[season][loads], which, logCounts.AsSpan(loads), next);
        }

        return terms[0][..count];
    }

    [MethodImpl(Inline)]
    private static T LogOf(T x) => T.Clamp(Log.Of(x), MinerSum.Nothing, double.MaxValue);

    // Loads with one exponent m equal so many passes of the greatest strain: Σ n (ε/greatest)^(1/m).
    [MethodImpl(HotLoop)]
    private static int OneForAll(
        in RutTerm<T> season, ReadOnlySpan<Four<T>> strains, int which, ReadOnlySpan<T> counts, Span<RutTerm<T>> terms)
    {
        T greatest = LeastStrain, passes = 0, rate = season.Rate;
        foreach (ref readonly Four<T> strain in strains)
        {
            greatest = T.IfLess(greatest, strain[which], strain[which], greatest);
            T.EndStep();
        }

        T inverse = 1 / greatest;
        for (int i = 0; i < strains.Length; i++)
        {
            T strain = strains[i][which];
            if (T.AnyLess(LeastStrain, strain))
            {
                T equivalent = Exp.Of(rate * Log.OfUsual(T.Clamp(strain, LeastStrain, greatest) * inverse));
                passes = T.MultiplyAdd(T.IfLess(LeastStrain, strain, equivalent, 0), counts[i], passes);
                T.EndStep();
            }
        }

        terms[0] = season;
        terms[0].LogAmplitude += Log.OfUsual(greatest);
        terms[0].LogPasses += LogOf(passes);
        T.EndStep();
        return 1;
    }

    [MethodImpl(HotLoop)]
    private int OneForEach(
        in RutTerm<T> season, ReadOnlySpan<Four<T>> strains, int which, ReadOnlySpan<T> logPasses,
        Span<RutTerm<T>> each)
    {
        bool exponentGrows = form == RutForm.Unbound;
        for (int i = 0; i < strains.Length; i++)
        {
            T strain = T.IfLess(LeastStrain, strains[i][which], strains[i][which], LeastStrain);
            ref RutTerm<T> term = ref each[i];
            term.LogAmplitude = season.LogAmplitude + Log.OfUsual(strain);
            term.LogPasses = T.IfLess(LeastStrain, strain, season.LogPasses + logPasses[i], MinerSum.Nothing);
            term.Exponent = exponentGrows ? season.Exponent * strain : season.Exponent;
            term.Rate = exponentGrows ? season.Rate / strain : season.Rate;
            T.EndStep();
        }

        return strains.Length;
    }
}
