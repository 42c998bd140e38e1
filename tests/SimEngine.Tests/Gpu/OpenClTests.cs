using System.Text.Json.Nodes;

namespace SimEngine.Tests.Gpu;

/// <summary>The unchanged kernels on Intel's OpenCL runtime, which runs on the processor.</summary>
public sealed class OpenClTests : OnDriver
{
    // The runtime's vectorizer makes the road ten times slower, both to compile and to run.
    private static readonly (string, string) Scalar = ("CL_CONFIG_USE_VECTORIZER", "False");

    protected override (string, string)[] Driver => field ??= Build();

    /// <summary>
    /// Its cases pin ILGPU's traps: signed products in the stream, branches on NaN, and merged constants. The device
    /// names OpenCL C 1.2, as Intel's GPUs do.
    /// </summary>
    [CiFact(Tools)]
    public void Every_check_passes() => AssertEveryCheckPasses();

    [CiFact(Tools)]
    public void A_formula_has_the_processors_counts_over_many_launches() =>
        AssertSameCounts(Formula + "  - {method: monte-carlo, samples: 20000003}");

    [CiFact(Tools)]
    public void A_pavement_has_the_processors_counts() =>
        AssertSameCounts(DeviceStudies.Track + "analyses: [{method: monte-carlo, samples: 10000}]");

    [CiFact(Tools)]
    public void A_road_has_the_processors_counts() =>
        AssertSameCounts(DeviceStudies.Road + "analyses: [{method: monte-carlo, samples: 5000}]");

    [CiFact(Tools)]
    public void A_failed_compile_shows_the_compilers_log()
    {
        var (status, _, error) = Run(Formula + "  - {method: monte-carlo}", ("STANDIN_REFUSE", "no_such_type x;"));
        Assert.Equal(1, status);
        Assert.Contains("CL_BUILD_PROGRAM_FAILURE (OpenCL error -11)", error);
        Assert.Contains("no_such_type", error);
    }

    [CiFact(Tools)]
    public void A_processor_behind_OpenCL_is_not_taken_for_a_GPU()
    {
        var (_, output, _) = Run(["devices", "--json"], ("LD_LIBRARY_PATH", $"{ToolsFolder}/lib"));
        Assert.Contains(
            JsonNode.Parse(output)["devices"].AsArray(), device => (string)device["limitation"] == "it is not a GPU");
    }

    private (string, string)[] Build()
    {
        Compile("opencl.c", "libOpenCL.so", $"-L{ToolsFolder}/lib", "-Wl,--no-as-needed", "-l:libOpenCL.so.1");
        return
        [
            ("LD_LIBRARY_PATH", $"{PathOf("")}:{ToolsFolder}/lib"),
            ("OCL_ICD_VENDORS", $"{ToolsFolder}/etc/OpenCL/vendors"),
            Scalar,
        ];
    }
}
