using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimEngine.Kernels.Lanes;

namespace SimEngine.Pavement.Elastic;

/// <summary>
/// The weights for one end of an axle group and one point in plan, in each lane. They are recomputed only when those
/// change.
/// </summary>
internal sealed class WheelWeights<T>(Transform transform, int tyres, int axles)
    where T : unmanaged, ILanes<T>, ILaneGroup<T>
{
    private readonly Columns<T> weights = new(1, Wavenumbers.For<T>().Length);
    private readonly T[] placed = new T[5];
    private readonly double[] latest = new double[Wavenumbers.Count];
    private Geometry latestGeometry;

    public ReadOnlySpan<T> Values => weights[0];

    /// <summary>Sets the tyres' radius and spacings, and the point relative to the middle of the group.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public void Place(T radius, T spacing, T axleSpacing, T x, T y)
    {
        ReadOnlySpan<T> wanted = [radius, spacing, axleSpacing, x, y];
        if (MemoryMarshal.AsBytes(wanted).SequenceEqual(MemoryMarshal.AsBytes<T>(placed)))
        {
            return;
        }

        Span<T> lanes = weights[0];
        for (int lane = 0; lane < T.Count; lane++)
        {
            Geometry geometry = GeometryIn(wanted, lane);
            if (geometry == GeometryIn(placed, lane))
            {
                continue;
            }

            if (geometry != latestGeometry)
            {
                Compute(geometry);
            }

            for (int j = 0; j < lanes.Length; j++)
            {
                T.Set(ref lanes[j], lane, latest[j]);
            }
        }

        wanted.CopyTo(placed);
    }

    /// <summary>The response to unit pressure, from a spectrum whose length is a multiple of four.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public void Apply(ReadOnlySpan<T> spectrum, out T response)
    {
        // Four sums hide the latency. A term always joins the same sum, so trailing zeros change nothing.
        T a = 0, b = 0, c = 0, d = 0;
        ReadOnlySpan<T> w = weights[0];
        for (int j = 0; j < spectrum.Length; j += 4)
        {
            a = T.MultiplyAdd(spectrum[j], w[j], a);
            b = T.MultiplyAdd(spectrum[j + 1], w[j + 1], b);
            c = T.MultiplyAdd(spectrum[j + 2], w[j + 2], c);
            d = T.MultiplyAdd(spectrum[j + 3], w[j + 3], d);
        }

        // Weights that could not be computed are NaN, even where the spectrum is empty.
        response = a + b + (c + d) + (w[0] * 0);
        T.EndStep();
    }

    private static Geometry GeometryIn(ReadOnlySpan<T> values, int lane) => new(
        Radius: T.Get(in values[0], lane),
        Spacing: T.Get(in values[1], lane),
        AxleSpacing: T.Get(in values[2], lane),
        X: T.Get(in values[3], lane),
        Y: T.Get(in values[4], lane));

    private void Compute(Geometry wheel)
    {
        latestGeometry = wheel;
        double extent = wheel.Radius + wheel.Spacing + (axles * wheel.AxleSpacing) + double.Hypot(wheel.X, wheel.Y);
        bool inReach = wheel.Radius > 0 && extent < Wavenumbers.Reach;
        Array.Fill(latest, inReach ? 0 : double.NaN);
        for (int axle = 0; axle < axles && inReach; axle++)
        {
            double y = wheel.Y - ((axle - ((axles - 1) / 2.0)) * wheel.AxleSpacing);
            for (int tyre = 0; tyre < tyres; tyre++)
            {
                double x = wheel.X - ((tyre - ((tyres - 1) / 2.0)) * wheel.Spacing);
                CircularLoad.AddWeights(transform, wheel.Radius, x, y, latest);
            }
        }

        if (T.IsSingle)
        {
            Wavenumbers.Coarsen([.. latest], latest);
        }
    }

    private readonly record struct Geometry(double Radius, double Spacing, double AxleSpacing, double X, double Y);
}
