using SimEngine.Studies.Files;
using SimEngine.Studies.Reports;
using SimEngine.Studies.Storage;

namespace SimEngine.Studies;

/// <summary>
/// A folder for a result's JSON, report and plots. No other run can use it until it is disposed of, or the process
/// ends, however that ends.
/// </summary>
public sealed class OutputFolder : IDisposable
{
    private readonly string folder;
    private readonly FileStream held;

    /// <summary>Takes a folder, which is made if it does not exist.</summary>
    /// <exception cref="InputException">It cannot be written to, or another run is using it.</exception>
    public OutputFolder(string folder)
    {
        this.folder = folder;
        TextFile.CheckWritable(PathOf(OutputFiles.Result));
        try
        {
            held = new FileStream(PathOf(".lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception exception) when (TextFile.IsFileFault(exception))
        {
            throw InputException.Final(
                $"Another run is using the folder '{folder}'. Wait for it to end, or choose another --output.");
        }

        // What a killed run was writing.
        foreach (string place in new[] { folder, PathOf(OutputFiles.Plots) }.Where(Directory.Exists))
        {
            Array.ForEach(Directory.GetFiles(place, TextFile.Drafts), File.Delete);
        }
    }

    /// <summary>The path of the report, once a result has been saved.</summary>
    public string ReportPath => PathOf(OutputFiles.Page);

    /// <summary>Puts a result's files in place of the earlier run's.</summary>
    /// <param name="answer">The result.</param>
    /// <param name="command">The command that gave it, for the foot of a report that has no study to show.</param>
    /// <exception cref="IOException">A file cannot be written. The folder is then as it was.</exception>
    public void Save(Answer answer, string? command = null)
    {
        (string Name, string Text)[] files =
            [(OutputFiles.Result, answer.ToJson()), .. answer.Files(), .. answer.Report(command).Files()];
        List<string> earlier = [.. EarlierRun.Files(folder)];
        using var swap = new FileSwap();
        if (answer is StudyResult { Checkpoint: { } checkpoint })
        {
            swap.WriteInPlace(PathOf(OutputFiles.Checkpoint), checkpoint);
            earlier.Remove(PathOf(OutputFiles.Checkpoint));
        }

        Array.ForEach(files, file => swap.Write(PathOf(file.Name), file.Text));
        earlier.ForEach(swap.Remove);
        swap.Commit();
    }

    /// <summary>Lets other runs use the folder.</summary>
    public void Dispose() => held.Dispose();

    internal string PathOf(string name) => Path.Combine(folder, name);
}
