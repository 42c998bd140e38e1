using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Programs;

/// <summary>
/// The finished runs of one program. Each process reads all the files in the folder and appends to one of its own, so
/// none needs a lock. A line is a hash and a JSON object; one whose hash is wrong is torn, and is passed over.
/// </summary>
internal sealed class Journal(string folder) : IDisposable
{
    private const int Format = 1;

    private FileStream? own;

    public static JsonSerializerOptions Layout { get; } = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingDefault,
    };

    public IEnumerable<(double[] Inputs, RunOutcome Outcome)> Read() =>
        from path in Directory.Exists(folder)
            ? Directory.GetFiles(folder, "journal-*.txt").Order(StringComparer.Ordinal)
            : Enumerable.Empty<string>()
        from line in TextFile.Reading(path, file => new StreamReader(file).ReadToEnd().Split('\n'))
        let parts = line.TrimEnd('\r').Split(' ', 2)
        where parts is [var hash, var json] && hash == Digest.Of(json)
        let entry = JsonSerializer.Deserialize<Entry>(parts[1], Layout)
        select entry.JournalFormat <= Format
            ? (entry.Inputs, entry.Outcome)
            : throw InputException.Final($"'{path}' was written by a later SimEngine. Use that version.");

    /// <summary>Returns once the runs are on the disk.</summary>
    public void Add(IEnumerable<(double[] Inputs, RunOutcome Outcome)> runs)
    {
        string lines = string.Concat(
            runs.Select(run => JsonSerializer.Serialize(new Entry(Format, run.Inputs, run.Outcome), Layout))
                .Select(json => $"{Digest.Of(json)} {json}\n"));
        if (lines == "")
        {
            return;
        }

        try
        {
            own ??= new FileStream(
                Path.Combine(folder, $"journal-{Guid.NewGuid():N}.txt"), FileMode.CreateNew, FileAccess.Write,
                FileShare.ReadWrite, bufferSize: 0);
            own.Write(Encoding.UTF8.GetBytes(lines));
            own.Flush(flushToDisk: true);
        }
        catch (Exception exception) when (TextFile.IsFileFault(exception))
        {
            // A later line must not be joined to a torn one.
            Dispose();
            throw new IOException($"Cannot write the journal in '{folder}': {exception.Message}");
        }
    }

    public void Dispose()
    {
        own?.Dispose();
        own = null;
    }

    private sealed record Entry(int JournalFormat, double[] Inputs, RunOutcome Outcome);
}
