using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using SimEngine.Pavement.Elastic;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>Works out the ruts for several volumes of traffic from the same strains, four depths at a time.</summary>
internal sealed class RoadRutting<T>
    where T : unmanaged, ILanes<T>, ILaneGroup<T>
{
    private readonly RoadSetup road;
    private readonly LayeredSolution<T>[] solutions;
    private readonly RutRequest[] requests;
    private readonly RutDepths<T>?[] layers;
    private readonly DepthProfile<T> profile = new();
    private readonly FourSpectra<T> spectra = new();
    private readonly AxleResponses<T> axles;
    private readonly RutTerms<T> terms;
    private readonly int[] scratch;

    // A column for each season.
    private readonly Columns<Four<T>> resilient;

    // A column for each request, by depth.
    private readonly Columns<T> permanent;
    private readonly Volumes<T> volumes;
    private readonly T[] logStrains;

    public RoadRutting(RoadSetup road, LayeredSolution<T>[] solutions, RutRequest[] requests)
    {
        (this.road, this.solutions, this.requests) = (road, solutions, requests);
        LawArguments?[] laws = road.Seasons[0].Laws;
        layers = [.. laws.Select((law, i) => law is null ? null : new RutDepths<T>(road.Section, i, law.Form))];
        axles = new(road, Transform.Pressure, road.Tracks);
        terms = new(road);
        scratch = new int[terms.Most + 1];
        resilient = new(solutions.Length, axles.Count);
        permanent = new(requests.Length, layers.Max(layer => layer?.Depths.Length ?? 0));
        volumes = new(requests);
        logStrains = new T[volumes.Logarithms.Length];
    }

    public void Evaluate(ReadOnlySpan<T> arguments, Span<T> results)
    {
        T unit = arguments[road.UnitLength];
        axles.Place(arguments, arguments[road.TrackDistances]);
        terms.SetTraffic(arguments);
        volumes.Place(arguments);
        for (int layer = 0; layer < layers.Length; layer++)
        {
            RutDepths<T>? depths = layers[layer];
            if (depths is not null)
            {
                depths.Place(solutions[0], unit);
                terms.SetLayer(arguments, layer);
                FindPermanentStrains(layer, depths.Depths, arguments[road.Pressure]);
            }

            for (int i = 0; i < requests.Length; i++)
            {
                results[requests[i].FirstResult + layer] = (unit * (depths?.Rut(permanent[i]) ?? 0)) + axles.ZeroOrNaN;
                T.EndStep();
            }
        }
    }

    private void FindPermanentStrains(int layer, ReadOnlySpan<T> depths, T pressure)
    {
        bool saturates = road.Seasons[0].Laws[layer]!.Form == RutForm.PavementMeUnbound;
        for (int first = 0; first < depths.Length; first += Four<T>.Count)
        {
            ReadOnlySpan<T> some = depths.Slice(first, Math.Min(Four<T>.Count, depths.Length - first));
            FindResilientStrains(layer, some, pressure);
            for (int which = 0; which < some.Length; which++)
            {
                Harden(which, first + which, saturates);
            }
        }
    }

    [MethodImpl(HotLoop)]
    private void FindResilientStrains(int layer, ReadOnlySpan<T> depths, T pressure)
    {
        for (int season = 0; season < solutions.Length; season++)
        {
            if (!terms.RutsIn(season))
            {
                continue;
            }

            // Compression counts as positive.
            LayeredSolution<T> solution = solutions[season];
            profile.Choose(solution, layer, Field.VerticalStrain, -pressure * solution.Compliance(layer));
            for (int which = 0; which < depths.Length; which++)
            {
                spectra.Set(which, profile.At(depths[which]));
            }

            axles.Apply(spectra, resilient[season]);
        }
    }

    [MethodImpl(HotLoop)]
    private void Harden(int which, int point, bool saturates)
    {
        ReadOnlySpan<T> logVolumes = volumes.Logarithms;
        logStrains.AsSpan().Fill(MinerSum.Unloaded);
        foreach (Range phase in road.Layout.Phases)
        {
            ReadOnlySpan<RutTerm<T>> loads = terms.Of(resilient, phase, which);
            for (int i = 0; i < logStrains.Length; i++)
            {
                logStrains[i] = saturates
                    ? MinerSum.Advance<T, SaturatingHardening>(loads, logVolumes[i], logStrains[i], scratch)
                    : MinerSum.Advance<T, PowerHardening>(loads, logVolumes[i], logStrains[i], scratch);
            }
        }

        for (int request = 0; request < requests.Length; request++)
        {
            T logStrain = volumes.ValueFor(request, logStrains);
            permanent[request][point] = T.IfLess(logStrain, MinerSum.Unloaded + 1, 0, Exp.Of(logStrain));
            T.EndStep();
        }
    }
}
