using SimEngine.Studies.Analyses;
using SimEngine.Studies.Files;
using SimEngine.Studies.Programs;
using SimEngine.Studies.Reading;
using SimEngine.Studies.Results;

namespace SimEngine.Studies;

/// <summary>A study file that has been read and checked. It can be run any number of times.</summary>
public sealed class Study
{
    private readonly Document document;
    private readonly StudyOptions reading;
    private readonly LoadedStudy loaded;

    private Study(Document document, StudyOptions? options)
    {
        (this.document, reading) = (document, options ?? new StudyOptions());
        reading = reading with { Set = reading.Set.ToDictionary() };
        loaded = Read(new RunOptions());
        loaded.Dispose();
    }

    /// <summary>The title in the file.</summary>
    public string? Title => loaded.Title;

    /// <summary>
    /// Its problem, to solve by any method or to sample. It is null if the study has no failure condition, or runs
    /// programs.
    /// </summary>
    public Problem? Problem => RunsPrograms ? null : loaded.Problem;

    /// <summary>Its variables, formulas and responses, by name. It is empty if the study runs programs.</summary>
    public IReadOnlyDictionary<string, Expression> Quantities =>
        field ??= RunsPrograms ? [] : loaded.Model.Quantities.ToDictionary();

    /// <summary>Doubts about the file that do not stop it from running, each with its line.</summary>
    public IReadOnlyList<Warning> Warnings => loaded.Warnings;

    private bool RunsPrograms => loaded.Model.Programs.Commands.Count > 0;

    /// <summary>Reads a study in YAML or JSON, and the tables and saved surfaces that it names.</summary>
    /// <exception cref="InputException">The study has a mistake. The message gives its file and line.</exception>
    public static Study Load(string path, StudyOptions? options = null) =>
        Refusing(() => new Study(Document.Load(path), options));

    /// <summary>Reads a study from its text. Files that it names are found from the current folder.</summary>
    /// <exception cref="InputException">The study has a mistake. The message gives its line.</exception>
    public static Study Parse(string text, StudyOptions? options = null) =>
        Refusing(() => new Study(new Document("study", text, []), options));

    /// <summary>
    /// Runs every analysis. One that has no answer does not stop the others. After a cancellation, the result holds
    /// what was learned and is not sound.
    /// </summary>
    /// <param name="options">How to run. Its progress is that of the whole study.</param>
    public StudyResult Run(RunOptions? options = null) =>
        Refusing(() => Execute(options ?? new RunOptions(), folder: null, resume: false));

    /// <summary>Runs it with a checkpoint in a folder, and writes the report, the plots and the JSON there.</summary>
    /// <param name="folder">The folder, which is made if it does not exist.</param>
    /// <param name="resume">Whether to go on from the checkpoint that is there.</param>
    /// <param name="options">How to run.</param>
    /// <exception cref="InputException">The folder is in use, or its checkpoint is of another study.</exception>
    /// <exception cref="IOException">The files cannot be written. The folder is then as it was.</exception>
    public StudyResult RunInto(string folder, bool resume = false, RunOptions? options = null) =>
        Refusing(() => Execute(options ?? new RunOptions(), folder, resume));

    private static T Refusing<T>(Func<T> action)
    {
        try
        {
            return action();
        }
        catch (StudyException mistake)
        {
            throw new InputException(mistake.Message);
        }
    }

    private StudyResult Execute(RunOptions options, string? folder, bool resume)
    {
        // A program's threads and journal belong to one run.
        LoadedStudy study = RunsPrograms ? Read(options) : loaded;
        var progress = new PartProgress(options.Progress, study.Analyses.Count);
        using var run = new StudyRun(study, options with { Progress = progress }, folder, resume, note: _ => { });
        StudyOutcome outcome = run.Run(starting: index => progress.Index = index);
        run.Save(outcome, note: _ => { });
        return new StudyResult(outcome);
    }

    private LoadedStudy Read(RunOptions options)
    {
        var host = new ProgramHost(reading.AllowPrograms ? new Slots(options.Threads) : null)
        {
            Permission = $"set {nameof(StudyOptions)}.{nameof(StudyOptions.AllowPrograms)}",
            RetriesFailures = reading.RetryFailed,
            Cancellation = options.Cancellation,
        };
        return StudyReader.Read(document, reading.Set, host);
    }
}
