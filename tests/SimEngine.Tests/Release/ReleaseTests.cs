using System.Text.Json;
using System.Text.Json.Nodes;
using SimEngine.Studies;
using SimEngine.Tests.Storage;

namespace SimEngine.Tests.Release;

/// <summary>What a released version stored still opens, and a seed still draws the same samples.</summary>
public sealed class ReleaseTests : Scratch
{
    // Timings and the machine differ between runs, and sentences may be reworded or added.
    private static readonly string[] FreeToChange = ["seconds", "version", "device_name", "warnings", "verdict"];

    public ReleaseTests()
    {
        string fixtures = Path.Combine(Repository, "tests", "SimEngine.Tests", "Release", "Format1");
        foreach (string file in Directory.GetFiles(fixtures, "*", SearchOption.AllDirectories))
        {
            string copy = PathOf(Path.GetRelativePath(fixtures, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }
    }

    [Theory]
    [InlineData("se-18")]
    [InlineData("every-method")]
    [InlineData("rare-system")]
    [InlineData("fatigue")]
    [InlineData("audit")]
    [InlineData("cores")]
    [InlineData("surface")]
    public void A_study_gives_every_figure_that_it_gave(string name) =>
        Holds(Released(name), RunJson("run", PathOf($"{name}.yaml")));

    [Theory]
    [InlineData("fit", "cores.csv", "--column subgrade")]
    [InlineData("calibrate", "faulting.csv", "--distress jpcp-faulting")]
    [InlineData("punchouts", "punchouts-45-5035.csv", "--panels 143 --at 2e7 --limit 100")]
    [InlineData("fps", "fps-us59.yaml", "--reliability 99%")]
    [InlineData(
        "pavement-me", null, "total-rutting --asphalt 0.2 --granular 0.08 --subgrade 0.15 --units us --limit 0.75")]
    public void So_does_each_other_command(string command, string? file, string options)
    {
        string[] input = file is null ? [] : [PathOf(file)];
        Holds(Released(command), RunJson([command, .. input, .. options.Split(' ')]));
    }

    [Fact]
    public void A_half_finished_checkpoint_is_resumed_and_no_saved_work_is_done_again()
    {
        // On one thread, every block of samples reports progress.
        List<List<double>> progress = [];
        var options = new RunOptions { Threads = 1, Progress = new DirectProgress(done => progress[^1].Add(done)) };
        var study = Study.Load(PathOf("interrupted.yaml"));
        long saved = new SavedCheckpoint(PathOf("checkpoint.json")).LastSamples;
        using var folder = new OutputFolder(PathOf(""));
        var setup = new RunSetup { Output = folder, Resume = true, OnAnalysis = _ => progress.Add([]) };

        Holds(Released("interrupted"), JsonNode.Parse(study.Run(options, setup).ToJson()));

        // The surface is fitted again, and of the subset simulation only the first replicate of 20 was saved.
        const int Subset = 3, OnSurface = 5;
        Assert.All(progress[..^1].Where((_, analysis) => analysis is not (Subset or OnSurface)), Assert.Empty);
        Assert.Equal(19, progress[Subset].Count);
        int earlier = progress.Count - 1;
        Assert.InRange((progress[^1][0] * progress.Count) - earlier, saved / 4e8, 1);
    }

    [NeedsFact("sh")]
    public void A_journal_spares_the_runs_that_it_holds()
    {
        Holds(Released("program"), RunJson("run", PathOf("program.yaml"), "--allow-programs"));
        Assert.Equal(40 - 25, File.ReadAllLines(PathOf("program.runs/ran.txt")).Length);
    }

    // Keys may be added, and steps of auto, which then count in its evaluations. Counts are equal. Other numbers may
    // differ by the rounding of the system's mathematics.
    private static void Holds(JsonNode? released, JsonNode? now)
    {
        if (released is JsonObject members)
        {
            bool hasMoreSteps = now?["steps"]?.AsArray().Count > members["steps"]?.AsArray().Count;
            foreach (var (key, value) in members.Where(member => !(hasMoreSteps && member.Key == "evaluations")))
            {
                Assert.True(now is JsonObject found && found.ContainsKey(key), $"{members.GetPath()}.{key} is gone.");
                Holds(FreeToChange.Contains(key) ? null : value, now[key]);
            }
        }
        else if (released is JsonArray items)
        {
            bool mayGrow = items.GetPath().EndsWith(".steps", StringComparison.Ordinal);
            Assert.True(now!.AsArray().Count == items.Count || mayGrow, $"{items.GetPath()} has another length.");
            Assert.All(items, item => Holds(item, item is null ? null : now[item.GetElementIndex()]));
        }
        else if (released?.GetValueKind() == JsonValueKind.Number)
        {
            double number = (double)released;
            double tolerance = double.IsInteger(number) && number > 1 ? 0 : 1e-11 + (1e-7 * Math.Abs(number));
            Near(number, (double?)now, tolerance, released.GetPath());
        }
        else if (released is not null)
        {
            Assert.True(JsonNode.DeepEquals(released, now), $"{released.GetPath()} is {now}, not {released}.");
        }
    }

    private JsonNode Released(string name) => JsonNode.Parse(File.ReadAllText(PathOf($"{name}.json")))!;
}
