using SimEngine.Studies.Files;
using SimEngine.Studies.Results;
using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Analyses;

/// <summary>One entry of a study's <c>analyses</c>.</summary>
/// <param name="method">The method's word in study files and results.</param>
/// <param name="name">Its name for people.</param>
/// <param name="surrogate">The surface that it runs on, if not on the model.</param>
internal abstract class Analysis(string method, string name, Surrogate? surrogate = null)
{
    public string Method => method;

    public string Name => name;

    public Surrogate? Surrogate => surrogate;

    public string Label =>
        surrogate is null ? name : $"{name} on {(surrogate.Settings.Adaptive ? "adaptive " : "")}surface";

    /// <summary>Whether it gives one reliability for the study as it stands, to set beside the others.</summary>
    public virtual bool GivesReliability => false;

    /// <summary>Runs it. If it cannot give an answer, the outcome says why.</summary>
    /// <remarks>A device may fail on one rank alone, so among ranks that ends the job.</remarks>
    public Outcome Attempt(RunContext context) => Attempt(context, () => Run(context));

    protected Outcome Attempt(RunContext context, Func<Outcome> run)
    {
        try
        {
            return context.Options.Cancellation.IsCancellationRequested
                ? Unanswered(Codes.Interrupted, "Not run, because the study was interrupted.")
                : run();
        }
        catch (Exception exception) when (exception is AnalysisException or InputException or StudyException
            || (exception is DeviceException && context.Options.Ranks is null))
        {
            return Unanswered(
                context.Options.Cancellation.IsCancellationRequested ? Codes.Interrupted : Codes.NoAnswer,
                exception.Message);
        }

        Outcome Unanswered(string code, string reason) => new(this, null, Caveats.None.Reject(code, reason), [], []);
    }

    protected abstract Outcome Run(RunContext context);
}

/// <summary>What the analyses of one run share.</summary>
internal sealed record RunContext(RunOptions Options)
{
    /// <summary>The surfaces fitted so far, so that none is paid for twice.</summary>
    public Dictionary<(Problem, Surrogate), ResponseSurface> Surfaces { get; } = [];

    /// <summary>A fresh context for one of several equal parts of the work.</summary>
    public RunContext Part(int index, int parts) =>
        new(Options with { Progress = new PartProgress(Options.Progress, parts) { Index = index } });
}
