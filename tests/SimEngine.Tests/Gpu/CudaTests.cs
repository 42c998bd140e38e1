using System.Globalization;
using System.Text.Json.Nodes;

namespace SimEngine.Tests.Gpu;

/// <summary>The CUDA host code and the PTX, on a stand-in driver that can fail as real ones do.</summary>
public sealed class CudaTests : OnDriver
{
    private const string Needs = "a C compiler and Python";
    private const string Small = Formula + "  - {method: monte-carlo, samples: 100000}";
    private const int Multiprocessors = 40;

    protected override (string, string)[] Driver => field ??= Build();

    [CiFact(Needs)]
    public void Every_check_passes() => AssertEveryCheckPasses();

    [CiFact(Needs)]
    public void A_pavement_has_the_processors_counts_and_fills_the_device()
    {
        AssertSameCounts(DeviceStudies.Track + "analyses: [{method: monte-carlo, samples: 40000}]");
        Assert.InRange(Logged("launch").Max(), Multiprocessors, 2 * Multiprocessors);
    }

    [CiFact(Needs)]
    public void A_fault_costs_one_analysis_and_the_rest_are_printed_and_saved()
    {
        string study = Formula + "  - {method: form}\n  - {method: monte-carlo}\n  - {method: latin-hypercube}";
        string[] command = ["run", Write("study.yaml", study), "--json", "--device", "gpu", "--output", PathOf("out")];

        var (status, output, error) = Run(command, ("STANDIN_FAULT", "2"));

        JsonNode[] results = Analyses(output), expected = OnProcessor(study);
        Assert.Equal(1, status);
        Assert.Equal((double)expected[0]["beta"], (double)results[0]["beta"]);
        Assert.Equal([Codes.DeviceFailed], CodesOf(results[1]));
        Assert.Contains("the launch timed out (CUDA error 702)", error);
        Assert.Equal(["cpu", "gpu", "cpu"], results.Select(result => (string)result["device"]));
        Assert.Equal((double)expected[2]["beta"], (double)results[2]["beta"]);
        Assert.Equal([Codes.DeviceNotUsed], CodesOf(results[2]));
        Assert.Equal(3, Analyses(File.ReadAllText(PathOf("out/result.json"))).Length);

        // The last analysis is taken whole from the checkpoint, where the processor left it.
        JsonNode[] resumed = Analyses(Run([.. command, "--resume"]).Output);
        Assert.Empty(CodesOf(resumed[1]));
        Assert.Equal([Codes.DeviceChanged], CodesOf(resumed[2]));
    }

    [CiFact(Needs)]
    public void After_a_fault_the_processor_goes_on_from_the_checkpoint()
    {
        string study = Formula + "  - {method: monte-carlo, samples: 50000000, statistics: [R]}";
        string[] command = ["run", Write("study.yaml", study), "--json", "--output", PathOf("out")];
        Assert.Contains("--resume --device cpu", Run([.. command, "--device", "gpu"], ("STANDIN_FAULT", "16")).Error);
        Assert.False((bool)JsonNode.Parse(File.ReadAllText(PathOf("out/checkpoint.json")))["finished"]);

        JsonNode resumed = Analyses(Run([.. command, "--resume", "--device", "cpu"]).Output)[0];

        JsonNode fresh = OnProcessor(study)[0];
        Assert.Equal([Codes.DeviceChanged], CodesOf(resumed));
        Assert.Equal((long)fresh["failures"], (long)resumed["failures"]);
        Assert.Equal([Codes.DeviceChanged], CodesOf(Analyses(Run([.. command, "--resume"]).Output)[0]));
        Near((double)fresh["statistics"]["R"]["sd"], (double)resumed["statistics"]["R"]["sd"], 1e-11);
    }

    [CiFact(Needs)]
    public void A_fault_in_a_pavements_launch_reaches_every_waiting_thread()
    {
        string study = DeviceStudies.Track + "analyses: [{method: latin-hypercube}]";
        Assert.Equal([Codes.DeviceFailed], CodesOf(Analyses(Run(study, ("STANDIN_FAULT", "1")).Output)[0]));
    }

    [CiFact(Needs)]
    public void A_slow_kernel_still_has_every_multiprocessor()
    {
        Run(Formula + "  - {method: monte-carlo, samples: 500000}", ("STANDIN_DELAY", "100000"));

        // The first is the spot check, and the last is what was left.
        long[] groups = Logged("launch")[1..^1];
        Assert.NotEmpty(groups);
        Assert.All(groups, count => Assert.True(count >= Multiprocessors, $"{count} groups"));
    }

    [CiFact(Needs)]
    public void Counts_come_back_as_totals_and_not_by_thread()
    {
        AssertSameCounts(Formula + "  - {method: monte-carlo, samples: 10000000}");
        Assert.InRange(Logged("copy").Max(), 1, 4096);
    }

    [CiFact(Needs)]
    public void A_design_has_one_context_one_kernel_and_one_set_of_buffers()
    {
        string study = Formula + """
              - {method: design, vary: R, between: [150, 300], reliability: 0.99,
                 using: {method: monte-carlo, samples: 100000}}
            """;
        JsonNode design = Analyses(Run(study).Output)[0];
        Assert.Equal(("gpu", true), ((string)design["device"], (bool)design["sound"]));
        Assert.Equal((1, 1), (Logged("context").Length, Logged("compile").Length));
        Assert.Single(Logged("allocate"), bytes => bytes > 1e6);
    }

