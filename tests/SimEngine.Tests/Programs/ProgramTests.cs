using System.Diagnostics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using SimEngine.Cli;
using SimEngine.Studies.Programs;
using SimEngine.Tests.Cli;

namespace SimEngine.Tests.Programs;

// ln R - ln S is normal with a mean of 0.5 and a standard deviation of 0.5, so the index is 1.
public sealed class ProgramTests : ProgramStudy
{
    private const string Few = "{method: monte-carlo, samples: 30}";

    [Fact]
    public void Without_leave_nothing_runs_and_the_command_is_shown()
    {
        Refused("--allow-programs", "run", Study(Few));
        Refused("SimEngine.TestProgram.dll text", "run", Study(Few));
        Assert.Empty(Log);
    }

    [SlowFact]
    public void Every_method_works_on_a_program_and_no_point_is_run_twice()
    {
        string[] exact = ["{method: form}", "{method: sorm}", "{method: form, surrogate: {validation_points: 20}}"],
            sampled =
        [
            "{method: monte-carlo, samples: 2000}", "{method: importance-sampling, samples: 1000}",
            "{method: latin-hypercube, samples: 640}", "{method: sobol-sampling, samples: 512}",
            "{method: subset-simulation, samples_per_level: 200, replicates: 5}", "{method: corrected, budget: 500}",
            "{method: auto, target_cv: 10%}",
        ];
        JsonNode result = Run(Study(
            string.Join(", ", [.. exact, .. sampled, "{method: fosm}", "{method: sobol-indices, samples: 500}"]),
                ByBatch));

        Assert.All(exact.Index(), one => Near(1, result.At($"analyses.{one.Index}.beta"), 1e-3, one.Item));
        Assert.All(sampled.Select((_, i) => result["analyses"]![exact.Length + i]!), one => Near(
            Phi(-1), one.At("failure_probability"), StandardErrors * one.At("cv") * one.At("failure_probability"),
            $"{one}"));
        Near(0.465 / Math.Sqrt(Math.Exp(0.09) + Math.Exp(0.16) - 2), result.At("analyses.10.beta"), 2e-3);
        Assert.InRange(0.36, result.At("analyses.11.total_intervals.R.0") - 0.05,
            result.At("analyses.11.total_intervals.R.1") + 0.05);
        Assert.Equal(Log.Distinct().Count(), Log.Length);
        Assert.Equal(Log.Length, result.At("programs.solver.runs"));
    }

    [Fact]
    public void Form_says_that_it_is_unchecked_until_a_simulation_is_asked_for()
    {
        Assert.Contains("check-not-run", $"{Run(Study("{method: form}", ByBatch))["analyses"]![0]!["warning_codes"]}");
        Assert.InRange(Log.Length, 1, 40);
        foreach (string analyses in new[] { "{method: form, check: true}", "{method: form}, {method: monte-carlo}" })
        {
            Assert.Empty(Run(Study(analyses.Replace("carlo", "carlo, samples: 400"), ByBatch))["analyses"]![0]!
                ["warnings"]!.AsArray());
        }
    }

    [Theory]
    [InlineData("{method: auto, budget: 3000, target_cv: 3%}", 3000)]
    [InlineData("{method: corrected, budget: 300}", 0)]
    public void A_system_and_its_modes_share_one_budget(string analysis, int most)
    {
        string study = Study(analysis, ByBatch);
        Write("study.yaml", File.ReadAllText(study)
            .Replace("margin <= 0", "{series: {weak: margin <= -1.5, strong: margin >= 2.5}}"));

        // Putting the modes on one scale takes a gradient of the model when the study is read.
        const int Gradient = 4;
        Assert.Equal(ExitStatus.Doubtful, CommandTests.Run("run", study, "--allow-programs").Status);
        Assert.InRange(Log.Length, most / 10, most + Gradient);
    }

    [Fact]
    public void The_journal_serves_until_the_template_changes_and_a_torn_tail_costs_one_run()
    {
        double first = Run(Study(Few)).At("analyses.0.failures");
        Assert.Equal(
            RunStudy($"{Variables}formulas: {{margin: ln(R/S)}}\nanalyses: [{Few}]").At("analyses.0.failures"), first);
        Assert.Equal((first, 30), (Run(Study(Few)).At("analyses.0.failures"), Log.Length));

        string journal = Assert.Single(Kept("journal-*"));
        File.WriteAllText(journal, File.ReadAllText(journal)[..^7]);
        Assert.Equal((first, 31), (Run(Study(Few)).At("analyses.0.failures"), Log.Length));

        Write("in.txt", "{{R}}, {{S}}\n");
        Assert.Equal((first, 61), (Run(Study(Few)).At("analyses.0.failures"), Log.Length));
        Assert.Equal((first, 91), (Run(Study(Few, bound: "1")).At("analyses.0.failures"), Log.Length));
    }

    [Theory]
    [InlineData(ByTemplate, "crash", "status 3, and its last error was 'matrix is singular'")]
    [InlineData(ByTemplate, "garbage", "'1,5' where margin should be")]
    [InlineData(ByBatch, "crash", "status 3")]
    public void A_failed_run_is_an_undefined_sample_whose_folder_is_kept(string keys, string fault, string cause)
    {
        string study = Study(Few, keys, fault, "110");
        var (status, output, error) = CommandTests.Run("run", study, "--allow-programs", "--json");
        int failing = Log.Distinct().Count(point => Number(point.Split(',')[0]) < 110), runs = Log.Length;
        Assert.InRange(failing, 1, 15);
        Assert.Equal((ExitStatus.Doubtful, failing), (status, JsonNode.Parse(output)!.At("analyses.0.undefined")));
        Assert.Contains(cause, error);
        Assert.Contains("the runs in which R is below 11", error);
        Assert.Equal(failing, Kept("stderr.txt").Length);

        Assert.Equal(Processes.Untimed(output),
            Processes.Untimed(CommandTests.Run("run", study, "--allow-programs", "--json").Output));
        Assert.Equal(runs, Log.Length);
        CommandTests.Run("run", study, "--allow-programs", "--retry-failed");
        Assert.InRange(Log.Length, runs + failing, int.MaxValue);
    }

