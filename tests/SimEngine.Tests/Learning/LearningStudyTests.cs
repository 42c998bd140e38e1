using System.Text.Json.Nodes;
using SimEngine.Cli;
using SimEngine.Tests.Cli;
using SimEngine.Tests.Programs;

namespace SimEngine.Tests.Learning;

/// <summary>Active learning on a program and by hand. The margin is ln(R / S), so the index is 1.</summary>
public class LearningStudyTests : ProgramStudy
{
    private const string Method = "{method: active-learning, target_cv: 3%}";
    private const string ByHand = "programs: {solver: {table: runs.csv, inputs: [R, S], outputs: [margin]}}\n";

    [Fact]
    public void A_program_goes_on_from_its_journal_and_no_run_is_paid_twice()
    {
        string study = Study("{method: active-learning, target_cv: 3%, budget: 16}", ByBatch);
        Assert.Equal(ExitStatus.Doubtful, CommandTests.Run("run", study, "--allow-programs", "--threads", "1").Status);
        Assert.Equal(16, Log.Length);
        Assert.Equal(2, Directory.GetFiles(PathOf("log")).Length);

        JsonNode result = RunJson("run", Study(Method, ByBatch), "--allow-programs", "--output", PathOf("out"));
        IsRight(result);
        Assert.Equal(Log.Distinct(), Log);
        Assert.Equal(Log.Length, result.At("analyses.0.evaluations"));
        Assert.Equal(Log.Length, result.At("programs.solver.runs"));
        Assert.Contains("Limit state", File.ReadAllText(Directory.GetFiles(PathOf("out/plots"), "*runs.svg").Single()));
        Assert.Single(Directory.GetFiles(PathOf("out/plots"), "*learning.svg"));
    }

    [Fact]
    public void A_system_of_programs_keeps_to_one_budget()
    {
        string study = Study("{method: active-learning, budget: 14}", ByBatch);
        string system = "failure: {series: {low: margin <= 0, high: margin > 1.5}}";
        Write("study.yaml", File.ReadAllText(study).Replace("failure: margin <= 0", system));
        JsonNode result = JsonNode.Parse(CommandTests.Run("run", study, "--allow-programs", "--json").Output)!;
        Assert.Equal(14, Log.Length);
        NearRelative(Phi(-2), result.At("analyses.0.modes.high.failure_probability"), 0.1);
    }

    [Fact]
    public void A_program_starts_from_the_users_table()
    {
        double[] scores = [-3.5, -1.7, 0, 1.7, 3.5];
        IEnumerable<string> rows =
            from a in scores
            from b in scores
            select Row(Math.Exp(5 + (0.3 * a)), Math.Exp(4.5 + (0.4 * b)));
        Write("earlier.csv", "S;margin;R\n" + string.Join('\n', rows));
        JsonNode result = RunJson("run", Study(Method, ByBatch + ", table: earlier.csv"), "--allow-programs");
        IsRight(result);
        Assert.Equal(25, result.At("analyses.0.known_runs"));
        Assert.InRange(Log.Length, 0, 12);
    }

    [Fact]
    public void Rounds_by_hand_survive_a_spreadsheet_and_end_in_a_sound_answer()
    {
        string study = Write("study.yaml", $"{Variables}{ByHand}analyses: [{Method}]");
        Assert.Contains("12 points", CommandTests.Run("export", study).Output);
        string? table = PathOf("runs.csv");
        JsonNode result = new JsonObject();
        for (int round = 1; table is not null; round++)
        {
            Assert.InRange(round, 1, 6);
            string filled = Fill(table);
            result = Run(study);
            Assert.Equal(filled, File.ReadAllText(table));
            Assert.Equal(6 + (6 * round), result.At("analyses.0.evaluations"));
            Assert.Equal(round, result["analyses"]![0]!["rounds"]!.AsArray().Count);
            table = (string?)result["next_runs"]?[0]!["path"];
            Assert.Equal(table is null, (bool)result["sound"]!);
            Assert.Equal(table is null ? null : PathOf($"runs-round-{round + 1}.csv"), table);
        }

        IsRight(result);
    }

