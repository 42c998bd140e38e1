using System.Diagnostics;
using SimEngine.Studies.Analyses;
using SimEngine.Studies.Files;
using SimEngine.Studies.Reading;
using SimEngine.Studies.Results;
using SimEngine.Studies.Storage;

namespace SimEngine.Studies;

/// <summary>A study that has been read and checked.</summary>
/// <param name="Title">The user's title.</param>
/// <param name="Seed">The seed in the file.</param>
/// <param name="Failure">The failure condition, as written.</param>
/// <param name="Analyses">What to run, in order.</param>
/// <param name="Warnings">Doubts about the file that do not stop it from running.</param>
/// <param name="Settings">The values that replaced those in the file.</param>
internal sealed record LoadedStudy(
    string? Title, ulong? Seed, string? Failure, IReadOnlyList<Analysis> Analyses, IReadOnlyList<Warning> Warnings,
    IReadOnlyDictionary<string, double> Settings) : IDisposable
{
    public required StudyModel Model { get; init; }

    /// <summary>The file's keys and values.</summary>
    public required YamlValue Source { get; init; }

    /// <summary>The file as it was read.</summary>
    public required string Text { get; init; }

    public required StudyIdentity Identity { get; init; }

    public Problem? Problem => Model.Problem;

    /// <summary>Some options with the study's seed, unless they have one.</summary>
    public RunOptions Seeded(RunOptions options) => options with { ChosenSeed = options.ChosenSeed ?? Seed };

    /// <summary>The file, or if the command changed anything, a study with those changes and no comments.</summary>
    public string AsRun(ulong seed)
    {
        if (Settings.Count == 0 && seed == (Seed ?? new RunOptions().Seed))
        {
            return Text;
        }

        List<(YamlScalar, YamlValue)> entries = [.. YamlMap.Of(Source.Place, "seed", $"{seed}").Entries];
        foreach (var (key, value) in Source.AsEntries().Where(entry => !entry.Key.Is("seed")))
        {
            string? settable = Keyword.Find(key.Text, ["variables", "formulas"]);
            entries.Add((key, settable is null ? value : new YamlMap(Source.Place, [.. Model.Entries(settable)])));
        }

        return YamlWriter.Write(new YamlMap(Source.Place, entries));
    }

    /// <summary>Runs every analysis. One that cannot give an answer does not stop the others.</summary>
    /// <param name="options">How to run. Its seed is the one used.</param>
    /// <param name="starting">Told the index of each analysis as it starts.</param>
    /// <param name="checkpoint">Where simulations keep their tallies.</param>
    public StudyOutcome Run(RunOptions options, Action<int>? starting = null, Checkpoint? checkpoint = null)
    {
        options = options with { AreInputsChecked = true };
        var context = new RunContext(options);
        List<Outcome> outcomes = [];
        foreach (Analysis analysis in Analyses)
        {
            starting?.Invoke(outcomes.Count);
            long start = Stopwatch.GetTimestamp();
            Outcome outcome = analysis.Attempt(
                context with { Options = options with { Checkpoint = checkpoint?.Of(outcomes.Count) } });
            outcomes.Add(outcome with { Seconds = Stopwatch.GetElapsedTime(start).TotalSeconds });
        }

        return new StudyOutcome(this, options, outcomes) { Programs = Model.Programs.Finish() };
    }

    public void Dispose() => Model.Programs.Dispose();
}
