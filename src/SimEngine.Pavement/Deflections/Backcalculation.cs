using SimEngine.Kernels.Simd;

namespace SimEngine.Pavement.Deflections;

/// <summary>Fits every basin of a survey. No result depends on the threads or on the other basins.</summary>
internal static class Backcalculation
{
    private const int BasinsInJob = 16;

    /// <summary>A fit for each basin; null for one that is null, or that the model has no value for.</summary>
    /// <exception cref="AnalysisException">The work was interrupted.</exception>
    public static BasinFit?[] Fit(SurveyLayout layout, IReadOnlyList<Basin?> basins, RunOptions options)
    {
        var fits = new BasinFit?[basins.Count];
        var models = new BasinModel?[options.Threads];
        int jobs = (basins.Count + BasinsInJob - 1) / BasinsInJob;
        int done = InOrder.Run(jobs, options.Threads, Job, options.Cancellation);
        return done == jobs ? fits : throw new AnalysisException("The backcalculation was interrupted.");

        void Job(int job, int thread)
        {
            BasinModel model = models[thread] ??= new(layout);
            for (int i = job * BasinsInJob; i < Math.Min((job + 1) * BasinsInJob, basins.Count); i++)
            {
                fits[i] = basins[i] is { } basin ? new BasinSearch(model, layout, basin).Run() : null;
            }

            if (thread == 0)
            {
                options.Progress?.Report((job + 1.0) / jobs);
            }
        }
    }

    /// <summary>The factor that takes an asphalt modulus from one temperature to another.</summary>
    public static double TemperatureFactor(double measured, double reference, UnitSystem units) =>
        Math.Pow(10, AsphaltModulus.UsualSlope(units) * (measured - reference));
}
