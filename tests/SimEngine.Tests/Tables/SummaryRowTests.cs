using System.Text.Json.Nodes;
using SimEngine.Kernels.Random;
using SimEngine.Studies.Tables;
using SimEngine.Tests.Cli;

namespace SimEngine.Tests.Tables;

public sealed class SummaryRowTests : TableReading
{
    [Theory]
    [InlineData("Moyenne,151.0,4203\nÉcart-type,8.6,610\n")]
    [InlineData("平均,150.95,4202.5\n")]
    [InlineData("Итого,1207.6,33620\n")]
    [InlineData(",150.95,4202.5\n")]
    [InlineData("C9,150.95,4202.5\n")]
    [InlineData("\n,,4202.5\n,,610.3\n,,8\n")]
    [InlineData("Kleinster,139.1,3410\nGrößter,163.4,5290\n")]
    [InlineData("Mediana,,4090\n")]
    [InlineData("P75,156.9,4498\n")]
    [InlineData("Q3,,4497.5\nAnzahl,8,8\n")]
    [InlineData("Streuung,5.7%,14.5%\n")]
    [InlineData("Yhteensä,151,33620\n")]
    [InlineData("Design value,140,3500\nKeskiarvo,151,4203\nLower limit,134,2950\n")]
    [InlineData("Mean,150,4180\n")]
    [InlineData("Mean,151 ± 8,4203 ± 610\n")]
    public void A_summary_is_left_out_whatever_its_label(string foot)
    {
        Assert.Equal(Moduli, Read(Cores + foot));
        Warned("Skipped this row as a summary");
    }

    [Theory]
    [InlineData("E\n4130\n3870\n5290\n3410\n4050\n4790\n3680\n4400\n4202.5\n")]
    [InlineData("E\n4130\n3870\n5290\n3410\n4050\n4790\n3680\n4400\n33620\n")]
    [InlineData("id,E\nAlla,4202.5\n1,4130\n2,3870\n3,5290\n4,3410\n5,4050\n6,4790\n7,3680\n8,4400\n")]
    [InlineData("lane,E\nA,4130\nA,3870\nA,5290\nA,3410\nSuma,16700\nB,4050\nB,4790\nB,3680\nB,4400\nSuma,16920\n"
        + "Razem,33620\n")]
    [InlineData("lane,id,E\nA,1,4130\nA,2,3870\nA,3,5290\nA,4,3410\nA,media,4175\nA,desv,801\nB,1,4050\nB,2,4790\n"
        + "B,3,3680\nB,4,4400\nB,media,4230\nB,desv,475\n")]
    [InlineData("lane,E\nN,4130\nS,3870\nN,5290\nS,3410\nN,4050\nS,4790\nN,3680\nS,4400\nSnitt N,4287.5\n"
        + "Snitt S,4117.5\n")]
    [InlineData("lane,E\nA,4130\n,3870\n,5290\nmoy.,4430\nét,756\nB,3410\n,4050\n,4790\n,3680\n,4400\nmoy.,4066\n"
        + "ét,551\n")]
    public void So_are_those_of_a_lone_column_and_of_groups(string text) => Assert.Equal(Moduli, Read(text));

    [Theory]
    [InlineData("Total,150.1,3990\n", 3990.0)]
    [InlineData("Max,144.4,4610\n", 4610.0)]
    [InlineData("\nN,158.3,3620\nN,146.6,4470\n", 3620.0, 4470.0)]
    [InlineData("Total,150.1,3990\nC9,144.4,4610\n", 3990.0, 4610.0)]
    [InlineData("C9,139.1,5290\n", 5290.0)]
    public void A_row_of_data_is_kept_whatever_its_label(string rows, params double[] more) =>
        Assert.Equal([.. Moduli, .. more], Read(Cores + rows));

    [Fact]
    public void Rows_are_no_summary_of_themselves() => Assert.Equal(
        [21, 28, 30, 39, 58, 75],
        Read("date,esals,E\n17 Mar 1992,8.42e6,21\n8 Jun 1993,9e6,28\n25 Jun 1997,10.5e6,30\n10 Feb 1999,11.6e6,39\n"
            + "27 Feb 2002,13.5e6,58\n4 Feb 2003,14e6,75\n"));

    [Fact]
    public void A_row_that_stands_out_but_sums_up_nothing_is_named()
    {
        Assert.Equal(9, Read(Cores + "Sollwert,160,3000\n").Length);
        Warned("line 10: The row 'Sollwert' is read as data");
    }

    // The odds allow a row that looks like data to be lost from at most 1 table in 250.
    [Theory]
    [InlineData(6, 1)]
    [InlineData(12, 10)]
    [InlineData(40, 1)]
    [InlineData(20, 500)]
    public void Plain_data_hardly_ever_lose_a_row(int size, double step)
    {
        const int Tables = 250;
        const double Allowed = 1.0 / 250;
        int spoiled = Enumerable.Range(0, Tables).Count(table =>
        {
            IEnumerable<string> values = new NormalStream(1).Draw((long)table * size, size, 1)
                .Select(z => (step * Math.Round(4000 * Math.Exp(0.25 * z[0]) / step)).ShowExactly());
            return Read($"E\n{string.Join('\n', values)}").Length < size;
        });
        Assert.InRange(spoiled, 0, (Allowed * Tables) + (StandardErrors * Math.Sqrt(Allowed * Tables)));
    }

    // The sum of 1 to n is n (n + 1) / 2.
    [Fact]
    public void A_long_table_loses_its_unlabelled_total_too()
    {
        IEnumerable<int> shuffled = Enumerable.Range(0, 25_000).Select(i => 1 + (i * 7919 % 25_000));
        Assert.Equal(25_000, Read($"E\n{string.Join('\n', shuffled)}\n312512500\n12500.5\n").Length);
    }

    [Fact]
    public void The_centre_of_a_design_is_data_in_a_table_of_runs()
    {
        string path = Write("t.csv", "x,E\n90.5,3101\n110.5,3101\n90.5,5203\n110.5,5203\n100.5,4152\n");
        Assert.Equal(5, DataTable.Read(new(path), ["x", "E"], Warnings.Add).Rows);
    }

    [Fact]
    public void A_command_says_which_rows_it_used_and_can_keep_the_others()
    {
        string[] fit = ["fit", Write("t.csv", Cores.Replace("5290", "") + "Snitt,151,4047\n"), "--column", "E",
            "--distribution", "normal"];
        var (_, output, error) = CommandTests.Run([.. fit, "--json"]);
        Assert.Contains(
            "note: Used 7 rows of t.csv: lines 2 to 3 and 5 to 9. Left out: line 4 (no value for E); line 10 (a sum",
            error);
        Assert.Equal("[[2,3],[5,9]]", JsonNode.Parse(output)!["rows"]!["used"]!.ToJsonString());
        Assert.Equal(8, RunJson([.. fit, "--keep", "summaries"]).At("rows.count"));
    }

    [Fact]
    public void So_does_a_study()
    {
        Write("t.csv", Cores + "Snitt,151,4203\n");
        const string Study =
            "variables:\n  E: {distribution: normal, fit: {table: t.csv, column: E}}\nfailure: E < 3000";
        string kept = Study.Replace("column: E", "column: E, keep: summaries");
        Assert.Equal(10, RunJson("run", Write("s.yaml", Study)).At("fitted.E.rows.left_out.0.lines.0.0"));
        Assert.Equal(9, RunJson("run", Write("s.yaml", kept)).At("fitted.E.rows.count"));
    }
}
