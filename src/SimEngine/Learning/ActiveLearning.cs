using SimEngine.Learning;

namespace SimEngine;

/// <summary>
/// Finds the failure probability of a costly model in some tens of runs. It fits Kriging to the runs so far, and runs
/// the model next where that would most reduce the doubt about the probability.
/// </summary>
/// <remarks>
/// It follows AK-MCS (Echard, Gayton and Lemaire 2011), with subset simulation on the surrogate and a stop on the
/// probability's bounds (Moustapha, Marelli and Sudret 2022). It works well to 20 inputs.
/// </remarks>
public sealed class ActiveLearning : IMethod<ActiveLearningResult>
{
    /// <summary>The most runs that Kriging is fitted to. Its time grows with their cube.</summary>
    internal const int MostRuns = 1000;

    internal const int MostInRound = 192;

    /// <summary>
    /// The most runs of the model. The default is 500, and no more than 1,000 are made. Known runs do not count.
    /// </summary>
    public int Budget
    {
        get;
        init => field = (int)Require.Between(value, 1, int.MaxValue, "The number of model runs");
    } = 500;

    /// <summary>
    /// The standard error to aim for, as a fraction of the rarer outcome's probability. The default is 0.015, for a
    /// 95% interval of about ±3%.
    /// </summary>
    public double TargetCoefficientOfVariation { get; init => field = Require.Target(value)!.Value; } = 0.015;

    /// <summary>
    /// How many runs are chosen at once, and made side by side. The default is 1 for a C# function and 4 for a program,
    /// or a fortieth of the runs so far if that is more. It does not follow the threads, so that results do not.
    /// </summary>
    public int? RunsPerRound
    {
        get;
        init => field = value is { } runs
            ? (int)Require.Between(runs, 1, MostInRound, "The number of runs in a round")
            : null;
    }

    /// <summary>Runs to start from. The problem must then call exactly one C# function.</summary>
    public IReadOnlyList<ModelRun> KnownRuns { get; init; } = [];

    /// <summary>
    /// Whether a short simulation checks the answer, if the model is a formula or a built-in one. It is on by default,
    /// takes a moment, and is not counted as runs. A program or a C# function is never simulated.
    /// </summary>
    public bool Check { get; init; } = true;

    ActiveLearningResult IMethod<ActiveLearningResult>.Solve(Problem problem, RunOptions options)
    {
        // Its work is a chain of small steps. It stays in this process, and a journal is its checkpoint.
        RunOptions own = new() { Seed = options.Seed, Threads = options.Threads, Cancellation = options.Cancellation };
        var learner = new Learner(this, new CostlyModel(problem), own);
        learner.Learn(options.Progress);
        return new Conclusion(this, problem, learner, own).Result();
    }
}