    [CiFact(Needs)]
    public void A_GPU_can_be_chosen_by_its_number()
    {
        (string, string) three = ("STANDIN_DEVICES", "3");
        string[] command = ["run", Write("study.yaml", Small), "--json", "--device"];
        Assert.Contains("Stand-in 2", Run([.. command, "gpu:2"], three).Output);
        Assert.Equal([2], Logged("context"));

        var (status, _, error) = Run([.. command, "gpu:7"], three);
        Assert.Equal(2, status);
        Assert.Contains("2 for Stand-in 2", error);
    }

    [CiFact("Open MPI, " + Needs)]
    public void Each_rank_of_a_node_takes_a_GPU_of_its_own()
    {
        string[] run = [.. Processes.Command, "run", Write("study.yaml", Small), "--mpi", "--device", "gpu", "--json"];
        string[] launcher = ["mpirun.openmpi", "--allow-run-as-root", "--oversubscribe", "-n", "2"];
        string output = Processes.Start([.. launcher, .. run], [.. Driver, ("STANDIN_DEVICES", "2")]).Succeed();
        Assert.Equal([0, 1], Logged("context").Order());
        Assert.Equal((long)OnProcessor(Small)[0]["failures"], (long)Analyses(output)[0]["failures"]);
    }

    [CiFact(Needs)]
    public void A_driver_that_does_not_start_is_told_from_no_driver()
    {
        const string Reason = "did not start: the driver's parts do not match (CUDA error 803)";
        var (status, _, error) = Run(Small, ("STANDIN_START", "803"));
        Assert.Equal(2, status);
        Assert.Contains(Reason, error);
        Assert.Contains(Reason, Run(["devices"], ("STANDIN_START", "803")).Error);
    }

    [CiFact(Needs)]
    public void A_failed_compile_shows_the_drivers_log_and_spoils_nothing()
    {
        // Only the kernel of Monte Carlo adds up totals.
        var (_, output, error) = Run(Small + "\n  - {method: importance-sampling}", ("STANDIN_REFUSE", "red.add"));
        Assert.Contains("(CUDA error 218). The driver's log says: line 1; error: 'red.add' is not supported", error);
        JsonNode later = Analyses(output)[1];
        Assert.Equal(("gpu", true), ((string)later["device"], (bool)later["sound"]));
    }

    [CiFact(Needs)]
    public void A_driver_that_refuses_singles_runs_without_the_screen() =>
        AssertRightWithoutScreen(("STANDIN_REFUSE", "mul.f32"));

    [CiFact(Needs)]
    public void A_miscompiled_screen_is_dropped() => AssertRightWithoutScreen(("STANDIN_MISCOMPILE", "float"));

    [CiFact(Needs)]
    public void A_miscompiled_kernel_is_caught_by_every_kind_of_run()
    {
        string[] studies =
        [
            Small,
            Formula.Replace("R < S", "sqrt(R) < S/10") + "  - {method: latin-hypercube}",
            DeviceStudies.Road + "analyses: [{method: monte-carlo, samples: 100}]",
        ];
        Assert.All(
            studies, study => Assert.Contains("disagree", Run(study, ("STANDIN_MISCOMPILE", "double")).Error));
    }

    // The margin is the same in every sample, so only the statistic shows the fault.
    [CiFact(Needs)]
    public void A_statistic_is_checked_too_and_a_device_that_disagrees_is_not_used_again()
    {
        string study = Formula.Replace("R < S", "max(R, 1000) < 5")
            + "  - {method: monte-carlo, samples: 1000, statistics: [R]}\n  - {method: latin-hypercube}";
        JsonNode[] results = Analyses(Run(study, ("STANDIN_MISCOMPILE", "double")).Output);
        Assert.Equal([Codes.DeviceFailed], CodesOf(results[0]));
        Assert.Equal("cpu", (string)results[1]["device"]);
    }

    [CiFact(Needs)]
    public void The_check_reports_what_it_found_before_a_fault()
    {
        var (status, output, _) =
            Run(["devices", "--check", "--json"], ("STANDIN_MISCOMPILE", "double"), ("STANDIN_FAULT", "3"));
        JsonNode verdict = JsonNode.Parse(output);
        Assert.Equal(1, status);
        Assert.Equal([false, false], verdict["checks"].AsArray().Select(check => (bool)check["passed"]));
        Assert.Equal([Codes.DeviceFailed], CodesOf(verdict));
    }

    private void AssertRightWithoutScreen((string, string) fault)
    {
        string[] studies =
        [
            Formula + "  - {method: monte-carlo, samples: 6000000}",
            DeviceStudies.Road + "analyses: [{method: monte-carlo, samples: 4000}]",
        ];
        foreach (string study in studies)
        {
            JsonNode cpu = OnProcessor(study)[0], gpu = Analyses(Run(study, fault).Output)[0];
            Assert.True((double)cpu["screened_share"] > 0);
            Assert.Equal(
                ("gpu", (long)cpu["failures"], 0.0),
                ((string)gpu["device"], (long)gpu["failures"], (double)gpu["screened_share"]));
        }
    }

    // The number after each event of one kind.
    private long[] Logged(string kind) =>
    [
        .. from line in File.ReadLines(PathOf("log"))
           let words = line.Split(' ')
           where words[0] == kind
           select long.Parse(words.ElementAtOrDefault(1) ?? "0", CultureInfo.InvariantCulture),
    ];

    private (string, string)[] Build()
    {
        Compile("cuda.c", "libcuda.so.1");
        File.Copy(Source("translate.py"), PathOf("translate.py"));
        return [("LD_LIBRARY_PATH", PathOf("")), ("STANDIN_FOLDER", PathOf(""))];
    }
}
