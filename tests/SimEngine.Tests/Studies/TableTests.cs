using System.Text;
using SimEngine.Studies;
using SimEngine.Studies.Tables;

namespace SimEngine.Tests.Studies;

public sealed class TableTests : Scratch
{
    private static readonly double[] Clean = [1250.5, 980, 1.5, -12000];

    private readonly List<Warning> warnings = [];

    [Theory]
    [InlineData("id,E mod\n1,1250.5\n2,980\n3,1.5\n4,-12000\n")]
    [InlineData("id,E mod\r\n1,1250.5\r\n2,980\r\n3,1.5\r\n4,-12000")]
    [InlineData("id,E mod\r1,1250.5\r2,980\r3,1.5\r4,-12000\r")]
    [InlineData("id\tE mod\n1\t1250.5\n2\t980\n3\t1.5\n4\t-1.2E+04\n")]
    [InlineData("id;E mod\n1;1250,5\n2;980\n3;1,5\n4;-12000\n")]
    [InlineData("sep=;\nid;E mod;\n1;1250,5;\n2;980;\n3;1,5;\n4;−1,2E4;\n")]
    [InlineData("id,E mod\n1,\"1250,5\"\n2,980\n3,\"1,5\"\n4,-12000\n")]
    [InlineData("E mod\n1250,5\n980\n1,5\n-12000\n")]
    [InlineData("id,E mod\n1,\"1,250.5\"\n2,980\n3,1.5\n4,\"-12,000\"\n")]
    [InlineData("id;E mod\n1;1.250,5\n2;980\n3;1,5\n4;-12.000\n")]
    [InlineData("id;E mod\n1;1 250,5\n2;980\n3;1,5\n4;-12\u00A0000\n")]
    [InlineData("id;E mod\n1;1'250.5\n2;980\n3;1.5\n4;-12’000\n")]
    [InlineData("Cores, north; 2024\nE mod\n\nid,E mod\n1,1250.5\n2,980\n3,1.5\n4,-12000\n")]
    [InlineData(",,\n,id,E mod\n,1,1250.5\n,,\n\n,2,980\n,9,\n,3,1.5\n,9,NA\n,9,#N/A\n,9\n,4,-12000\n,,\n")]
    [InlineData(" ID , e_MOD \n1, 1250.5 \n2,\t980\n3, \"1.5\"\n4,'-12000\n")]
    [InlineData("id,E mod\n-,MPa\n1,1250.5\n# a remark\n2,980\nid,E mod\n3,1.5\n4,-12000\nTotal,-9768\n")]
    [InlineData("E mod,note\n1250.5,6\" core\n980,\"two\nlines\"\n1.5,\"a, b\"\n-12000,\n\nSource: our lab\n")]
    [InlineData(
        "id,E mod\nMedian,1250.5\nN,980\n# C8,9\n#3,1.5\nND,-12000\nA Total,-9768\nMean (MPa),-2442\nSD,6395\n"
        + "Min,-12000\nn,4\n")]
    public void A_table_reads_as_the_clean_one(string text) => Assert.Equal(Clean, Read(Write("t.csv", text)));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    [InlineData("windows-1252", false)]
    public void So_does_one_in_any_encoding(string name, bool hasMark)
    {
        Encoding encoding = CodePagesEncodingProvider.Instance.GetEncoding(name) ?? Encoding.GetEncoding(name);
        File.WriteAllBytes(PathOf("t.csv"), [.. hasMark ? encoding.GetPreamble() : [],
            .. encoding.GetBytes("Höhe;väg\r\n1\u00A0250,5;å\r\n980;ä\r\n1,5;ö\r\n-12000;é\r\n")]);
        Assert.Equal(Clean, Read(PathOf("t.csv"), "HÖHE"));
        Assert.Equal(name == "windows-1252", warnings.Any(warning => warning.Code == "encoding"));
    }

    [Fact]
    public void Another_code_page_can_be_named()
    {
        string path = Write("t.csv", "Модуль\n1,5\n", CodePagesEncodingProvider.Instance.GetEncoding(1251));
        Assert.Equal(
            [1.5], DataTable.Read(new(path) { Encoding = "windows-1251" }, ["модуль"], warnings.Add).Numbers("модуль"));
    }

    [Fact]
    public void A_workbook_gives_the_sheet_that_has_the_column()
    {
        object?[][] rows = [["Cores"], [], [null, " e MOD"], [null, 1250.5], [null, 980.0], [1.0, "n/a"], [null, "1,5"],
            [null, -12000.0]];
        Assert.Equal(Clean, Read(WriteWorkbook("one.xlsx", ("Notes", [["Read me"]]), ("Data", rows))));

        string two = WriteWorkbook("two.xlsx", ("2023", [["E mod"], [0.25m], ["x1"]]), ("2024", rows));
        Assert.Contains(
            "'2023' and '2024' each have the columns that are needed. Choose one with --sheet", Refusal(two));
        Assert.Equal(Clean, Read(two, sheet: "2024"));
        Assert.Contains("sheet '2023', cell A3 (column E mod): 'x1' is not a number", Refusal(two, "2023"));
        Assert.Contains("The sheets are 2023 and 2024", Refusal(two, "2025"));
        Assert.Equal([7], Read(WriteWorkbook("percent.xlsx", ("S", [["E mod"], [0.07m]]))));
    }

