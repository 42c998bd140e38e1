using System.Text;
using System.Text.Json.Nodes;
using SimEngine.Cli;
using SimEngine.Cli.Terminal;

namespace SimEngine.Tests.Cli;

/// <summary>What scripts need: a study from standard input, and the samples themselves.</summary>
public sealed class ScriptTests : Scratch
{
    private const string Study = """
        seed: 4
        variables:
          x: {distribution: normal, mean: 0, sd: 1}
          k: 2
          y: {distribution: lognormal, mean: 3, cv: 20%}
        formulas: {sum: k*x + y, root: sqrt(x)}
        failure: sum > 5
        analyses: [{method: monte-carlo, samples: 500}, {method: form}]
        """;

    [Fact]
    public void A_study_on_standard_input_gives_what_its_file_gives()
    {
        Assert.Equal(
            Processes.Untimed(RunJson("run", Write("study.yaml", Study)).ToJsonString()),
            Processes.Untimed(Piped(Study, "run", "-", "--json").Output));
        Assert.Contains("stdin is valid", Piped(Study, "check", "-").Output);
        Assert.Contains("stdin, line 3", Piped(Study.Replace("sd: 1", "sd: -1"), "run", "-").Error);
        Assert.Contains("must be a file", Piped(Study, "run", "-", "--mpi").Error);
    }

    [Fact]
    public void The_rows_are_the_samples_that_monte_carlo_counts()
    {
        var (status, output, error) =
            Piped(Study, "sample", "-", "--samples", "500", "--quantity", "sum", "--quantity", "root");
        string[][] rows = [.. output.TrimEnd('\n').Split('\n').Select(line => line.Split(','))];
        Assert.Equal((ExitStatus.Sound, 501), (status, rows.Length));
        Assert.Equal(["x", "y", "sum", "root"], rows[0]);
        Assert.All(rows[1..], row => Near((2 * Number(row[0])) + Number(row[1]), Number(row[2]), 1e-13));
        Assert.All(rows[1..], row => Assert.Equal(Number(row[0]) < 0, row[3] == ""));
        Assert.Contains($"{rows.Count(row => row[3] == "")} of root", error);

        JsonNode counted = JsonNode.Parse(Piped(Study, "run", "-", "--json").Output)!;
        Assert.Equal(counted.At("analyses.0.failures"), rows[1..].Count(row => Number(row[2]) > 5));
        Assert.Contains("Did you mean 'sum'", Piped(Study, "sample", "-", "--quantity", "summ").Error);
    }

    // More than one batch, of far more samples than could ever be drawn.
    [Fact]
    public void In_the_library_samples_are_drawn_as_they_are_read()
    {
        const int Samples = 1_200_000;
        Variable x = Standard("x");
        Problem problem = Problem.FailsWhen(x > 1);
        Assert.Equal(
            problem.Solve(new MonteCarlo { Samples = Samples }).Failures,
            problem.Sample(1_000_000_000_000, [x]).Take(Samples).Count(row => row[0] > 1));
    }

    [NeedsFact("sh")]
    public void Sampling_ends_when_its_reader_does()
    {
        string study = Write("study.yaml", Study);
        string printed = Processes.Start(
            ["sh", "-c", "\"$@\" | head -n 1", "sh", .. Processes.Command, "sample", study, "--samples", "1e14"])
            .Succeed();
        Assert.Equal("x,y\n", printed);
    }

    private static (ExitStatus Status, string Output, string Error) Piped(string input, params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        var streams = new Streams(output, error) { Input = () => new MemoryStream(Encoding.UTF8.GetBytes(input)) };
        return (CommandLine.Run(arguments, streams, CancellationToken.None), output.ToString(), error.ToString());
    }
}
