using System.Globalization;
using System.Text;
using System.Text.Json.Nodes;
using SimEngine.Cli;
using SimEngine.Cli.Terminal;

namespace SimEngine.Tests.Cli;

public sealed class CommandTests : Scratch
{
    private const string Study = """
        title: "Väg [bold] \e[2J"
        variables:
          x: {distribution: normal, mean: 0.5, sd: 1.5}
        failure: x > 3.5
        analyses:
          - {method: form}
          - {method: monte-carlo, samples: 1e5, statistics: [x]}
        """;

    [Fact]
    public void Tables_show_the_answer_and_keep_the_users_text_as_text()
    {
        var (status, output, error) = Run("run", Write(Study));
        Assert.Equal((ExitStatus.Sound, ""), (status, error));
        Assert.StartsWith("Väg [bold]", output);
        Assert.DoesNotContain('\e', output);
        Assert.Matches(@"1\. FORM .* 97\.72% .* 2\.0000 ", output);
    }

    [Fact]
    public void Json_goes_to_the_output_and_the_folder_alike()
    {
        string results = Path.Combine(PathOf(""), "new", "folder");
        string output = Run(
            "run",
            Write(Study),
            "--json",
            "--output",
            results,
            "--seed",
            "18446744073709551615",
            "--threads",
            "1").Output;
        Assert.Equal(output, File.ReadAllText(Path.Combine(results, "result.json")));
        JsonNode result = JsonNode.Parse(output)!;
        Assert.Equal(
            (1, ulong.MaxValue, "cpu"), ((int)result["format"]!, (ulong)result["seed"]!, (string)result["device"]!));
    }

    [Fact]
    public void An_analysis_without_an_answer_gives_status_1_and_the_others_are_printed()
    {
        var (status, output, error) = Run("run", Write(Study.Replace("x > 3.5", "if(x > 3.5, 1, 0) > 0.5")), "--json");
        Assert.Equal(ExitStatus.Doubtful, status);
        Assert.Contains("design point", error);
        Assert.Null(JsonNode.Parse(output)!["analyses"]![0]!["beta"]);
        Near(Phi(-2), (double)JsonNode.Parse(output)!["analyses"]![1]!["failure_probability"]!,
            StandardErrors * Math.Sqrt(Phi(-2) / 1e5));
    }

    [Theory]
    [InlineData("run", "missing")]
    [InlineData("run absent.yaml", "no such file")]
    [InlineData("run . --json", "folder")]
    [InlineData("run STUDY --threads 0", "from 1 to 4096")]
    [InlineData("run STUDY --seed 1,5", "whole number")]
    [InlineData("run STUDY --jsno", "--jsno")]
    [InlineData("run STUDY --output STUDY", "Cannot write")]
    public void Bad_arguments_give_status_2_and_only_a_message(string arguments, string cause)
    {
        var (status, output, error) = Run(
            [.. arguments.Split(' ').Select(word => word == "STUDY" ? Write(Study) : word)]);
        Assert.Equal((ExitStatus.BadInput, ""), (status, output));
        Assert.Contains(cause, error);
    }

    [Fact]
    public void Neither_the_locale_nor_the_files_encoding_matters()
    {
        string expected = Run("run", Write(Study)).Output;
        CultureInfo usual = CultureInfo.CurrentCulture, comma = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (comma.NumberFormat.NumberDecimalSeparator, comma.NumberFormat.NumberGroupSeparator,
            comma.NumberFormat.NegativeSign) = (",", ".", "−");
        try
        {
            CultureInfo.CurrentCulture = comma;
            foreach (Encoding encoding in new[] { Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode,
                new UnicodeEncoding(false, false), Encoding.Latin1 })
            {
                var (_, output, error) = Run(
                    "run",
                    Write($"```yaml\n{Study}\n```".Replace(": ", ":\u00A0").ReplaceLineEndings("\r\n"), encoding));
                Assert.Equal(expected, output);
                Assert.Equal(encoding.IsSingleByte, error.Contains("not UTF-8"));
            }
        }
        finally
        {
            CultureInfo.CurrentCulture = usual;
        }
    }

    [Fact]
    public void An_interrupted_study_prints_what_it_has_learned()
    {
        // The first progress line comes after half a second, and stands in for a person pressing Ctrl-C.
        using var stop = new CancellationTokenSource();
        using StringWriter output = new(), error = new Watched(stop.Cancel);
        string file = Write(Study.Replace("1e5", "1e14") + "\n  - {method: fosm}");
        Assert.Equal(
            ExitStatus.Doubtful,
            CommandLine.Run(["run", file, "--json"], new Streams(output, error, ErrorIsTerminal: true), stop.Token));
        JsonNode analyses = JsonNode.Parse(output.ToString())!["analyses"]!;
        Near(Phi(-2), (double)analyses[1]!["failure_probability"]!, StandardErrors * Math.Sqrt(
            Phi(-2) / (double)analyses[1]!["samples"]!));
        Assert.Equal("interrupted", (string)analyses[2]!["warning_codes"]![0]!);
        Assert.Contains("Monte Carlo (2 of 3): 0%", error.ToString());
    }

    internal static (ExitStatus Status, string Output, string Error) Run(params string[] arguments)
    {
        using StringWriter output = new(), error = new();
        return (CommandLine.Run(arguments, new Streams(output, error), CancellationToken.None), output.ToString(),
            error.ToString());
    }

    private string Write(string text, Encoding? encoding = null) => Write("study.yaml", text, encoding);

    private sealed class Watched(Action seen) : StringWriter(CultureInfo.InvariantCulture)
    {
        public override void Write(string? value)
        {
            base.Write(value);
            if (!string.IsNullOrEmpty(value))
            {
                seen();
            }
        }
    }
}
