namespace SimEngine.Studies.Analyses;

/// <summary>Finds the value of a constant or a mean that gives a target reliability.</summary>
internal sealed class DesignAnalysis(Varied varied, Func<double, Analysis> analysisAt, double target)
    : Analysis(new("design", "Design"))
{
    // For the progress line alone.
    private const int UsualTrials = 14;

    protected override AnalysisResult Run(RunContext context)
    {
        Dictionary<double, SweepPoint> trials = [];
        var range = new Interval(varied.Values.Min(), varied.Values.Max());
        DesignSolution solution = DesignSolution.Find(Solve, target, range, context.Options.Cancellation);
        return new DesignResult(varied, target, solution, [.. trials.Values]);

        ReliabilityResult Solve(double value)
        {
            AnalysisResult trial = analysisAt(value).Attempt(context.Part(trials.Count, UsualTrials));
            trials[value] = new(value, trial);
            return trial.Result ?? throw new AnalysisException(
                $"At {varied.Name} = {value.Show()}: {string.Join(' ', trial.Caveats.Warnings)}");
        }
    }
}
