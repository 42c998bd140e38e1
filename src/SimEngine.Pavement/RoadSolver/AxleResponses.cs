using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using SimEngine.Pavement.Elastic;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>The responses under every axle of a road, at some distances from the middle of its tyres.</summary>
/// <remarks>
/// A response over its contact radius a is smooth in ln a. So a class of many loads is solved at a few Chebyshev nodes
/// between its lightest and its heaviest, and the rest follow by Lagrange's formula.
/// </remarks>
internal sealed class AxleResponses<T>
    where T : unmanaged, ILanes<T>, ILaneGroup<T>
{
    private readonly RoadSetup road;
    private readonly int points;

    // By class, then point, then radius.
    private readonly WheelWeights<T>[] wheels;
    private readonly Columns<Four<T>> solved;

    // For each axle, the part that each radius of its class has in its response.
    private readonly Columns<T> parts;
    private readonly Chebyshev[] nodes;

    public AxleResponses(RoadSetup road, Transform transform, int points)
    {
        (this.road, this.points) = (road, points);
        AxleLayout layout = road.Layout;
        wheels =
        [
            .. from kind in layout.Classes
               let axles = layout.Groups[layout.Axles[kind.Members[0]].Group].Axles
               from _ in Enumerable.Range(0, points * kind.Radii)
               select new WheelWeights<T>(transform, road.Section.Tyres.Count, axles),
        ];
        solved = new(1, wheels.Length + 1);
        parts = new(layout.Axles.Length, layout.Classes.Max(kind => kind.Radii));
        nodes = Array.ConvertAll(layout.Classes, kind => new Chebyshev(kind.Radii));
    }

    /// <summary>The number of responses: for each axle in turn, one at each point.</summary>
    public int Count => road.Layout.Axles.Length * points;

    /// <summary>0, or NaN in a lane whose tyres or points are too far apart to be resolved.</summary>
    public T ZeroOrNaN { get; private set; }

    [MethodImpl(HotLoop)]
    public void Place(ReadOnlySpan<T> arguments, ReadOnlySpan<T> distances)
    {
        T unit = arguments[road.UnitLength], tyreSpacing = arguments[road.TyreSpacing] / unit;
        ReadOnlySpan<T> radii = arguments[road.Radii];
        ZeroOrNaN = 0;
        int first = 0;
        for (int index = 0; index < nodes.Length; index++)
        {
            AxleClass kind = road.Layout.Classes[index];
            Axle axle = road.Layout.Axles[kind.Members[0]];
            T axleSpacing = arguments[road.AxleSpacings][axle.Group] / unit;
            T y = axleSpacing * (axle.Place - ((road.Layout.Groups[axle.Group].Axles - 1) / 2.0));
            var (middle, halfWidth) = kind.IsInterpolated ? Interpolate(kind, nodes[index], radii) : default;
            for (int node = 0; node < kind.Radii; node++)
            {
                T radius = kind.IsInterpolated
                    ? Exp.Of(middle + (halfWidth * nodes[index].Nodes[node]))
                    : radii[road.Layout.Axles[kind.Members[node]].Group];
                for (int point = 0; point < points; point++)
                {
                    WheelWeights<T> wheel = wheels[first + (point * kind.Radii) + node];
                    wheel.Place(radius / unit, tyreSpacing, axleSpacing, distances[point] / unit, y);
                    ZeroOrNaN += wheel.Values[0] * 0;
                }
            }

            first += points * kind.Radii;
        }
    }

    [MethodImpl(HotLoop)]
    public void Apply(FourSpectra<T> spectra, Span<Four<T>> responses)
    {
        Span<Four<T>> atRadii = solved[0];
        for (int row = 0; row < wheels.Length; row += 2)
        {
            WheelWeights<T> next = wheels[Math.Min(row + 1, wheels.Length - 1)];
            spectra.Weigh(wheels[row].Values, next.Values, out atRadii[row], out atRadii[row + 1]);
        }

        foreach (AxleClass kind in road.Layout.Classes)
        {
            for (int point = 0; point < points; point++)
            {
                Spread(kind, atRadii[..kind.Radii], responses[point..]);
                atRadii = atRadii[kind.Radii..];
            }
        }
    }

    // Finds each member's parts, and gives the range of ln a.
    [MethodImpl(HotLoop)]
    private (T Middle, T HalfWidth) Interpolate(AxleClass kind, Chebyshev at, ReadOnlySpan<T> radii)
    {
        T least = double.MaxValue, most = 0;
        foreach (int member in kind.Members)
        {
            T radius = radii[road.Layout.Axles[member].Group];
            least = T.IfLess(radius, least, radius, least);
            most = T.IfLess(most, radius, radius, most);
        }

        T middle = Log.Of(least * most) / 2, halfWidth = (Log.Of(most / least) / 2) + Chebyshev.LeastHalfWidth;
        foreach (int member in kind.Members)
        {
            T t = (Log.Of(radii[road.Layout.Axles[member].Group]) - middle) / halfWidth;
            for (int node = 0; node < kind.Radii; node++)
            {
                parts[member][node] = at.Part(node, t) * Exp.Of(halfWidth * (t - at.Nodes[node]));
            }
        }

        return (middle, halfWidth);
    }

    [MethodImpl(HotLoop)]
    private void Spread(AxleClass kind, ReadOnlySpan<Four<T>> atRadii, Span<Four<T>> responses)
    {
        int[] members = kind.Members;
        for (int i = 0; i < members.Length; i++)
        {
            ref Four<T> response = ref responses[members[i] * points];
            if (atRadii.Length == members.Length)
            {
                response = atRadii[i];
                continue;
            }

            ReadOnlySpan<T> part = parts[members[i]][..atRadii.Length];
            T a = 0, b = 0, c = 0, d = 0;
            for (int node = 0; node < atRadii.Length; node++)
            {
                T share = part[node];
                a = T.MultiplyAdd(share, atRadii[node][0], a);
                b = T.MultiplyAdd(share, atRadii[node][1], b);
                c = T.MultiplyAdd(share, atRadii[node][2], c);
                d = T.MultiplyAdd(share, atRadii[node][3], d);
            }

            (response[0], response[1], response[2], response[3]) = (a, b, c, d);
            T.EndStep();
        }
    }
}
