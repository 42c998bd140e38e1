using System.Diagnostics;
using SimEngine.Studies;
using SimEngine.Tests.Cli;
using SimEngine.Tests.Roads;
using static SimEngine.Tests.Processes;

namespace SimEngine.Tests.Storage;

public sealed class CheckpointTests : Scratch
{
    internal const string Model = """
        variables:
          R: {distribution: lognormal, mean: 200, sd: 20}
          S: {distribution: gev, mean: 100, cv: 25%, shape: 0.1}
        failure: R <= S
        analyses:

        """;

    internal const string EveryKind = Model + """
          - {method: monte-carlo, samples: 3000001, statistics: [S]}
          - {method: importance-sampling, samples: 2e5}
          - {method: sobol-sampling, samples: 1e6}
          - {method: latin-hypercube, samples: 2e5}
          - {method: subset-simulation}
          - {method: sobol-indices, samples: 1e5}
          - {method: monte-carlo, target_cv: 1%, surrogate: ccd}
          - {method: sweep, vary: R, values: [190, 210]}
          - {method: design, vary: R, between: [150, 300], reliability: 99%, using: {method: monte-carlo, samples: 2e5}}
          - {method: auto}

        """;

    private string Saved => PathOf("out/checkpoint.json");

    // Each life lasts until a new checkpoint, or not even so long, and then up to 0.4 s more. On a slow
    // machine it takes more than 20 lives to reach the last analysis, where the failures are planted.
    [SlowFact]
    public void A_run_that_is_killed_at_20_random_moments_gives_the_same_result()
    {
        string study = Write("study.yaml", EveryKind + "  - {method: monte-carlo, samples: 8e8, statistics: [S]}");
        string expected = Start([.. Command, "run", study, "--json"]).Succeed();
        var random = new Random(1);
        HashSet<string> states = [];
        int kills = 0, planted = 0;
        bool hasPlanted = false;
        for (int life = 0; kills < 20 || !hasPlanted; life++)
        {
            if (File.Exists(Saved) && new SavedCheckpoint(Saved) is { LastAnalysis: 11 } saved)
            {
                saved.PlantFailure();
                planted++;
                hasPlanted = true;
            }

            string before = State();
            Process run = Start([.. Command, .. Resume(study), "--threads", $"{1 + (life % 3)}"]);
            Await(() => life % 3 != 0 || run.HasExited || State() != before);
            Thread.Sleep(random.Next(life % 3 == 0 ? 400 : 1500));
            Signal(run.Id, new[] { "KILL", "TERM", "KILL", "INT" }[life % 4]);
            var (status, output, error) = run.Finish();
            Assert.True(status is 0 or 1 or 130 or 137 or 143, error);
            states.Add(State());
            kills += status == 0 ? 0 : 1;

            // A machine that is fast enough to finish starts again.
            if (status == 0)
            {
                SavedCheckpoint.DifferBy(planted, expected, output);
                File.Delete(Saved);
                planted = 0;
            }
        }

        Assert.InRange(states.Count, 5, int.MaxValue);
        SavedCheckpoint.DifferBy(planted, expected, Start([.. Command, .. Resume(study)]).Succeed());

        string State() => File.Exists(Saved) ? File.ReadAllText(Saved) : "";
    }

    [Fact]
    public void A_run_can_go_on_to_more_samples()
    {
        FinishAndPlant(50_000_001);
        Resumes(70_000_003, planted: 1);
    }

    [Fact]
    public void A_road_and_its_modes_go_on_from_their_one_pass()
    {
        string Road(int samples) => Write(
            "study.yaml",
            TestRoad.Study + TestRoad.EitherMode + $"analyses: [{{method: monte-carlo, samples: {samples}}}]");
        RunJson(Resume(Road(20_000))[..^1]);
        new SavedCheckpoint(Saved).PlantFailure();
        SavedCheckpoint.DifferBy(
            1, CommandTests.Run("run", Road(21_000), "--json").Output, CommandTests.Run(Resume(Road(21_000))).Output);
    }

    [Fact]
    public void A_run_of_fewer_samples_draws_its_own_and_leaves_the_longer_one_saved()
    {
        FinishAndPlant(50_000_001);
        Resumes(100_001, planted: 0);
        Resumes(50_000_001, planted: 1);
    }

    [Fact]
    public void A_checkpoint_of_another_study_or_seed_is_refused_and_left_alone()
    {
        RunJson(Resume(Study(5e7))[..^1]);
        string saved = File.ReadAllText(Saved);
        Refused("the seed 1, and this run 2", [.. Resume(Study(5e7)), "--seed", "2"]);
        Refused("another study", [.. Resume(Study(5e7)), "--set", "R=201"]);
        Refused("another study", Resume(Write("study.yaml", File.ReadAllText(Study(5e7)).Replace("<= S", "<= 2*S"))));
        Refused("needs --output", "run", Study(5e7), "--resume");
        Assert.Equal(saved, File.ReadAllText(Saved));

        File.WriteAllText(Saved, saved.Replace("AAAA", "AAAB"));
        Refused("damaged", Resume(Study(5e7)));
    }

    [Fact]
    public void Two_runs_cannot_share_a_folder()
    {
        FinishAndPlant(5e7);
        using (new OutputFolder(PathOf("out")))
        {
            var (status, _, error) = Start([.. Command, .. Resume(Study(5e7))]).Finish();
            Assert.Equal(2, status);
            Assert.Contains("Another run is using", error);
        }

        Resumes(5e7, planted: 1);
    }

    // A limit on the size of files makes a write fail part of the way, as a full disk does.
    [NeedsFact("sh")]
    public void A_full_disk_is_reported_and_harms_nothing_saved()
    {
        FinishAndPlant(5e7);
        string[] files = [Saved, PathOf("out/result.json")], before = Array.ConvertAll(files, File.ReadAllText);
        var (status, _, error) = Start(
            ["sh", "-c", "trap '' XFSZ; ulimit -f 1; exec \"$@\"", "sh", .. Command, .. Resume(Study(6e7))],
            ("DOTNET_EnableWriteXorExecute", "0")).Finish();
        Assert.Contains($"Cannot write '{Saved}'", error);
        Assert.Equal(1, status);
        Assert.Equal(before, Array.ConvertAll(files, File.ReadAllText));
        Assert.Empty(Directory.GetFiles(PathOf("out"), "*draft"));
        Resumes(6e7, planted: 1);
    }

    private void FinishAndPlant(double samples)
    {
        RunJson(Resume(Study(samples))[..^1]);
        new SavedCheckpoint(Saved).PlantFailure();
    }

    private void Resumes(double samples, int planted) => SavedCheckpoint.DifferBy(
        planted,
        fresh: CommandTests.Run("run", Study(samples), "--json").Output,
        resumed: CommandTests.Run(Resume(Study(samples))).Output);

    private string Study(double samples) =>
        Write("study.yaml", $"{Model}  - {{method: monte-carlo, samples: {samples.ShowExactly()}, statistics: [S]}}");

    private string[] Resume(string study) => ["run", study, "--output", PathOf("out"), "--resume", "--json"];
}