    [Theory]
    [InlineData("id;E mod\n1;980\n2;1,250\n", "line 3 (column E mod): The number is ambiguous: '1,250' is 1250 with "
        + "--decimal point, and 1.25 with --decimal comma")]
    [InlineData("id,E mod\n1,\"1,250\"\n", "ambiguous")]
    [InlineData("id;E mod\n1;1.250\n", "ambiguous")]
    [InlineData("id\tE mod\n1\t4,120\n2\t3,850\n", "ambiguous")]
    [InlineData("E mod\n1,250\n", "ambiguous")]
    [InlineData("id,E mod\n1,1,5\n",
        "line 2: The row has 3 cells, but line 1 names 2 columns. If a number has a decimal comma")]
    [InlineData("id;E mod\n1;2.5\n2;1,5\n", "'1,5' is no number with a decimal point, which '2.5' on line 2 calls for")]
    [InlineData("id;E mod\n1;1,25,0\n", "'1,25,0' is not a number")]
    [InlineData("E mod\n12 mm\n3\n", "line 3 (column E mod): '3' has no unit, but '12 mm' on line 2 has 'mm'")]
    [InlineData("E mod\n1\nnot measured\n3\n", "line 3 (column E mod): 'not measured' is not a number")]
    [InlineData("E mod,note\n1,\"open\n2,b\n", "line 2: A quotation mark opens here")]
    [InlineData("id,E mud\n1,2\n", "Did you mean 'E mud'?")]
    [InlineData("1,2\n3,4\n", "needs a row of column names")]
    [InlineData("e mod,E MOD\n1,2\n", "Columns 1 and 2 are each named")]
    [InlineData("E mod\n4%\n0.05\n", "line 3 (column E mod): This cell is no percentage")]
    [InlineData("E mod\n4\n>9\n", "lower and upper ends")]
    [InlineData("E mod\n", "no rows below")]
    [InlineData("", "The table is empty")]
    [InlineData("PK\u0003\u0004 broken", "as an Excel workbook")]
    public void What_cannot_be_read_safely_is_refused(string text, string words) =>
        Assert.Contains(words, Refusal(Write("t.csv", text)));

    [Theory]
    [InlineData("id;E mod\n1;1,250\n", '.', 1250)]
    [InlineData("id;E mod\n1;1,250\n", ',', 1.25)]
    [InlineData("id;E mod\n0,5;1,250\n", null, 1.25)]
    [InlineData("id;E mod\n0,5;1.250\n", null, 1250)]
    [InlineData("id,E mod\n1,1.250\n", null, 1.25)]
    [InlineData("id;E mod\n1;0,250\n", null, 0.25)]
    public void An_option_or_the_other_cells_settle_the_decimal_mark(string text, char? mark, double value) =>
        Assert.Equal([value],
            DataTable.Read(new(Write("t.csv", text)) { DecimalMark = mark }, ["E mod"], warnings.Add)
                .Numbers("E mod"));

    [Fact]
    public void Whatever_is_skipped_is_counted_aloud()
    {
        Read(Write("t.csv", "id,E mod\n1,5\n2,\n\n3,NA\n4,6\nMean,5.5\n"));
        Assert.Collection(
            warnings.Select(warning => warning.Message),
            warning => Assert.Contains("line 4: Skipped this row as empty", warning),
            warning => Assert.Contains("line 7: Skipped this row as a summary of the others ('Mean')", warning),
            warning => Assert.Matches("Skipped 2 of 4 rows, with no value for E mod.*line 3", warning));
    }

    [Theory]
    [InlineData("id,E mod\na,1\nb,2\nSD,3\n", "line 4: The row 'SD' is read as data")]
    [InlineData("E mod\n1\n2\n4\n5\n12\n", "line 6: This row is read as data")]
    [InlineData("E mod,note\n1,\"\n2,ok\n3,\"\n4,ok\n", "line 2: Quotation marks join this line")]
    [InlineData("E mod\n1\n#REF!\n", "line 3 (column E mod): This spreadsheet error")]
    public void A_row_that_may_be_misread_is_named(string text, string words)
    {
        Read(Write("t.csv", text));
        Assert.Contains(warnings, warning => warning.Message.Contains(words));
    }

    private double[] Read(string path, string column = "E mod", string? sheet = null)
    {
        var table = DataTable.ReadMeasurements(new TableOptions(path) { Sheet = sheet }, [column], warnings.Add);
        return [.. table.CompleteRows([column], warnings.Add).Select(row => table.Numbers(column)[row])];
    }

    private string Refusal(string path, string? sheet = null) =>
        Assert.Throws<InputException>(() => Read(path, sheet: sheet)).Message;
}
