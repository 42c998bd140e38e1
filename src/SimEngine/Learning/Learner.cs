using SimEngine.Regression;

namespace SimEngine.Learning;

/// <summary>The rounds of active learning: fit, assess, choose and run, until the answer stands.</summary>
/// <remarks>A program is asked for the same points every time, so its journal is all that it takes to resume.</remarks>
internal sealed class Learner
{
    private const int MostInputs = 100;

    private readonly ActiveLearning method;
    private readonly RunOptions options;
    private readonly List<Run> runs;

    // What the known runs alone say, until the model's own have been compared with it.
    private Forecast? ofKnownRuns;

    public Learner(ActiveLearning method, CostlyModel model, RunOptions options)
    {
        if (model.Features.Length > MostInputs)
        {
            throw new AnalysisException(
                $"The model has {model.Features.Length} random inputs, which is too many for active learning: it works "
                + $"well to 20, and takes at most {MostInputs}. Use FORM, or the method auto.");
        }

        (this.method, Model, this.options) = (method, model, options);
        Known = new KnownRuns(model, method.KnownRuns);
        runs = [.. Known.Runs];
        Strategy = new Strategy(model, runs, method.TargetCoefficientOfVariation);
        ofKnownRuns = !model.IsByHand && Strategy.CanFit(runs) ? new Forecast(model, runs, last: null, options) : null;
    }

    public CostlyModel Model { get; }

    public KnownRuns Known { get; }

    public Strategy Strategy { get; }

    public IReadOnlyList<Run> Runs => runs;

    /// <summary>The runs that count against the budget. All of a table by hand were made for this.</summary>
    public int Spent => runs.Count(run => Model.IsByHand || run.Point is not null);

    public int Left => Math.Max(0, Math.Min(method.Budget - Spent, ActiveLearning.MostRuns - runs.Count));

    /// <summary>The estimate after each round.</summary>
    public List<LearningRound> History { get; } = [];

    /// <summary>The last assessment; null if there were too few runs for one.</summary>
    public Assessment? Latest { get; private set; }

    /// <summary>The number of runs that a person has been asked for.</summary>
    public int Wanted { get; private set; }

    /// <summary>Whether the known runs were left out, because the model's own contradict them.</summary>
    public bool HasDroppedKnownRuns { get; private set; }

    /// <summary>Why the model would not run any more, if that ended the learning.</summary>
    public string? Fault { get; private set; }

    private int RunsInRound => method.RunsPerRound ?? Math.Max(Model.UsualRound, runs.Count / 40);

    public void Learn(IProgress<double>? progress)
    {
        try
        {
            if (Model.IsByHand)
            {
                AskForRound();
                return;
            }

            double done = 0;
            while (Next() is { Length: > 0 } points)
            {
                done = Math.Max(done, Progress());
                progress?.Report(done);
                runs.AddRange(Model.RunAt(points, options));
                options.Cancellation.ThrowIfCancellationRequested();
                CheckKnownRuns();
            }
        }
        catch (OperationCanceledException) when (options.Cancellation.IsCancellationRequested)
        {
            // The last round's estimate stands, marked as interrupted.
        }
        catch (AnalysisException exception) when (Latest is not null)
        {
            Fault = exception.Message;
        }
    }

    public Assessment AssessFinely(Forecast forecast) => new(forecast, replicates: 8, Strategy.SamplingError, options);

    private Assessment AssessRoughly(Forecast forecast) => new(forecast, replicates: 2, precision: 0.02, options);

    // Nothing is kept between the rounds by hand, so the estimates of some earlier ones are worked out again.
    private void AskForRound()
    {
        const int MostEarlier = 7, MostRunsInEarlier = 200;
        int step = RunsInRound * (1 + (runs.Count / RunsInRound / MostEarlier));
        for (int count = Strategy.FirstRuns; count < Math.Min(runs.Count, MostRunsInEarlier); count += step)
        {
            Run[] earlier = Known.AsGiven[..count];
            if (Strategy.CanFit(earlier))
            {
                History.Add(LearningRound.Of(count, AssessRoughly(new Forecast(Model, earlier, last: null, options))));
            }
        }

        if (Next() is { Length: > 0 } points)
        {
            Model.Request(points);
            Wanted = points.Length;
        }
    }

    private double[][] Next()
    {
        double[][] first = [.. Strategy.FirstPoints(options.Seed).Take(Left)];
        if (first.Length > 0 || !Strategy.CanFit(runs))
        {
            return first;
        }

        // A rough assessment chooses the runs, but only a fine one may end the learning or be shown as its result.
        var forecast = new Forecast(Model, runs, Latest?.Forecast, options);
        Assessment? assessment = Model.IsByHand || Left == 0 ? null : AssessRoughly(forecast);
        IEnumerable<double[]>? points = assessment is null ? null : Strategy.PointsAfter(assessment);
        if (assessment is null || points is null)
        {
            assessment = AssessFinely(forecast);
            points = Strategy.PointsAfter(assessment) ?? [];
        }

        Latest = assessment;
        History.Add(LearningRound.Of(runs.Count, assessment));
        return [.. points.Where(IsNew).Take(Math.Min(RunsInRound, Left))];
    }

    // A person rounds the inputs, so a point that is very near a run by hand would come back as that run.
    private bool IsNew(double[] point)
    {
        double least = Model.IsByHand ? Math.Min(0.1, 0.02 * Model.Features.Length) : 1e-9;
        double[] features = Model.FeaturesAt([point])[0];
        return !runs.Exists(run => Covariance.SquaredDistance(run.Features, features) < least * least);
    }

    // A table may be of an older version of the model, or in other units. The model's own first runs show it.
    private void CheckKnownRuns()
    {
        Run[] own = [.. runs.Where(run => run is { Point: not null, HasCrashed: false })];
        if (ofKnownRuns is null || own.Length < Strategy.RunsToCheckTable)
        {
            return;
        }

        if (ofKnownRuns.IsContradictedBy(own))
        {
            runs.RemoveAll(run => run.Point is null);
            History.Clear();
            (Latest, HasDroppedKnownRuns) = (null, true);
        }

        ofKnownRuns = null;
    }

    // The error falls about evenly in its logarithm, from some 100% to the target.
    private double Progress()
    {
        double narrowed = Math.Log(Latest?.SurrogateError ?? 1) / Math.Log(method.TargetCoefficientOfVariation);
        return Math.Max((double)Spent / (Spent + Left), Math.Clamp(narrowed, 0, 0.95));
    }
}
