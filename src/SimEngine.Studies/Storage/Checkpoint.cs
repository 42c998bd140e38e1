using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;
using SimEngine.Methods;
using SimEngine.Studies.Files;
using SimEngine.Studies.Reports;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Storage;

/// <summary>The tallies of a study's simulations, in a file that is replaced whole every few seconds.</summary>
internal sealed class Checkpoint
{
    private const string Name = OutputFiles.Checkpoint;
    private const int Format = 1;

    private readonly string path;
    private readonly StudyIdentity study;
    private readonly RunOptions options;
    private readonly OrderedDictionary<string, byte[]> tallies = [];

    // For each analysis, the kinds of device that its tallies are from: now, and when the run began.
    private readonly OrderedDictionary<string, SortedSet<string>> devices = [];
    private readonly Dictionary<string, string[]> earlierDevices = [];
    private long saved = Stopwatch.GetTimestamp();
    private TimeSpan interval = TimeSpan.FromSeconds(1.5);

    /// <param name="folder">Where it is.</param>
    /// <param name="study">What it is of.</param>
    /// <param name="options">Its seed and device.</param>
    /// <param name="resume">Whether to go on from the one that is there.</param>
    /// <param name="note">Told what became of that one.</param>
    public Checkpoint(OutputFolder folder, StudyIdentity study, RunOptions options, bool resume, Action<string>? note)
    {
        (path, this.study, this.options) = (folder.PathOf(Name), study, options);
        if (resume && !File.Exists(path))
        {
            note?.Invoke($"There is no '{path}' to resume from, so the study starts from its beginning.");
        }
        else if (resume)
        {
            Restore(Read() ?? throw Refusal("it is damaged, or it is no checkpoint"));
        }
        else if (File.Exists(path) && Read() is { } old && (bool?)old["finished"] != true
            && old["tallies"] is not JsonObject { Count: 0 })
        {
            string aside = Enumerable.Range(1, int.MaxValue).Select(i => folder.PathOf($"checkpoint-{i}.json"))
                .First(name => !File.Exists(name));
            File.Move(path, aside);
            note?.Invoke(
                $"The checkpoint of an unfinished run is now '{aside}'. To go on with that run, name it {Name} again "
                + "and add --resume.");
        }
    }

    public ICheckpoint Of(int analysis) => new Part(this, NameOf(analysis));

    /// <summary>A warning for an analysis that took up samples from another kind of device.</summary>
    public Caveats CaveatsOf(int analysis, string device)
    {
        string[] others = [.. earlierDevices.GetValueOrDefault(NameOf(analysis), []).Where(kind => kind != device)];
        return Caveats.None.WarnIf(
            others.Length > 0,
            Codes.DeviceChanged,
            $"Some or all of its samples were evaluated in an earlier run, on {Wording.List(others)}.");
    }

    /// <summary>What the file should hold now.</summary>
    public string Text(bool isFinished)
    {
        var file = new JsonObject
        {
            ["checkpoint_format"] = Format,
            ["version"] = Release.Version,
            ["study"] = study.Whole,
            ["seed"] = options.Seed,
            ["device"] = options.Device.Kind,
            ["finished"] = isFinished,
            ["tallies"] = new JsonObject(tallies.Select(Encoded)),
            ["devices"] = new JsonObject(devices.Select(Listed)),
        };
        file["check"] = Check(file);
        return Json.Text(file);
    }

    private string NameOf(int analysis) => $"{analysis + 1} {study.Analyses[analysis]}";

    private void Save()
    {
        long start = Stopwatch.GetTimestamp();
        TextFile.Write(path, Text(isFinished: false));

        // On a slow disk, saving takes at most a twentieth of the time.
        interval = TimeSpan.FromSeconds(Math.Max(1.5, 20 * Stopwatch.GetElapsedTime(start).TotalSeconds));
        saved = Stopwatch.GetTimestamp();
    }

    private static KeyValuePair<string, JsonNode?> Encoded(KeyValuePair<string, byte[]> tally) =>
        new(tally.Key, Convert.ToBase64String(tally.Value));

    private static KeyValuePair<string, JsonNode?> Listed(KeyValuePair<string, SortedSet<string>> kinds) =>
        new(kinds.Key, new JsonArray([.. kinds.Value.Select(kind => (JsonNode)kind)]));

    private static string Check(JsonObject file) =>
        Digest.Of(file.Where(member => member.Key != "check").Select(member => member.Value?.ToJsonString()));

    private JsonObject? Read()
    {
        try
        {
            return TextFile.Reading(path, stream => JsonNode.Parse(stream)) is JsonObject file
                && $"{file["check"]}" == Check(file) ? file : null;
        }
        catch (Exception exception) when (exception is JsonException or ArgumentException or InvalidOperationException)
        {
            return null;
        }
    }

    private void Restore(JsonObject file)
    {
        string? obstacle =
            (int)file["checkpoint_format"]! > Format ? $"it was saved by a later SimEngine, version {file["version"]}"
            : (string?)file["study"] != study.Whole
                ? "it is of another study. Only the title and the numbers of samples may change"
            : (ulong)file["seed"]! != options.Seed ? $"it has the seed {file["seed"]}, and this run {options.Seed}"
            : null;
        if (obstacle is not null)
        {
            throw Refusal(obstacle);
        }

        foreach (var (name, tally) in file["tallies"]!.AsObject())
        {
            tallies[name] = Convert.FromBase64String((string)tally!);
        }

        // A checkpoint without the list names one device for all.
        foreach (string analysis in study.Analyses.Select((_, index) => NameOf(index)))
        {
            bool hasTallies = tallies.Keys.Any(name => name.StartsWith($"{analysis} ", StringComparison.Ordinal));
            IEnumerable<JsonNode?> kinds = file["devices"]?[analysis]?.AsArray().ToArray() ?? [file["device"]];
            earlierDevices[analysis] = hasTallies ? [.. kinds.Select(kind => (string)kind!)] : [];
            devices[analysis] = new(earlierDevices[analysis], StringComparer.Ordinal);
        }
    }

    private InputException Refusal(string reason) =>
        InputException.Final($"Cannot resume from '{path}': {reason}. To start afresh, choose another --output.");

    private sealed class Part(Checkpoint whole, string analysis) : ICheckpoint
    {
        private int simulations;

        public string NextName() => $"{analysis} {++simulations}";

        public byte[]? Find(string name) => whole.tallies.GetValueOrDefault(name);

        public void Keep(string name, byte[] tally, Device device)
        {
            whole.tallies[name] = tally;
            whole.devices.TryAdd(analysis, new(StringComparer.Ordinal));
            whole.devices[analysis].Add(device.Kind);
            if (Stopwatch.GetElapsedTime(whole.saved) > whole.interval)
            {
                whole.Save();
            }
        }
    }
}
