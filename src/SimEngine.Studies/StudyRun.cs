using SimEngine.Studies.Reports;
using SimEngine.Studies.Results;
using SimEngine.Studies.Storage;

namespace SimEngine.Studies;

/// <summary>A study that is ready to run, with its output folder taken and its checkpoint read.</summary>
internal sealed class StudyRun : IDisposable
{
    private readonly RunOptions options;
    private readonly OutputFolder? folder;
    private readonly Checkpoint? checkpoint;

    /// <param name="study">What to run. It is disposed of with the run.</param>
    /// <param name="options">How to run.</param>
    /// <param name="output">The folder for results and checkpoints, if there is to be one.</param>
    /// <param name="resume">Whether to go on from the checkpoint there.</param>
    /// <param name="note">Told what became of that checkpoint.</param>
    public StudyRun(LoadedStudy study, RunOptions options, string? output, bool resume, Action<string> note)
    {
        (Study, this.options) = (study, study.Seeded(options));
        try
        {
            if (output is not null && options.Ranks is null or { Rank: 0 })
            {
                folder = new OutputFolder(output);
                checkpoint = new Checkpoint(folder, Study.Identity, this.options, resume, note);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public LoadedStudy Study { get; }

    public StudyOutcome Run(Action<int> starting) => Study.Run(options, starting, checkpoint);

    /// <summary>Fills the output folder, if there is one.</summary>
    public void Save(StudyOutcome result, Action<string> note)
    {
        if (folder is null)
        {
            return;
        }

        string study = Study.AsRun(options.Seed);
        List<(string Name, string Text)> files = [(OutputFolder.Result, result.ToJson()), (OutputFolder.Study, study)];
        foreach (var (index, outcome) in result.Outcomes.Index().Where(pair => pair.Item.Csv is not null))
        {
            files.Add((OutputFolder.Sweep(index), outcome.Csv!));
        }

        files.AddRange(StudyReport.Of(result, study).Files());
        folder.Replace(files, checkpoint!.Text(isFinished: !options.Cancellation.IsCancellationRequested));
        note(folder.Note);
    }

    public void Dispose()
    {
        folder?.Dispose();
        Study.Dispose();
    }
}
