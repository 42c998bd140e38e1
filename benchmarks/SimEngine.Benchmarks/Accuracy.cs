namespace SimEngine.Benchmarks;

/// <summary>How far auto is from the reference over many seeds, and FORM beside it, as a Markdown table.</summary>
internal static class Accuracy
{
    public static void Report(int seeds)
    {
        Console.WriteLine("| Problem | Inputs | Reference | Usual error | Largest error | Covered | FORM |");
        Console.WriteLine("|---|---|---|---|---|---|---|");
        List<(double Error, bool IsCovered, bool IsSound)> all = [];
        foreach (var (name, reference, problem) in PublicProblems.All)
        {
            (double Error, bool IsCovered, bool IsSound)[] runs =
            [
                .. from seed in Enumerable.Range(1, seeds)
                   let result = problem.Solve(new Auto(), new RunOptions { Seed = (ulong)seed })
                   let interval = result.ConfidenceInterval
                   select (
                       Math.Abs((result.FailureProbability!.Value / reference) - 1),
                       interval.Lower <= reference && reference <= interval.Upper,
                       result.IsSound),
            ];
            all.AddRange(runs);
            double usual = Math.Sqrt(runs.Average(run => run.Error * run.Error));
            FormResult form = problem.Solve(new Form());
            string mark = form.IsSound && form.Warnings.Count > 0 ? " ?" : "";
            Console.WriteLine(
                $"| {name} | {problem.Variables.Count} | {reference.Show(4)} | {Percent(usual)} "
                + $"| {Percent(runs.Max(run => run.Error))} | {runs.Count(run => run.IsCovered)} "
                + $"| {form.FailureProbability?.Show(2) ?? "none"}{mark} |");
        }

        Console.WriteLine(
            $"\nOf {all.Count} runs, {all.Count(run => run.IsSound)} were sound, {all.Count(run => run.IsCovered)} "
            + $"covered the reference, {all.Count(run => run.Error <= 0.01)} were within 1% and "
            + $"{all.Count(run => run.Error <= 0.02)} within 2%.");
    }

    private static string Percent(double share) => $"{(100 * share).ShowDecimals(2)}%";
}
