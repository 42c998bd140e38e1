using SimEngine.Studies.Files;

namespace SimEngine.Studies.Storage;

/// <summary>
/// The folder of <c>--output</c>. Its lock is the system's, so it ends with the process, however that ends.
/// </summary>
internal sealed class OutputFolder : IDisposable
{
    public const string Result = "result.json", Page = "report.html", Study = "study-as-run.yaml", Plots = "plots";

    private readonly string folder;
    private readonly FileStream held;

    public OutputFolder(string folder)
    {
        this.folder = folder;
        TextFile.CheckWritable(PathOf(Result));
        try
        {
            held = new FileStream(PathOf(".lock"), FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None);
        }
        catch (Exception exception) when (TextFile.IsFileFault(exception))
        {
            throw new StudyException(
                $"Another run is using the folder '{folder}'. Wait for it to end, or choose another --output.");
        }

        // What a killed run was writing.
        foreach (string place in new[] { folder, PathOf(Plots) }.Where(Directory.Exists))
        {
            Array.ForEach(Directory.GetFiles(place, TextFile.Drafts), File.Delete);
        }
    }

    public string Note => $"The report is '{PathOf(Page)}'.";

    /// <summary>The name of the file of a sweep, from its index among the analyses.</summary>
    public static string Sweep(int analysis) => $"sweep-{analysis + 1}.csv";

    public string PathOf(string name) => Path.Combine(folder, name);

    /// <summary>Puts a run's files in place of the earlier run's. If any cannot be written, nothing changes.</summary>
    /// <param name="files">Their names within the folder, and their texts.</param>
    /// <param name="checkpoint">The text of the run's checkpoint, if it has one.</param>
    public void Replace(IEnumerable<(string Name, string Text)> files, string? checkpoint = null)
    {
        using var swap = new FileSwap();
        if (checkpoint is not null)
        {
            swap.WriteInPlace(PathOf(Checkpoint.Name), checkpoint);
        }

        foreach (var (name, text) in files)
        {
            swap.Write(PathOf(name), text);
        }

        foreach (string path in EarlierRun.Files(this))
        {
            if (checkpoint is null || path != PathOf(Checkpoint.Name))
            {
                swap.Remove(path);
            }
        }

        swap.Commit();
    }

    public void Dispose() => held.Dispose();
}
