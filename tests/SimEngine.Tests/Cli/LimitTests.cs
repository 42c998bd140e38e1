using System.IO.Compression;

namespace SimEngine.Tests.Cli;

/// <summary>
/// Input beyond each stated limit is refused in words, by a process with 400 MB of heap and 20 seconds.
/// </summary>
public sealed class LimitTests : Scratch
{
    private const string Start = "variables:\n  x: {distribution: normal, mean: 0, sd: 1}\n";

    private static readonly Dictionary<string, Func<string>> Studies = new()
    {
        ["larger than 4 MB"] = () => Start + Repeat(50_000, _ => $"# {new string('x', 100)}\n"),
        ["aliases written out"] = () => "a0: &a0 [x, x]\n" + Repeat(35, i => $"a{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"),
        ["40 levels"] = () => "title: " + new string('[', 3_000_000),
        ["1,001 variables"] = () => Start + Normals(1000),
        ["10,001 formulas"] = () => Start + "formulas:\n" + Repeat(10_001, i => $"  f{i}: x\n"),
        ["200,000 characters"] = () => Start + $"failure: {Repeat(1_000_000, _ => "x+")}1 > 0",
        ["200 levels"] = () => Start + $"failure: {new string('(', 100_000)}x > 0",
        ["Over 200 quantities"] = () => Start + "formulas:\n" + Repeat(5000, i => $"  f{i}: f{i + 1}\n") + "  f5001: x",
        ["1,001 analyses"] = () => Start + "failure: x > 1\nanalyses:\n" + Repeat(1001, _ => "  - {method: form}\n"),
        ["101 modes"] = () => Start + "failure:\n  series:\n" + Repeat(101, i => $"    m{i}: x > {i}\n"),
        ["1,000,000,000,000,000"] = () => Start + "failure: x > 1\nanalyses: [{method: monte-carlo, samples: 2e15}]",
        ["10000 steps"] = () =>
            Start + "failure: x > 1\nanalyses: [{method: sweep, vary: x, from: 0, to: 1, step: 1e-9}]",
        ["40"] = () => Start + Normals(40)
            + $"failure: {Repeat(40, i => $"v{i}+")}x > 9\nanalyses: [{{method: form, surrogate: ccd}}]",
        ["v997, v998 and v999 cannot hold together"] = () => Start + Normals(999)
            + "correlations: [[v997, v998, 0.9], [v998, v999, 0.9], [v997, v999, -0.9]]",
    };

    public static TheoryData<string> Causes => [.. Studies.Keys];

    [SlowTheory]
    [MemberData(nameof(Causes))]
    public void A_study_beyond_a_limit_is_refused(string cause) =>
        RefusedUnderCaps(cause, "run", Write("study.yaml", Studies[cause]()));

    [SlowFact]
    public void A_table_beyond_a_limit_is_refused()
    {
        using (FileStream huge = File.Create(PathOf("huge.csv")))
        {
            huge.SetLength(251 << 20);
        }

        using (ZipArchive zip = ZipFile.Open(PathOf("packed.xlsx"), ZipArchiveMode.Create))
        {
            using Stream sheet = zip.CreateEntry("xl/worksheets/sheet1.xml", CompressionLevel.Fastest).Open();
            byte[] megabyte = new byte[1 << 20];
            Enumerable.Repeat(megabyte, 1001).ToList().ForEach(bytes => sheet.Write(bytes));
        }

        Write("wide.csv", "x\n" + new string(',', 1_000_001));
        Write("long.csv", "x\n" + new string('1', 10_000_001).Replace("1", "1\n"));
        foreach (var (file, cause) in new[]
        {
            ("huge.csv", "larger than 250 MB"), ("packed.xlsx", "larger than 1000 MB"),
            ("wide.csv", "1,000,000 characters"), ("long.csv", "10,000,000"),
        })
        {
            RefusedUnderCaps(cause, "fit", PathOf(file), "--column", "x");
        }
    }

    private static string Repeat(int count, Func<int, string> text) =>
        string.Concat(Enumerable.Range(1, count).Select(text));

    private static string Normals(int count) =>
        Repeat(count, i => $"  v{i}: {{distribution: normal, mean: 0, sd: 1}}\n");

    // The cap is on processor time, which a busy machine does not stretch.
    private static void RefusedUnderCaps(string cause, params string[] arguments)
    {
        string[] cap = OperatingSystem.IsWindows() ? [] : ["sh", "-c", "ulimit -t 20; exec \"$@\"", "sh"];
        var (status, output, error) =
            Processes.Start([.. cap, .. Processes.Command, .. arguments], ("DOTNET_GCHeapHardLimit", "0x19000000"))
                .Finish();
        Assert.Contains(cause, error);
        Assert.Equal((2, ""), (status, output));
        Assert.InRange(error.Length, 0, 600);
    }
}
