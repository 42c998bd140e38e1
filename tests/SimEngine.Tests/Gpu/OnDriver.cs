using System.Text.Json.Nodes;

namespace SimEngine.Tests.Gpu;

/// <summary>A test that runs the command on one of the drivers in <c>tests/drivers</c>.</summary>
public abstract class OnDriver : Scratch
{
    public const string Tools =
        "conda-forge's cuda-nvcc-tools and intel-opencl-rt in the folder SIMENGINE_GPU_TOOLS, as .ci/run installs them";

    /// <summary>A study that ends where its list of analyses begins.</summary>
    protected const string Formula = DeviceStudies.Formula + "analyses:\n";

    public static string ToolsFolder => Environment.GetEnvironmentVariable("SIMENGINE_GPU_TOOLS")
        ?? throw new InvalidOperationException($"This test needs {Tools}.");

    /// <summary>The environment in which the command finds the driver.</summary>
    protected abstract (string, string)[] Driver { get; }

    protected static string Source(string name) => Path.Combine(Repository, "tests", "drivers", name);

    protected static JsonNode[] Analyses(string json) => [.. JsonNode.Parse(json)["analyses"].AsArray()];

    protected static string[] CodesOf(JsonNode result) =>
        [.. result["warning_codes"].AsArray().Select(code => (string)code)];

    protected void Compile(string source, string library, params string[] more) =>
        Processes.Start(["cc", "-shared", "-fPIC", Source(source), "-o", PathOf(library), "-ldl", .. more]).Succeed();

    protected (int Status, string Output, string Error) Run(string[] arguments, params (string, string)[] settings) =>
        Processes.Start([.. Processes.Command, .. arguments], [.. Driver, .. settings]).Finish();

    /// <summary>Runs a study on the GPU.</summary>
    protected (int Status, string Output, string Error) Run(string study, params (string, string)[] settings) =>
        Run(["run", Write("study.yaml", study), "--json", "--device", "gpu"], settings);

    protected JsonNode[] OnProcessor(string study) =>
        Analyses(Run(["run", Write("study.yaml", study), "--json"]).Output);

    protected void AssertEveryCheckPasses()
    {
        var (status, output, error) = Run(["devices", "--check", "--json"]);
        Assert.True(status == 0, output + error);
        Assert.Empty(CodesOf(JsonNode.Parse(output)));
    }

    protected void AssertSameCounts(string study)
    {
        JsonNode cpu = OnProcessor(study)[0], gpu = Analyses(Run(study).Output)[0];
        Assert.Equal("gpu", (string)gpu["device"]);
        Assert.InRange((long)cpu["failures"], 1, (long)cpu["samples"] - 1);
        Assert.Equal((long)cpu["failures"], (long)gpu["failures"]);
        Assert.InRange((double)gpu["screened_share"], 0.2, 1);
    }
}