    [Fact]
    public void Empty_rows_are_asked_for_again_and_marked_ones_are_crashes()
    {
        string study = Write("study.yaml", $"{Variables}{ByHand}analyses: [{Method}]");
        CommandTests.Run("export", study);
        string filled = Fill(PathOf("runs.csv"));
        JsonNode first = Run(study);

        JsonNode again = Run(study);
        Assert.Equal(first["next_runs"]!.ToJsonString(), again["next_runs"]!.ToJsonString());
        Assert.False(File.Exists(PathOf("runs-round-3.csv")));

        // The order of the rows changes nothing.
        string[] lines = filled.Split('\n');
        Write("runs.csv", string.Join('\n', [lines[0], .. lines[1..].Reverse()]));
        Assert.Equal(first.At("analyses.0.failure_probability"), Run(study).At("analyses.0.failure_probability"));

        Write("runs.csv", filled + "\n20;NA;900");
        JsonNode crashed = Run(study);
        Assert.Equal((13, 1), (crashed.At("analyses.0.evaluations"), crashed.At("analyses.0.crashed_runs")));
    }

    [Fact]
    public void Rows_with_another_value_of_a_constant_are_left_out()
    {
        const string Program = "programs: {solver: {table: runs.csv, inputs: [R, S, k], outputs: [margin]}}\n";
        string study = Write("study.yaml", $"{Variables}formulas: {{k: 2}}\n{Program}analyses: [{Method}]");
        Write("runs.csv", "R,S,k,margin\n150,90,2,0.51\n150,90,3,0.7\n160,80,2.001,0.69\n");
        JsonNode result = Run(study);
        Assert.Equal((2, 10), (result.At("analyses.0.evaluations"), result.At("next_runs.0.points")));
        Assert.Contains("1 of the 3 known runs are left out", result.ToJsonString());
        Assert.All(File.ReadAllLines(PathOf("runs-round-2.csv"))[1..], row => Assert.EndsWith(",2,", row));
    }

    [Fact]
    public void A_point_that_crashed_is_not_asked_for_again()
    {
        string study = Write("study.yaml", $"{Variables}{ByHand}analyses: [{Method}]");
        CommandTests.Run("export", study);
        List<string> asked = [];
        for (string? table = PathOf("runs.csv"); table is not null && asked.Count < 40;)
        {
            string[] rows = File.ReadAllLines(table)[1..];
            asked.AddRange(rows);
            File.WriteAllLines(table, rows.Select(row => row + Margin(row.Split(','))).Prepend("R,S,margin"));
            table = (string?)Run(study)["next_runs"]?[0]!["path"];
        }

        Assert.InRange(asked.Count, 18, 60);
        Assert.Equal(asked.Distinct(), asked);

        static string Margin(string[] cells) =>
            Math.Log(Number(cells[0]) / Number(cells[1])) is var margin && margin > 0.1 ? margin.Show() : "NA";
    }

    [Fact]
    public void A_table_from_another_model_does_not_decide_the_answer()
    {
        double[] scores = [-3.5, -2, -0.7, 0.7, 2, 3.5];
        IEnumerable<string> rows =
            from a in scores
            from b in scores
            let r = Math.Exp(5 + (0.3 * a))
            let s = Math.Exp(4.5 + (0.4 * b))
            select $"{r.Show()},{s.Show()},{(Math.Log(r / s) + 0.4).Show()}";
        Write("earlier.csv", "R,S,margin\n" + string.Join('\n', rows));
        JsonNode result = RunJson("run", Study(Method, ByBatch + ", table: earlier.csv"), "--allow-programs");
        IsRight(result);
        Assert.Contains("The known runs are left out", result.ToJsonString());
    }

    private static JsonNode Run(string study) => JsonNode.Parse(CommandTests.Run("run", study, "--json").Output)!;

    // As a Swedish spreadsheet would save it: sorted, with its columns moved and few digits.
    private static string Fill(string table)
    {
        IEnumerable<string> rows = File.ReadAllLines(table)[1..].Order().Select(row => row.Split(','))
            .Select(cells => Row(Number(cells[0]), Number(cells[1])));
        string text = "S;margin;R\n" + string.Join('\n', rows);
        File.WriteAllText(table, text);
        return text;
    }

    private static string Row(double r, double s) =>
        $"{s.ShowDecimals(1)};{Math.Log(r / s).ShowDecimals(2)};{r.ShowDecimals(0)}".Replace('.', ',');

    private static void IsRight(JsonNode result)
    {
        Assert.InRange(result.At("analyses.0.cv"), 0, 0.03);
        NearRelative(Phi(-1), result.At("analyses.0.failure_probability"), StandardErrors * result.At("analyses.0.cv"));
    }
}
