using System.Buffers.Binary;
using System.Text.Json.Nodes;
using SimEngine.Studies.Files;

namespace SimEngine.Tests.Storage;

/// <summary>
/// A checkpoint whose last analysis is Monte Carlo. A fresh run gives the same answer as a resumed one, so a test
/// plants a failure that no sample has. It reaches the result only if the saved samples are not drawn again.
/// </summary>
internal sealed class SavedCheckpoint(string path)
{
    // A tally starts with its samples and its failures.
    private const int SamplesAt = 0, FailuresAt = sizeof(long);

    private static readonly string[] FromFailures =
        ["failures", "failure_probability", "reliability", "beta", "cv", "confidence_interval"];

    private readonly JsonObject file = JsonNode.Parse(File.ReadAllText(path))!.AsObject();

    /// <summary>The analysis, counted from 1, that the last tally is of; 0 if there is none.</summary>
    public int LastAnalysis => file["tallies"]!.AsObject().Count == 0 ? 0 : (int)Number(LastName.Split(' ')[0]);

    public long LastSamples => BinaryPrimitives.ReadInt64LittleEndian(LastTally().AsSpan(SamplesAt));

    private string LastName => file["tallies"]!.AsObject().MaxBy(tally => Number(tally.Key.Split(' ')[0])).Key;

    /// <summary>Checks that two results differ by some planted failures, and in nothing else.</summary>
    public static void DifferBy(int planted, string fresh, string resumed)
    {
        JsonNode[] results = [JsonNode.Parse(Processes.Untimed(fresh))!, JsonNode.Parse(Processes.Untimed(resumed))!];
        JsonObject[] last = Array.ConvertAll(results, result => result["analyses"]!.AsArray()[^1]!.AsObject());
        Assert.Equal(last[0].At("failures") + planted, last[1].At("failures"));
        foreach (string key in FromFailures)
        {
            Array.ForEach(last, analysis => analysis.Remove(key));
        }

        Assert.Equal(results[0].ToJsonString(), results[1].ToJsonString());
    }

    public void PlantFailure()
    {
        byte[] tally = LastTally();
        Span<byte> failures = tally.AsSpan(FailuresAt);
        BinaryPrimitives.WriteInt64LittleEndian(failures, BinaryPrimitives.ReadInt64LittleEndian(failures) + 1);
        file["tallies"]![LastName] = Convert.ToBase64String(tally);
        file.Remove("check");
        file["check"] = Digest.Of(file.Select(member => member.Value?.ToJsonString()));
        File.WriteAllText(path, file.ToJsonString());
    }

    private byte[] LastTally() => Convert.FromBase64String((string)file["tallies"]![LastName]!);
}
