namespace SimEngine.Studies.Programs;

/// <summary>What a study asked of one program.</summary>
/// <param name="Program">Its name.</param>
/// <param name="Folder">Where its journal is.</param>
/// <param name="Points">The distinct points.</param>
/// <param name="Made">Those that were run now, and not found in the journal.</param>
/// <param name="Failures">Those without a value.</param>
internal sealed record RunCount(string Program, string Folder, long Points, long Made, RunOutcome[] Failures)
{
    /// <summary>An output that was the same in every run, as when the wrong number is read.</summary>
    public (string Name, double Value)? Unchanging { get; init; }

    /// <summary>What sets the failed runs apart, such as "R is below 110"; null if no one input does.</summary>
    public string? WhereFailing { get; init; }

    public string Note =>
        $"{Program}: {Made.Show()} new runs, and {Math.Max(0, Points - Made).Show()} from the journal in '{Folder}'.";

    public IEnumerable<Warning> Warnings
    {
        get
        {
            if (Failures.Length > 0)
            {
                string where = WhereFailing is null ? "" : $"They are the runs in which {WhereFailing}. ";
                yield return new(
                    Codes.FailedRuns,
                    $"{Failures.LongLength.Show()} of {Points.Show()} runs of {Program} failed, and are undefined "
                    + $"samples. {where}In one, {Explain(Failures[0], Folder)} To run them again, add --retry-failed.");
            }
            else if (Unchanging is var (name, value))
            {
                yield return new(
                    Codes.DoubtfulProgram,
                    $"Every run of {Program} gave {name} = {value.Show()}. Check that 'outputs' reads the right "
                    + "number.");
            }
        }
    }

    public static string Explain(RunOutcome failure, string folder) =>
        $"{failure.Failure}. Its folder is '{Path.Join(folder, failure.Folder)}'.";
}
