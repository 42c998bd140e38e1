using MathNet.Numerics;
using SimEngine.Kernels.Simd;
using SimEngine.Regression;

namespace SimEngine.Learning;

/// <summary>Kriging of one output of the model, on the scale and with the covariance that are likeliest.</summary>
/// <param name="Warp">The scale.</param>
/// <param name="Kriging">The fit on it.</param>
/// <param name="Misfit">How unlikely it makes the runs.</param>
internal sealed record OutputFit(Warp Warp, Kriging Kriging, double Misfit)
{
    // Every start is tried again once the runs have grown by this factor. In between, the last fit is the only start.
    private const double GrowthBetweenSearches = 1.12;

    /// <summary>The step that the output is rounded to; 0 if it has too many digits to tell.</summary>
    public double Step { get; private init; }

    /// <summary>The number of runs at the last search from every start.</summary>
    private int SearchedAt { get; init; }

    /// <summary>Fits an output to runs that have not crashed. The last round's fit, if any, is a start.</summary>
    public static OutputFit Of(CostlyModel model, Run[] runs, int output, OutputFit? last, RunOptions options)
    {
        double[][] points = Array.ConvertAll(runs, run => run.Features);
        double[] values = Array.ConvertAll(runs, run => run.Outputs[output]);
        Warp[] warps = [.. Warp.For(values, KeepsSign(model, runs, output))];
        Warp? lastWarp = Array.Find(warps, warp => warp.Word == last?.Warp.Word);
        bool searchesAll = last is null || lastWarp is null || runs.Length >= GrowthBetweenSearches * last.SearchedAt;

        List<(Warp Warp, Covariance Start)> tries = lastWarp is null ? [] : [(lastWarp, last!.Kriging.Covariance)];
        tries.AddRange(searchesAll ? warps.SelectMany(warp => Starts(warp).Select(start => (warp, start))) : []);
        var fits = new OutputFit?[tries.Count];
        InOrder.Run(tries.Count, options.Threads, (i, _) => fits[i] = Try(tries[i]), CancellationToken.None);
        if (fits.OfType<OutputFit>().MinBy(fit => fit.Misfit) is { } best)
        {
            return best with { Step = StepOf(values), SearchedAt = searchesAll ? runs.Length : last!.SearchedAt };
        }

        return searchesAll
            ? throw new AnalysisException(KrigingSearch.NoFit)
            : Of(model, runs, output, last: null, options);

        Covariance[] Starts(Warp warp)
        {
            Covariance[] plain = KrigingSearch.Starts(model.Features.Length);
            Covariance[] ridged = KrigingSearch.RidgeStarts(points, Array.ConvertAll(values, warp.Of));
            double[] rates = Array.ConvertAll(model.Features, feature => feature.Floor is null ? 0 : feature.Scale);
            IEnumerable<Covariance> unlogged = rates.Max() > 0 ? [plain[0], .. ridged.Take(1)] : [];
            return [.. plain, .. ridged, .. unlogged.Select(start => start with { Rates = rates })];
        }

        OutputFit? Try((Warp Warp, Covariance Start) one) =>
            KrigingSearch.From(one.Start, points, Array.ConvertAll(values, one.Warp.Of)) is { } fitted
            && double.IsFinite(fitted.Misfit)
                ? new(one.Warp, fitted.Kriging, fitted.Misfit - values.Sum(one.Warp.LogSlope))
                : null;
    }

    // The greatest common divisor, if the values are whole numbers of some power of ten.
    private static double StepOf(double[] values)
    {
        const int MostDigits = 7;
        double unit = Math.Pow(10, Math.Ceiling(Math.Log10(values.Max(Math.Abs))) - MostDigits);
        double[] counts = Array.ConvertAll(values, value => value / unit);
        return Array.TrueForAll(counts, count => Math.Abs(count - Math.Round(count)) < 1e-6)
            ? unit * Euclid.GreatestCommonDivisor(Array.ConvertAll(counts, count => (long)Math.Round(count)))
            : 0;
    }

    // A logarithm would rule out the failure g <= 0 just because no run has shown it yet.
    private static bool KeepsSign(CostlyModel model, Run[] runs, int output)
    {
        double largest = runs.Select(run => run.Outputs[output]).MaxBy(Math.Abs);
        return Verdicts(1e-12 * largest).Zip(Verdicts(-largest)).All(
            pair => double.IsNaN(pair.Second) || pair.First > 0 == pair.Second > 0);

        IEnumerable<double> Verdicts(double value) => model
            .MarginsAt(runs.Select((run, i) => (run.Point ?? model.Pilot[i], Replaced(run.Outputs, value))))
            .SelectMany(row => row);

        double[] Replaced(double[] outputs, double value) => [.. outputs[..output], value, .. outputs[(output + 1)..]];
    }
}
