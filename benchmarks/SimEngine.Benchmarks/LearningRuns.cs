using System.Diagnostics;

namespace SimEngine.Benchmarks;

/// <summary>The runs, errors and coverage of active learning over many seeds, as a Markdown table.</summary>
internal static class LearningRuns
{
    /// <summary>On the costly and public problems whose names contain one of some words, or the costly ones.</summary>
    public static void Report(int seeds, int runsPerRound, string[] only)
    {
        Console.WriteLine("| Problem | Runs | Usual error | Largest error | Covered | Sound | Seconds a run |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        var problems = only.Length == 0
            ? CostlyProblems.All
            : CostlyProblems.All.Concat(PublicProblems.All).Where(problem => only.Any(problem.Name.Contains));

        // Without the second opinion, which a program would not get.
        var method = new ActiveLearning { RunsPerRound = runsPerRound > 1 ? runsPerRound : null, Check = false };
        foreach (var (name, reference, problem) in problems)
        {
            Trial[] trials =
                [.. ParallelEnumerable.Range(1, seeds).Select(seed => Try(problem, method, reference, (ulong)seed))];
            long[] runs = [.. trials.Select(trial => trial.Runs).Order()];
            double usual = Math.Sqrt(trials.Average(trial => trial.Error * trial.Error));
            Console.WriteLine(
                $"| {name} | {runs[runs.Length / 2]} ({runs[0]} to {runs[^1]}) | {Percent(usual)} "
                + $"| {Percent(trials.Max(trial => trial.Error))} | {trials.Count(trial => trial.IsCovered)} "
                + $"| {trials.Count(trial => trial.IsSound)} "
                + $"| {(trials.Sum(trial => trial.Seconds) / runs.Sum()).ShowDecimals(2)} |");
        }
    }

    /// <summary>The method's own time with ten inputs, in a run that is made to go on to 200 runs.</summary>
    public static void ReportTime()
    {
        const int Runs = 200, Last = 20;
        Problem truss = CostlyProblems.All.Single(problem => problem.Name.Contains("truss")).Problem;
        Variable[] inputs = [.. truss.Variables];
        List<long> moments = [];
        Expression model = Expression.FromFunction(Margin, inputs);
        var method = new ActiveLearning { Budget = Runs, RunsPerRound = 1 };
        Problem.FailsWhen(model <= 0).Solve(method, new RunOptions { Threads = 1 });
        double[] pauses = [.. moments.Zip(moments.Skip(1), (a, b) => Stopwatch.GetElapsedTime(a, b).TotalSeconds)];
        Console.WriteLine(
            $"{moments.Count} runs on one thread. Seconds before a run: {pauses.Average().ShowDecimals(2)} on average, "
            + $"{pauses[^Last..].Average().ShowDecimals(2)} over the last {Last}, "
            + $"at most {pauses.Max().ShowDecimals(2)}.");

        // The truss with a ripple, which 200 runs cannot resolve.
        double Margin(ReadOnlySpan<double> x)
        {
            moments.Add(Stopwatch.GetTimestamp());
            double chords = (36 * (x[4] + x[9])) + (100 * (x[5] + x[8])) + (140 * (x[6] + x[7]));
            double ripple = 0.002 * Math.Sin(x[4] / 900) * Math.Sin(x[6] / 700);
            return 0.11 - (chords / (x[0] * x[2])) + ripple;
        }
    }

    private static Trial Try(Problem problem, ActiveLearning method, double reference, ulong seed)
    {
        long start = Stopwatch.GetTimestamp();
        ActiveLearningResult result = problem.Solve(method, new RunOptions { Seed = seed, Threads = 1 });
        return new(
            result.Evaluations,
            Error: Math.Abs(((result.FailureProbability ?? 0) / reference) - 1),
            IsCovered: result.ConfidenceInterval.Lower <= reference && reference <= result.ConfidenceInterval.Upper,
            result.IsSound,
            Stopwatch.GetElapsedTime(start).TotalSeconds);
    }

    private static string Percent(double share) => $"{(100 * share).ShowDecimals(1)}%";

    private sealed record Trial(long Runs, double Error, bool IsCovered, bool IsSound, double Seconds);
}
