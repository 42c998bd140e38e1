using SimEngine.Studies.Results;

namespace SimEngine.Studies.Analyses;

/// <summary>One entry of a study's <c>analyses</c>.</summary>
internal abstract class Analysis(AnalysisKind kind)
{
    public AnalysisKind Kind => kind;

    /// <summary>Runs it. If it cannot give an answer, the result says why.</summary>
    public AnalysisResult Attempt(RunContext context) => Attempt(context, () => Run(context) with { Kind = kind });

    /// <remarks>A device may fail on one rank alone, so among ranks that ends the job.</remarks>
    protected AnalysisResult Attempt(RunContext context, Func<AnalysisResult> run)
    {
        CancellationToken cancellation = context.Options.Cancellation;
        try
        {
            return cancellation.IsCancellationRequested
                ? Refusal("Not run, because the study was interrupted.")
                : run();
        }
        catch (Exception exception) when (exception is AnalysisException or InputException
            || (exception is DeviceException && context.Options.Ranks is null))
        {
            return Refusal(exception.Message);
        }

        Unanswered Refusal(string reason)
        {
            string code = cancellation.IsCancellationRequested ? Codes.Interrupted : Codes.NoAnswer;
            return new() { Kind = kind, Caveats = Caveats.None.Reject(code, reason) };
        }
    }

    /// <summary>Runs another analysis for each of some values, all with the same seed.</summary>
    protected SweepPoint[] AttemptEach(RunContext context, double[] values, Func<double, Analysis> analysisAt)
    {
        var points = new SweepPoint[values.Length];
        foreach (var (index, value) in values.Index())
        {
            RunContext part = context.Part(index, values.Length);
            points[index] = new(value, Attempt(context, () => analysisAt(value).Attempt(part)));
        }

        return points;
    }

    protected abstract AnalysisResult Run(RunContext context);
}
