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

    // In each, the last rows of data happen to match a percentile or an extreme of those above them.
    [Theory]
    [InlineData("160.0 163.4 150.0 134.8 159.0 154.7 147.2 149.4 147.3 153.6 152.8 139.4 150.8 142.1 135.1 149.0 "
        + "160.9 154.4", "\nAverage,150.2\nStd dev,8.4")]
    [InlineData("160 163 150 135 159 155 147 149 147 154 153 139 151 142 135 149 161 154",
        "Average,150\nMin,135\nMax,163")]
    [InlineData("140 126 157 159 146 154 170 163 158 158 140 162 130 146 145 129 149 170",
        "Average,150\nMin,126\nMax,170")]
    public void Summaries_take_no_data_with_them(string data, string foot)
    {
        string[] values = data.Split(' ');
        Func<int, string>[] labellings = [i => $"C{i + 1}", i => $"{i + 1}", i => $"Site {(char)('a' + i)}"];
        foreach (Func<int, string> label in labellings)
        {
            string rows = string.Concat(values.Select((value, i) => $"{label(i)},{value}\n"));
            Assert.Equal(values.Select(Number), Read($"core,E\n{rows}{foot}"));
        }
    }

    [Theory]
    [InlineData("C9")]
    [InlineData("C8b")]
    public void A_row_that_goes_on_with_the_labels_is_kept_and_named_even_if_it_is_the_mean(string label)
    {
        Assert.Equal([.. Moduli, 4202.5], Read($"{Cores}{label},150.95,4202.5\n"));
        Warned($"line 10: The row '{label}' is read as data");
    }

    [Fact]
    public void One_match_with_an_extreme_leaves_no_row_out()
    {
        Assert.Equal([.. Moduli, 5290], Read(Cores + "Extra,,5290\n"));
        Warned("line 10: The row 'Extra' is read as data");
    }

    // The means of the groups are 144.1, 154.5 and 151.7, and that of all is 150.1.
    [Theory]
    [InlineData("Promedio A,,144.1", "Promedio B,,154.5", "Promedio C,,151.7\nPromedio general,,150.1")]
    [InlineData("平均,,144", "平均,,155", "平均,,152")]
    [InlineData(",,144.1", ",,154.5", ",,151.7")]
    public void Subtotals_are_left_out_whatever_their_labels(string first, string second, string third) => Assert.Equal(
        [140.4, 134.1, 147.0, 154.9, 163.6, 151.3, 143.4, 159.7, 169.6, 153.3, 135.2, 148.7],
        Read($"section,core,E\nA,1,140.4\n,2,134.1\n,3,147.0\n,4,154.9\n{first}\nB,5,163.6\n,6,151.3\n,7,143.4\n"
            + $",8,159.7\n{second}\nC,9,169.6\n,10,153.3\n,11,135.2\n,12,148.7\n{third}\n"));

    [Fact]
    public void A_group_of_one_row_is_data() => Assert.Equal(
        [4130, 3870, 5290, 3410, 4050],
        Read("lane,E\nA,4130\nA,3870\nA,5290\nA,3410\nMedia,4175\nB,4050\nMedia,4050\nSuma,20750\n"));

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

    // The odds keep the loss of a row that looks like data well below 1 table in 250.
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
