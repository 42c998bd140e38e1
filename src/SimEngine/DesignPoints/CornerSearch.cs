using static SimEngine.Numerics.Vectors;

namespace SimEngine.Methods;

/// <summary>
/// Finds a design point at a corner, where parts of the limit state meet, as in a parallel system. A single tangent
/// plane swings from one part to the other there, so the latest plane of each part is kept, and the next point is the
/// nearest one that is beyond them all.
/// </summary>
internal static class CornerSearch
{
    private const int Iterations = 60;

    /// <summary>The corner near a stalled search; null if there is none.</summary>
    /// <param name="limitState">The model.</param>
    /// <param name="stalled">Where the smooth search gave up.</param>
    /// <param name="side">1 if the origin is safe, and -1 if it fails.</param>
    public static SearchOutcome? Near(LimitState limitState, SearchOutcome stalled, double side)
    {
        List<(double[] Normal, double Distance)> planes = [];
        List<FormIteration> record = [.. stalled.Record];
        double[] u = stalled.Point;
        for (int iteration = 0; iteration < Iterations && Length(u) < RackwitzFiessler.FarthestPoint; iteration++)
        {
            double g = limitState.Value(u);
            double[] gradient = limitState.Gradient(u, g);
            double slope = Length(gradient), gap = side * g / slope;
            if (!double.IsFinite(gap))
            {
                return null;
            }

            record.Add(new FormIteration(Length(u), g, 1));
            double[] normal = Scale(-side / slope, gradient);
            planes.RemoveAll(plane => Dot(plane.Normal, normal) > 0.995);
            planes.Add((normal, Dot(normal, u) + gap));
            double[] next = NearestBeyond(planes);
            double near = limitState.Resolution.Enough.Gap;
            if (Math.Abs(gap) < near / 10 && Length(Add(next, -1, u)) < near)
            {
                return new SearchOutcome(u, Scale(side / Length(u), u), record, null) { IsCorner = planes.Count > 1 };
            }

            u = next;
        }

        return null;
    }

    // Hildreth's method: u is a sum of the normals with weights that are never negative. Planes that do not bind go.
    private static double[] NearestBeyond(List<(double[] Normal, double Distance)> planes)
    {
        double[] u = new double[planes[0].Normal.Length], weights = new double[planes.Count];
        double change = 1;
        for (int sweep = 0; sweep < 2000 && change > 1e-13; sweep++)
        {
            change = 0;
            for (int k = 0; k < planes.Count; k++)
            {
                double step = Math.Max(-weights[k], planes[k].Distance - Dot(planes[k].Normal, u));
                (u, weights[k], change) = (Add(u, step, planes[k].Normal), weights[k] + step, change + Math.Abs(step));
            }
        }

        int index = 0;
        planes.RemoveAll(_ => weights[index++] == 0);
        return u;
    }
}
