using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Methods;

/// <summary>
/// Monte Carlo of a system and of each mode alone, in one pass. The counts are those of separate runs.
/// </summary>
internal static class SystemSimulation
{
    /// <summary>Whether the modes share costly work, and would each draw the same number of samples.</summary>
    public static bool Pays(Problem system, MonteCarlo method) =>
        system.Modes.Count > 0
        && method.TargetCoefficientOfVariation is null
        && new Tape([system.Failure.Margin.Node]) is { MayBeCostly: false } tape
        && SharedCalls.CouldShare(tape);

    /// <summary>The result for the system, and for each of its modes.</summary>
    public static Dictionary<Problem, MonteCarloResult> Solve(Problem system, MonteCarlo method, RunOptions options)
    {
        Dictionary<Problem, Expression> isSafe = system.Parts.ToDictionary(
            mode => mode, mode => Functions.If(mode.Failure.Margin < mode.Failure.Threshold, 0, 1));
        var withModes = new MonteCarlo
        {
            Samples = method.Samples,
            Screening = method.Screening,
            Statistics = [.. method.Statistics, .. isSafe.Values],
        };
        MonteCarloResult whole = system.Solve(withModes, options);
        Dictionary<Problem, MonteCarloResult> results = new() { [system] = whole };
        foreach (var (mode, indicator) in isSafe)
        {
            results[mode] = mode.Solve(new Counted(whole, whole.Statistics[indicator].CountsBelow(0.5)), options);
        }

        return results;
    }

    private sealed class Counted(MonteCarloResult run, Counts counts) : IMethod<MonteCarloResult>
    {
        public MonteCarloResult Solve(Problem problem, RunOptions options) =>
            new(problem, run.Device, counts) { Statistics = run.Statistics, Screening = run.Screening };
    }
}