    [Fact]
    public void Failures_in_a_row_stop_the_study_and_are_not_held_against_the_points()
    {
        var (status, _, error) = CommandTests.Run(
            "run", Study("{method: monte-carlo}", $"{ByTemplate}, stop_after: 5", "crash", "1e9"), "--allow-programs",
            "--threads", "2");
        Assert.Equal(ExitStatus.Doubtful, status);
        Assert.Contains("failed 5 times in a row", error);
        Assert.InRange(Log.Length, 5, 30);
        Assert.Empty(Kept("journal-*"));
    }

    [Fact]
    public void The_time_limit_ends_the_whole_process_tree()
    {
        var (status, _, error) = CommandTests.Run(
            "run", Study("{method: evaluate}", $"{ByTemplate}, time_limit: 4", "hang", "1e9"), "--allow-programs");
        Assert.Equal(ExitStatus.Doubtful, status);
        Assert.Contains("it took over 4 s", error);

        // An ended process that nothing has reaped has no memory.
        int child = (int)Number(File.ReadAllText(Assert.Single(Kept("child.txt"))));
        Processes.Await(() => !Process.GetProcesses().Any(process => process.Id == child && process.WorkingSet64 > 0));
    }

    [Fact]
    public void A_killed_study_repeats_only_the_runs_that_were_under_way()
    {
        string study = Study(Few);
        using (Process run = Processes.Start(
            [.. Processes.Command, "run", study, "--allow-programs", "--threads", "2"]))
        {
            Processes.Await(() => Log.Length >= 10);
            run.Kill(entireProcessTree: true);
            run.WaitForExit();
        }

        Run(study);
        Assert.InRange(Log.Length, 30, 32);
    }

    [Fact]
    public void A_table_filled_in_by_hand_gives_the_surface()
    {
        string study = Write("study.yaml", Variables + """
            programs: {solver: {table: runs.csv, inputs: [R, S], outputs: [margin]}}
            analyses: [{method: form, surrogate: ccd}]
            """);
        Refused("simengine export", "run", study);
        Assert.Equal(ExitStatus.Sound, CommandTests.Run("export", study).Status);
        Refused("No row is filled in", "run", study);

        // As a Swedish spreadsheet would save it, sorted another way.
        Write("runs.csv", "R;S;margin\n" + string.Join('\n',
            File.ReadAllLines(PathOf("runs.csv"))[1..].Order().Select(row => row.Split(','))
            .Select(x => $"{x[0]};{x[1]};{Math.Log(Number(x[0]) / Number(x[1])).ShowExactly()}".Replace('.', ','))));
        Refused("will not be replaced", "export", study);
        Near(1, RunJson("run", study).At("analyses.0.beta"), 1e-5);

        string filled = File.ReadAllText(PathOf("runs.csv"));
        Write("runs.csv", Regex.Replace(filled, "(?m)^(148,4132;90,01713;).*", "$1"));
        Assert.Contains("row for R = 148.4 and S = 90.02 is filled in", CommandTests.Run("run", study).Error);

        Write("study.yaml", File.ReadAllText(study).Replace("log_sd: 0.3", "log_sd: 0.31"));
        Assert.Contains("has no row for", CommandTests.Run("run", study).Error);
    }

    [Theory]
    [InlineData("template: in.txt, outputs: [margin], output_file: ../x", "outside the run's own folder")]
    [InlineData("template: absent.txt, outputs: [margin]", "There is no file")]
    [InlineData("batch: 9, inputs: [R, T], outputs: [margin]", "The name 'T' is unknown")]
    [InlineData("outputs: [margin]", "takes no input")]
    public void A_wrong_program_is_refused_before_it_runs(string keys, string cause) =>
        Refused(cause, "run", Study(Few, keys), "--allow-programs");

    [Fact]
    public void A_script_that_the_runs_cannot_see_and_a_misread_output_are_pointed_out()
    {
        Write("model.py", "");
        Assert.Contains(
            "\"{{study_folder}}/model.py\"", CommandTests.Run("check", Study(Few, fault: "model.py")).Error);
        string study = Study(Few, "template: in.txt, outputs: {margin: margin_error}");
        Assert.Contains("gave margin = 0", CommandTests.Run("run", study, "--allow-programs").Error);
    }

    [Fact]
    public void Placeholders_follow_printf()
    {
        Assert.Equal(
            "1234.5678|  1234.568|1.23E+03", Placeholders.Fill("{{h}}|{{h:10.3f}}|{{ h : .2e }}", _ => 1234.5678));
        Assert.Throws<InputException>(() => Placeholders.Fill("{{h:5.1f}}", _ => 1234.5678));
    }

    [Fact]
    public void A_journal_of_format_1_is_read()
    {
        File.Copy(ExpectedFile("journal-format-1.txt"), PathOf("journal-1.txt"));
        using var journal = new Journal(PathOf(""));
        var runs = journal.Read().ToArray();
        Assert.Equal(8, runs.Length);
        Assert.Contains(runs, run => run.Outcome.Failure?.Contains("singular") == true);
        Assert.All(runs.Where(run => run.Inputs[0] >= 130), run =>
            NearRelative(Math.Log(run.Inputs[0] / run.Inputs[1]), run.Outcome.Outputs![0], 5e-5));
    }

    private static JsonNode Run(string study) => RunJson("run", study, "--allow-programs");
}
