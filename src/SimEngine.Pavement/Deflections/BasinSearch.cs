using SimEngine.Kernels.Random;
using SimEngine.Sampling;

namespace SimEngine.Pavement.Deflections;

/// <summary>
/// Finds the moduli with the least squared relative errors of deflection, in their logarithms. It tries points all over
/// the bounds, and descends from the best few.
/// </summary>
internal sealed class BasinSearch
{
    private const int TriesForEach = 8;
    private const double Nudge = 1e-6;

    private static readonly double[][] Scattered = [.. Enumerable.Range(0, 10 * TriesForEach).Select(ScatteredPoint)];

    private readonly BasinModel model;
    private readonly SurveyLayout layout;
    private readonly Basin basin;
    private readonly int[] unknowns, sensors;
    private readonly Interval[] bounds;

    public BasinSearch(BasinModel model, SurveyLayout layout, Basin basin)
    {
        (this.model, this.layout, this.basin, unknowns) = (model, layout, basin, basin.Unknowns(layout));
        sensors = [.. Enumerable.Range(0, layout.Offsets.Length).Where(i => double.IsFinite(basin.Deflections[i]))];
        bounds = [.. unknowns.Select(layer => layout.Layers[layer].Modulus)
            .Select(modulus => new Interval(Math.Log(modulus.Lower), Math.Log(modulus.Upper)))];
    }

    /// <summary>Null if the model has no value for this basin.</summary>
    public BasinFit? Run()
    {
        Descent[] descents = [.. Starts().Select(start => new Descent(start, bounds))];
        while (Array.FindAll(descents, descent => descent.Trial is not null) is { Length: > 0 } active)
        {
            List<double[]> moduli = [];
            foreach (Descent descent in active)
            {
                moduli.AddRange(WithNeighbours(descent.Trial!));
            }

            double[][] deflections = model.Deflections(basin, moduli);
            for (int i = 0; i < active.Length; i++)
            {
                active[i].Learn(Linearize(active[i].Trial!, deflections.AsSpan(i * (unknowns.Length + 1))));
            }
        }

        Linearized[] ends =
            [.. descents.Select(descent => descent.Best).OfType<Linearized>().OrderBy(end => end.Squares)];
        if (ends.Length == 0)
        {
            return null;
        }

        double[] best = Moduli(ends[0].Point);
        return new(layout, basin, best, model.Deflections(basin, [best])[0], ends);
    }

    private static double[] ScatteredPoint(int index) => [.. Enumerable.Range(0, 10)
        .Select(j => EvenPoints.Sobol(j, Philox.Generate(new((uint)j, 0, 0, 0), key: 0))((uint)index))];

    // Deflections are inversely proportional to a factor on all the moduli, so each try is judged by its shape alone,
    // and then scaled to the basin's size.
    private IEnumerable<double[]> Starts()
    {
        double[][] tries = [.. Scattered.Take(TriesForEach * Math.Max(1, unknowns.Length)).Select(
            shares => bounds.Zip(shares, (bound, share) => double.Lerp(bound.Lower, bound.Upper, share)).ToArray())];
        return tries.Zip(model.Deflections(basin, Array.ConvertAll(tries, Moduli)), Scaled)
            .OrderBy(start => double.IsNaN(start.Misfit) ? double.MaxValue : start.Misfit)
            .Take(Math.Max(4, 2 * unknowns.Length)).Select(start => start.Point);

        (double[] Point, double Misfit) Scaled(double[] point, double[] deflections)
        {
            double[] excess = Array.ConvertAll(sensors, i => Math.Log(deflections[i] / basin.Deflections[i]));
            double mean = excess.Average();
            return double.IsFinite(mean)
                ? (Array.ConvertAll(point, x => x + mean), excess.Sum(x => (x - mean) * (x - mean)))
                : (point, double.NaN);
        }
    }

    private double[] Moduli(double[] point)
    {
        double[] moduli = Array.ConvertAll(layout.Layers, layer => layer.Modulus.Lower);
        for (int j = 0; j < unknowns.Length; j++)
        {
            Interval given = layout.Layers[unknowns[j]].Modulus;
            moduli[unknowns[j]] = point[j] <= bounds[j].Lower ? given.Lower
                : point[j] >= bounds[j].Upper ? given.Upper
                : Math.Exp(point[j]);
        }

        return moduli;
    }

    private IEnumerable<double[]> WithNeighbours(double[] point)
    {
        double[] moduli = Moduli(point);
        yield return moduli;
        foreach (int layer in unknowns)
        {
            double[] nudged = [.. moduli];
            nudged[layer] *= 1 + Nudge;
            yield return nudged;
        }
    }

    private Linearized Linearize(double[] point, ReadOnlySpan<double[]> deflections)
    {
        double[] residuals = new double[sensors.Length];
        double[][] slopes = Array.ConvertAll(unknowns, _ => new double[sensors.Length]);
        for (int i = 0; i < sensors.Length; i++)
        {
            double measured = basin.Deflections[sensors[i]], fitted = deflections[0][sensors[i]];
            residuals[i] = (fitted / measured) - 1;
            for (int j = 0; j < slopes.Length; j++)
            {
                slopes[j][i] = (deflections[j + 1][sensors[i]] - fitted) / (Nudge * measured);
            }
        }

        return new(point, residuals, slopes);
    }
}
