using System.Runtime.CompilerServices;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>Polynomial interpolation through Chebyshev nodes from -1 to 1, in Lagrange's form.</summary>
internal sealed class Chebyshev(int count)
{
    /// <summary>Added to half the width of a range, it keeps the nodes apart when the range is one point.</summary>
    public const double LeastHalfWidth = 1e-3;

    public double[] Nodes { get; } = [.. Enumerable.Range(0, count).Select(i => Math.Cos(Math.PI * (i + 0.5) / count))];

    /// <summary>The part that the value at one node has in the value at t.</summary>
    [MethodImpl(Compilation.Inline)]
    public T Part<T>(int node, T t)
        where T : unmanaged, ILanes<T>
    {
        T product = 1;
        double atNode = 1;
        for (int other = 0; other < Nodes.Length; other++)
        {
            if (other != node)
            {
                product *= t - Nodes[other];
                atNode *= Nodes[node] - Nodes[other];
            }
        }

        return product * (1 / atNode);
    }
}
