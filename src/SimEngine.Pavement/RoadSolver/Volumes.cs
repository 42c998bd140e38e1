using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>Where a <see cref="RutTask"/> has its argument, and the first of its results.</summary>
internal readonly record struct RutRequest(int Volume, int FirstResult);

/// <summary>The volumes of traffic at which the permanent strain is solved for, to serve some requests.</summary>
/// <remarks>
/// Its logarithm is smooth in that of the volume. So where a service life asks for many, the first is solved for
/// itself, and the rest are interpolated, to about 1e-6.
/// </remarks>
internal sealed class Volumes<T>
    where T : unmanaged, ILanes<T>, ILaneGroup<T>
{
    private const int Nodes = 9;

    private readonly RutRequest[] requests;
    private readonly Chebyshev? nodes;
    private readonly T[] logarithms, wanted;
    private readonly Columns<T> parts;

    public Volumes(RutRequest[] requests)
    {
        this.requests = requests;
        nodes = requests.Length > 1 + Nodes ? new(Nodes) : null;
        wanted = new T[requests.Length];
        logarithms = nodes is null ? wanted : new T[1 + Nodes];
        parts = new(requests.Length, Nodes);
    }

    public ReadOnlySpan<T> Logarithms => logarithms;

    [MethodImpl(HotLoop)]
    public void Place(ReadOnlySpan<T> arguments)
    {
        T least = double.MaxValue, most = double.MinValue;
        for (int i = 0; i < requests.Length; i++)
        {
            wanted[i] = Log.Of(arguments[requests[i].Volume]);
            least = T.IfLess(wanted[i], least, wanted[i], least);
            most = T.IfLess(most, wanted[i], wanted[i], most);
            T.EndStep();
        }

        logarithms[0] = wanted[0];
        T middle = (least + most) / 2, halfWidth = ((most - least) / 2) + Chebyshev.LeastHalfWidth;
        for (int node = 0; node < nodes?.Nodes.Length; node++)
        {
            logarithms[1 + node] = middle + (halfWidth * nodes.Nodes[node]);
            for (int i = 0; i < requests.Length; i++)
            {
                parts[i][node] = nodes.Part(node, (wanted[i] - middle) / halfWidth);
                T.EndStep();
            }
        }
    }

    /// <summary>A request's value, from those at the <see cref="Logarithms"/>.</summary>
    [MethodImpl(Inline)]
    public T ValueFor(int request, ReadOnlySpan<T> values)
    {
        if (nodes is null || request == 0)
        {
            return values[request];
        }

        ReadOnlySpan<T> part = parts[request];
        T sum = 0;
        for (int node = 0; node < Nodes; node++)
        {
            sum = T.MultiplyAdd(part[node], values[1 + node], sum);
        }

        return sum;
    }
}
