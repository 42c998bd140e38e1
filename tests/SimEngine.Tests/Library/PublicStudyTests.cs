using SimEngine.Studies;
using SimEngine.Tests.Programs;
using SimEngine.Tests.Storage;
using PublicStudy = SimEngine.Studies.Study;

namespace SimEngine.Tests.Library;

// The index of the first study is the limit itself. That of a program's is 1.
public sealed class PublicStudyTests : ProgramStudy
{
    private const string Normal = """
        title: Tail
        seed: 3
        variables: {x: {distribution: normal, mean: 0, sd: 1}, limit: 2}
        failure: x > limit
        analyses:
          - {method: form}
          - {method: sweep, vary: limit, values: [1, 3], using: form}
          - {method: design, vary: limit, between: [1, 3], reliability: 95%}
          - {method: monte-carlo, samples: 5e7}
        """;

    [Fact]
    public void A_study_gives_the_commands_json_and_its_figures_by_type()
    {
        string path = Write("tail.yaml", Normal);
        var options = new StudyOptions { Set = new Dictionary<string, double> { ["limit"] = 2.5 } };
        var study = PublicStudy.Load(path, options);
        StudyResult result = study.Run();
        Assert.Equal(
            Processes.Untimed(RunJson("run", path, "--set", "limit=2.5").ToJsonString()),
            Processes.Untimed(result.ToJson()));

        var form = Assert.IsType<FormResult>(result.Analyses[0].Result);
        Near(2.5, form.DesignPoint[(Variable)study.Quantities["x"]], 1e-9);
        var sweep = Assert.IsType<SweepResult>(result.Analyses[1]);
        Assert.Equal([1, 3], sweep.Points.Select(point => point.Value));
        Assert.All(sweep.Points, point => Near(point.Value, point.At.Result!.ReliabilityIndex, 1e-9));
        Near(1.644854, Assert.IsType<DesignResult>(result.Analyses[2]).Value, 1e-4);
        Assert.StartsWith("Tail\n1. FORM: Failure probability 0.00621, reliability index 2.5\n2. Sweep", $"{result}");
    }

    [Fact]
    public void It_reports_the_progress_of_the_whole_and_can_be_stopped()
    {
        using var stop = new CancellationTokenSource();
        var progress = new DirectProgress(done =>
        {
            if (done > 0.8)
            {
                stop.Cancel();
            }
        });
        var study = PublicStudy.Parse(Normal);
        StudyResult result = study.Run(new RunOptions { Threads = 1, Progress = progress, Cancellation = stop.Token });
        Assert.Equal((false, 3ul), (result.IsSound, result.Seed));
        Assert.Equal("interrupted", Assert.Single(result.Warnings).Code);

        // Four fifths of the study is one fifth of its last analysis.
        Assert.InRange(result.Analyses[3].Result!.Evaluations, 1e7, 1.1e7);
        Assert.Equal(1ul, study.Run(new RunOptions { Seed = 1 }).Seed);
    }

    [Fact]
    public void A_folder_gets_the_report_and_a_checkpoint_that_resumes()
    {
        var study = PublicStudy.Parse(Normal);
        string fresh = study.RunInto(PathOf("out")).ToJson();
        Assert.Contains("<h1>Tail</h1>", File.ReadAllText(PathOf("out/report.html")));
        new SavedCheckpoint(PathOf("out/checkpoint.json")).PlantFailure();
        var resumed = (MonteCarloResult)study.RunInto(PathOf("out"), resume: true).Analyses[3].Result!;
        Assert.Equal(System.Text.Json.Nodes.JsonNode.Parse(fresh)!.At("analyses.3.failures") + 1, resumed.Failures);
    }

    [Fact]
    public void A_mistake_is_an_input_exception_with_its_line() => Assert.Contains(
        "study, line 3",
        Assert.Throws<InputException>(() => PublicStudy.Parse(Normal.Replace("sd: 1", "sd: -1"))).Message);

    [Fact]
    public void A_program_runs_only_with_leave_and_then_any_number_of_times()
    {
        string path = Study("{method: form}", ByBatch);
        Assert.Contains("AllowPrograms", Assert.Throws<InputException>(() => PublicStudy.Load(path)).Message);
        Assert.Empty(Log);

        var study = PublicStudy.Load(path, new StudyOptions { AllowPrograms = true });
        Assert.All([study.Run(), study.Run()], result => Near(1, result.Analyses[0].Result!.ReliabilityIndex, 1e-3));
    }

    // The modes of a system are scaled by their slopes, which takes runs as the study is read.
    [Fact]
    public void Loading_and_checking_run_no_program_even_where_reading_needs_one()
    {
        string path = Study("{method: form}", ByBatch);
        const string MeanByProgram = """
            variables: {R: 2, S: 1, x: {distribution: normal, mean: margin / ln(2), sd: 1}}
            failure: x < 0

            """;
        File.WriteAllText(path, File.ReadAllText(path).Replace(Variables, MeanByProgram));
        var study = PublicStudy.Load(path, new StudyOptions { AllowPrograms = true });
        Assert.Equal("check-not-run", Assert.Single(PublicStudy.Check(InputText.Load(path)).Warnings).Code);
        Assert.Empty(Log);
        Near(1, study.Run().Analyses[0].Result!.ReliabilityIndex, 1e-3);
    }
}
