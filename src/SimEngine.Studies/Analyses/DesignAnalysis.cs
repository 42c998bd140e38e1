namespace SimEngine.Studies.Analyses;

/// <summary>Finds the value of a constant or a mean that gives a target reliability.</summary>
internal sealed class DesignAnalysis(
    Varied varied, Func<double, Analysis> analysisAt, double target, DesignAnalysis[] beside)
    : Analysis(new("design", "Design"))
{
    // For the progress line alone.
    private const int UsualTrials = 14;

    protected override AnalysisResult Run(RunContext context)
    {
        int parts = beside.Length + 1;
        DesignResult result = Find(context.Part(0, parts));
        AnalysisResult[] others = [.. beside.Select((other, i) => other.Attempt(context.Part(i + 1, parts)))];

        // A comparison without an answer is marked, but the design does not rest on it.
        IEnumerable<Warning> ofOthers = others.SelectMany(other => other.Warnings).Except(result.Warnings)
            .Select(warning => warning.At("In the comparison"));
        return result with { Beside = others, Caveats = result.Caveats.And(Caveats.Of(ofOthers)) };
    }

    private DesignResult Find(RunContext context)
    {
        Dictionary<double, SweepPoint> trials = [];
        var range = new Interval(varied.Values.Min(), varied.Values.Max());
        DesignSolution solution = DesignSolution.Find(Solve, target, range, context.Options.Cancellation);
        return new DesignResult(varied, target, solution, [.. trials.Values]);

        ReliabilityResult Solve(double value)
        {
            AnalysisResult trial = analysisAt(value).Attempt(context.Part(trials.Count, UsualTrials));
            trials[value] = new(value, trial);
            context.Options.Progress?.Report(Math.Min(1, (double)trials.Count / UsualTrials));
            if (trial.Result is { } result)
            {
                return result;
            }

            string reason = $"At {varied.Name} = {value.Show()}: {string.Join(' ', trial.Caveats.Warnings)}";
            throw trial.LostDevice ? new DeviceException(reason) : new AnalysisException(reason);
        }
    }
}
