using System.Globalization;
using System.Text.Json.Nodes;
using SimEngine.Cli;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Simd;
using SimEngine.Studies;
using SimEngine.Studies.Pavements.Fps;
using SimEngine.Studies.Programs;
using SimEngine.Studies.Runs;
using SimEngine.Tests.Cli;

namespace SimEngine.Tests;

/// <summary>What every test may use.</summary>
internal static class Support
{
    /// <summary>
    /// A statistical test passes within this many standard errors. A right answer fails 1 in 150,000.
    /// </summary>
    public const double StandardErrors = 4.5;

    public static string Repository { get; } = FindRepository();

    public static string ExpectedFile(string name) =>
        Path.Combine(Repository, "tests", "SimEngine.Tests", "Expected", name);

    public static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);

    public static Variable Standard(string name) => new(name, Normal.FromMoments(0, 1));

    public static double Phi(double z) => MathNet.Numerics.Distributions.Normal.CDF(0, 1, z);

    public static void Near(double expected, double? actual, double tolerance, string what = "") =>
        Assert.True(
            expected == actual || Math.Abs(expected - (actual ?? double.NaN)) <= tolerance,
            $"{what} is {actual}, not {expected} ± {tolerance}");

    public static void NearRelative(double expected, double? actual, double tolerance, string what = "") =>
        Near(expected, actual, tolerance * Math.Abs(expected), what);

    public static void NearProbability(double expected, MonteCarloResult result) =>
        Near(expected, result.FailureProbability, StandardErrors * Math.Sqrt(
            expected * (1 - expected) / result.Samples));

    public static JsonNode RunStudy(string yaml, string file = "study.yaml") =>
        JsonNode.Parse(Study.From(new InputText(file, yaml, [])).Run().ToJson())!;

    public static LoadedStudy ReadStudy(string yaml, string file, ProgramHost? host = null) =>
        Study.Read(new InputText(file, yaml, []), new StudyOptions(), host ?? new());

    public static DesignFile ReadDesign(string yaml, string file, Action<Warning> warn) =>
        DesignReader.Read(new InputText(file, yaml, []), warn);

    /// <summary>The codes of a result's warnings.</summary>
    public static string[] CodesOf(ReliabilityResult result) => [.. result.CodedWarnings.Select(one => one.Code)];

    public static string Example(string name) => Path.Combine(Repository, "examples", name);

    /// <summary>The JSON result of a command that must succeed.</summary>
    public static JsonNode RunJson(params string[] arguments)
    {
        var (status, output, error) = CommandTests.Run([.. arguments, "--json"]);
        Assert.True(status == ExitStatus.Sound, error);
        return JsonNode.Parse(output)!;
    }

    /// <summary>Checks that a command is refused as bad input, with some words in its message.</summary>
    public static void Refused(string words, params string[] arguments)
    {
        var (status, output, error) = CommandTests.Run(arguments);
        Assert.Contains(words, error);
        Assert.Equal((ExitStatus.BadInput, ""), (status, output));
    }

    /// <summary>The number at a dotted path, such as fits.0.aic.</summary>
    public static double At(this JsonNode node, string path) => (double)path.Split('.').Aggregate(
        node, (inner, key) =>
            (inner is JsonArray ? inner[(int)Number(key)] : inner[key]) ?? throw new KeyNotFoundException(path));

    /// <summary>
    /// The first output of a compiled graph at some points, which must be the same at every vector width.
    /// </summary>
    public static double[] Compiled(Node output, params double[][] points) =>
        Compiled(output, double.PositiveInfinity, points);

    public static double[] Compiled(Node output, double largestInput, double[][] points)
    {
        double[][] byWidth = [.. VectorWidths.Supported.Select(width =>
        {
            Workspace workspace = new SimdKernel(new Tape([output]), points[0].Length, width, largestInput)
                .CreateWorkspace();
            return points.Chunk(Tile.Size).SelectMany(tile =>
            {
                for (int j = 0; j < tile[0].Length; j++)
                {
                    Array.ConvertAll(tile, point => point[j]).CopyTo(workspace.Input(j));
                }

                workspace.Evaluate(tile.Length);
                return workspace.Output(0)[..tile.Length].ToArray();
            }).ToArray();
        })];
        Assert.All(byWidth, values => Assert.Equal(byWidth[0], values));
        return byWidth[0];
    }

    private static string FindRepository()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "SimEngine.sln")))
        {
            folder = folder.Parent!;
        }

        return folder.FullName;
    }
}

/// <summary>Calls back on the reporting thread, unlike <see cref="Progress{T}"/>.</summary>
internal sealed class DirectProgress(Action<double> report) : IProgress<double>
{
    public void Report(double value) => report(value);
}
