using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using SimEngine.Pavement.Elastic;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>Works out a <see cref="WearTask"/>, four seasons at a time.</summary>
internal sealed class RoadWear<T>
    where T : unmanaged, ILanes<T>, ILaneGroup<T>
{
    // Far below any strain that does damage. It keeps the life finite where a layer is in compression.
    private const double LeastStrain = 1e-12;

    private readonly RoadSetup road;
    private readonly LayeredSolution<T>[] solutions;
    private readonly DepthProfile<T> profile = new();
    private readonly FourSpectra<T> spectra = new();
    private readonly AxleResponses<T> even, directed;
    private readonly Columns<Four<T>> evenParts, directedParts;

    // One under a tyre, and for two tyres one between them.
    private readonly int points;

    public RoadWear(RoadSetup road, LayeredSolution<T>[] solutions)
    {
        (this.road, this.solutions, points) = (road, solutions, road.Section.Tyres.Count);
        (even, directed) = (new(road, Transform.Pressure, points), new(road, Transform.Distortion, points));
        (evenParts, directedParts) = (new(1, even.Count), new(1, even.Count));
    }

    public void Place(ReadOnlySpan<T> arguments)
    {
        ReadOnlySpan<T> distances = [arguments[road.TyreSpacing] / 2, 0];
        even.Place(arguments, distances);
        directed.Place(arguments, distances);
    }

    public void Evaluate(WearTask task, ReadOnlySpan<T> arguments, T exponent, Span<T> bySeason)
    {
        T pressure = arguments[road.Pressure];
        for (int first = 0; first < solutions.Length; first += Four<T>.Count)
        {
            int seasons = Math.Min(Four<T>.Count, solutions.Length - first);
            ReadOnlySpan<LayeredSolution<T>> some = solutions.AsSpan(first, seasons);
            if (task.Kind == Wear.TopCompression)
            {
                Respond(task, some, Field.VerticalStrain, -pressure, even, evenParts[0]);
                directedParts[0].Clear();
            }
            else
            {
                // The two horizontal components are half the sum, plus and minus half the difference.
                Field sum = task.Kind == Wear.BottomStress ? Field.HorizontalStresses : Field.RadialShift;
                Respond(task, some, sum, pressure / 2, even, evenParts[0]);
                Respond(task, some, Field.RadialShift, pressure / 2, directed, directedParts[0]);
            }

            for (int which = 0; which < seasons; which++)
            {
                bySeason[first + which] = Sum(task.Kind, which, arguments[road.Counts], exponent) + even.ZeroOrNaN;
            }
        }
    }

    private void Respond(
        WearTask task, ReadOnlySpan<LayeredSolution<T>> seasons, Field field, T scale, AxleResponses<T> axles,
        Span<Four<T>> responses)
    {
        for (int which = 0; which < seasons.Length; which++)
        {
            LayeredSolution<T> solution = seasons[which];
            T compliance = task.Kind == Wear.BottomStress ? 1 : solution.Compliance(task.Layer);
            profile.Choose(solution, task.Layer, field, scale * compliance);
            spectra.Set(which, profile.At(task.Kind == Wear.TopCompression ? 0 : solution.Thickness(task.Layer)));
        }

        axles.Apply(spectra, responses);
    }

    [MethodImpl(HotLoop)]
    private T Sum(Wear kind, int which, ReadOnlySpan<T> counts, T exponent)
    {
        ReadOnlySpan<Four<T>> evens = evenParts[0], directeds = directedParts[0];
        Axle[] axles = road.Layout.Axles;
        T sum = 0;
        for (int i = 0; i < axles.Length; i++)
        {
            T greatest = LeastStrain;
            for (int at = i * points; at < (i + 1) * points; at++)
            {
                T response = evens[at][which] + T.Abs(directeds[at][which]);
                greatest = T.IfLess(response, greatest, greatest, response);
                sum = T.MultiplyAdd(response, 0, sum);
            }

            T measure = kind == Wear.BottomStress ? greatest : Log.OfUsual(greatest * (1 / WearTask.UnitStrain));
            sum = T.MultiplyAdd(Exp.Of(exponent * measure), counts[axles[i].Group] * axles[i].Alike, sum);
            T.EndStep();
        }

        return sum;
    }
}
