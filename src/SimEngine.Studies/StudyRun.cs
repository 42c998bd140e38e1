using SimEngine.Studies.Files;
using SimEngine.Studies.Programs;
using SimEngine.Studies.Reading;
using SimEngine.Studies.Reports;
using SimEngine.Studies.Results;
using SimEngine.Studies.Storage;

namespace SimEngine.Studies;

/// <summary>What <c>simengine run</c> was asked.</summary>
/// <param name="Study">The study file.</param>
/// <param name="Settings">Values that replace those in it.</param>
/// <param name="Seed">The seed that replaces its own.</param>
/// <param name="Output">The folder for results and checkpoints.</param>
/// <param name="Resume">Whether to go on from the checkpoint there.</param>
internal sealed record RunRequest(
    Document Study, IReadOnlyDictionary<string, double>? Settings, ulong? Seed, string? Output, bool Resume);

/// <summary>A study that is ready to run, with its output folder taken and its checkpoint read.</summary>
internal sealed class StudyRun : IDisposable
{
    private readonly RunOptions options;
    private readonly OutputFolder? folder;
    private readonly Checkpoint? checkpoint;

    public StudyRun(RunRequest request, RunOptions options, ProgramHost host, Action<string> note)
    {
        Study = StudyReader.Read(request.Study, request.Settings, host);
        this.options = options with { Seed = request.Seed ?? Study.Seed ?? options.Seed };
        try
        {
            if (request.Output is { } output && options.Ranks is null or { Rank: 0 })
            {
                folder = new OutputFolder(output);
                checkpoint = new Checkpoint(folder, Study.Identity, this.options, request.Resume, note);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    public Study Study { get; }

    public StudyResult Run(Action<int> starting) => Study.Run(options, starting, checkpoint);

    /// <summary>Fills the output folder, if there is one.</summary>
    public void Save(StudyResult result, Action<string> note)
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
