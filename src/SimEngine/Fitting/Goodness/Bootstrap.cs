using SimEngine.Methods;

namespace SimEngine.Fitting;

/// <summary>
/// P-values for a fit. The usual tables assume known parameters and accept far too much, so samples are drawn from the
/// fitted distribution, observed as the data were, and fitted and measured in turn (Stute, González Manteiga and
/// Presedo Quindimil 1993).
/// </summary>
internal static class Bootstrap
{
    public const int Replicates = 999;

    public const double LeastPValue = 1.0 / (Replicates + 1);

    // The statistics' distributions have all but reached their limits at this size, so larger samples borrow it.
    private const int LargestSample = 1000;

    private const int MostClasses = 60;

    public static GoodnessOfFit Test(LikelihoodFit fit, RunOptions options, int replicates = Replicates)
    {
        var rounding = new Rounding(fit.Sample);
        if (!rounding.IsCoarse)
        {
            return TestAsGiven(fit, options, replicates);
        }

        Sample classes = rounding.AsClasses();
        classes = Classes.AreDisjoint(classes) ? Classes.Thinned(classes, MostClasses) : classes;
        if (Estimator.Fit(classes, fit.Family).Fit is not { } refit)
        {
            return new(null, null, "The fit cannot be tested, since the data have too few different values.");
        }

        GoodnessOfFit test = TestAsGiven(refit, options, replicates);
        return rounding.Step > 0 || test.Note is not null ? test : test with
        {
            Note = "The values repeat, but lie on no even grid. The tests take each for a class that reaches halfway "
                + "to its neighbours; if the classes were others, give their ends.",
        };
    }

    private static GoodnessOfFit TestAsGiven(LikelihoodFit fit, RunOptions options, int replicates)
    {
        int size = (int)Math.Min(fit.Sample.Count, LargestSample);
        if (Scheme.Of(fit.Sample, size) is not { } scheme)
        {
            var (ofData, flipped) = SignFlips.Run(fit, options, replicates);
            return Compare(ofData, ofData.Gap, flipped, null);
        }

        var drawn = new Distances?[replicates];
        Parallel.For(0, drawn.Length, new ParallelOptions { MaxDegreeOfParallelism = options.Threads }, i =>
        {
            if (!options.Cancellation.IsCancellationRequested)
            {
                var sample = new Sample(Streams.Bootstrap.Of(options.Seed).Draw((long)i * size, size, 2)
                    .Select(z => scheme.Observe(fit.Distribution.FromStandardNormal(z[0]), z[1])));
                drawn[i] = Estimator.Fit(sample, fit.Family).Fit is { } refit
                    ? scheme.Measure(sample, refit.Distribution)
                    : null;
            }
        });

        // The data did give a fit, so they are compared with the samples that did.
        Distances[] fitted = [.. drawn.OfType<Distances>().Select(d => d with { Gap = scheme.Scaled(d.Gap, size) })];
        string? obstacle = options.Cancellation.IsCancellationRequested ? "The tests were interrupted."
            : 2 * fitted.Length < replicates ? "Most samples like this one give no fit, so there are no p-values."
            : null;
        Distances seen = scheme.Measure(fit.Sample, fit.Distribution);
        GoodnessOfFit test = Compare(seen, scheme.Scaled(seen.Gap, fit.Sample.Count), fitted, obstacle);
        return scheme is BinnedScheme ? test with { ChiSquare = Classes.ChiSquare(fit) } : test;
    }

    private static GoodnessOfFit Compare(Distances seen, double scaledGap, Distances[] drawn, string? obstacle)
    {
        if (seen.Gap < 1e-7)
        {
            obstacle = "The fit cannot be tested, since the data have so few classes that it matches them exactly.";
        }

        return new(
            new(seen.Squares, PValue(drawn.Count(d => AtLeast(d.Squares, seen.Squares)))),
            new(seen.Gap, PValue(drawn.Count(d => AtLeast(d.Gap, scaledGap)))),
            obstacle);

        double? PValue(int asFar) => obstacle is null ? (asFar + 1.0) / (drawn.Length + 1) : null;
    }

    // Coarse data give equal distances, up to rounding.
    private static bool AtLeast(double drawn, double seen) => drawn >= seen * (1 - 1e-6) || seen < 1e-6;
}
