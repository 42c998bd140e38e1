using System.IO.Compression;
using SimEngine.Studies;
using SimEngine.Studies.Tables;

namespace SimEngine.Tests.Tables;

public sealed class TableLayoutTests : TableReading
{
    [Theory]
    [InlineData("5s,10n,10n")]
    [InlineData("(1),(2),(3)")]
    [InlineData("1,2,3")]
    [InlineData("-1,-2,-3")]
    [InlineData(",h_a,E_1\n,мм,МПа")]
    [InlineData("Nr.,1/100 mm,N/mm2")]
    public void Rows_of_headings_are_left_out(string rows)
    {
        Assert.Equal(Moduli, Read(Cores.Replace("E\n", $"E\n{rows}\n")));
        Warned("line 2: Skipped this row as units or other headings");
    }

    [Theory]
    [InlineData("-999")]
    [InlineData("-9999.0")]
    [InlineData("-99")]
    [InlineData("9999")]
    [InlineData("-1")]
    [InlineData("9999\nC10,150,-99.9")]
    [InlineData("-999\nC10,150,99999")]
    public void A_code_is_a_missing_value_unless_it_is_kept(string code)
    {
        string path = Write("t.csv", $"{Cores}C9,150,{code}\n");
        Assert.Equal(Moduli, Read(new TableOptions(path)));
        Warned("is taken as a code for a missing value, like an empty cell (line 10)");
        Assert.True(Read(new TableOptions(path) { Keep = [Kept.Codes] }).Length > Moduli.Length);
    }

    [Theory]
    [InlineData("95 97 96 94 98 92 93 95 99", false)]
    [InlineData("-40 25 -99 61 -120 7", false)]
    [InlineData("21 28 30 39 99", true)]
    [InlineData("4130 3870 5290 3410 4050 4790 3680 4400 0", true)]
    public void A_number_that_may_be_a_value_is_kept(string values, bool isNamed)
    {
        Assert.Equal(values.Split(' ').Select(Number), Read($"E\n{values.Replace(' ', '\n')}"));
        Assert.Equal(isNamed, Warnings.Any(warning => warning.Message.Contains("may be a code")));
    }

    [Theory]
    [InlineData("id;E\n1;20,600\n2;19,250\n3;-7,125\n")]
    [InlineData("id E\n1 20.6\n2 19.25\n3 -7.125\n")]
    [InlineData("# id E\n1 20.6\n2 19.25\n3 -7.125\n")]
    [InlineData("Cores of E\n\nroad name  h (mm)      E\n---------  ------  -----\nMain St       150   20.6\n"
        + "High St            19.25\nLow St        140\nElm           145 -7.125\n\nFrom our lab\n")]
    [InlineData("id,E\n1,20.6 kN/m2\n2,19.25kN/m2\n3,-7.125 kN/m2\n")]
    [InlineData("id;E\n1;20,6 °C\n2;19,25 °C\n3;–7,125 °C\n4;*\n")]
    [InlineData("“id”,“E”\n“1”,“20,6”\n“2”,“19,25”\n“3”,“−7,125”\n")]
    public void An_ordinary_layout_is_read(string text) => Assert.Equal([20.6, 19.25, -7.125], Read(text));

    [Theory]
    [InlineData("E\n4 MPa\n5 MPa\n3 GPa\n", "line 4 (column E): '3 GPa' has the unit 'GPa', but '4 MPa' on line 2")]
    [InlineData("id h E\n1 150 4\n2 5\n", "line 3: The row has 2 cells for the 3 names on line 1")]
    [InlineData("id,E\nC1,4x1\nC2,5\nC3,6\n", "line 2 (column E): '4x1' is not a number")]
    [InlineData("E\n<0.5\n5\n6\n", "lower and upper ends")]
    public void What_is_ambiguous_is_refused(string text, string words) => Assert.Contains(words, Refusal(text));

    [Theory]
    [InlineData("\nBase layer\n", "Base layer")]
    [InlineData("Base layer,,\n\n", "Base layer")]
    [InlineData("# Base layer\n", "# Base layer")]
    [InlineData("\n,,Layer 2\n", "Layer 2")]
    [InlineData("\n2024\n", "2024")]
    public void Tables_under_headings_of_their_own_are_said_to_be_joined(string lines, string heading)
    {
        Assert.Equal([.. Moduli, 254, 260], Read($"Layer 1\n{Cores}{lines}core,h,E\nC1,240,254\nC2,234,260\n"));
        Warned($"2 tables were joined and read as one: the column names come again under '{heading}'");
    }

    [Theory]
    [InlineData("")]
    [InlineData("\nRoute 9\n")]
    [InlineData("C9,,\n")]
    public void A_page_header_starts_no_new_table(string lines)
    {
        Assert.Equal([.. Moduli, 3990], Read($"Route 9\n{Cores}{lines}core,h,E\nC10,150.1,3990\n"));
        Assert.DoesNotContain(Warnings, warning => warning.Code == "joined-tables");
    }

    [Theory]
    [InlineData("n.d.")]
    [InlineData("ND")]
    [InlineData("n/m")]
    [InlineData("k. A.")]
    [InlineData("n.v.t.")]
    public void An_abbreviation_for_a_missing_value_is_named(string cell)
    {
        Assert.Equal(Moduli, Read(Cores.Replace("C5,", $"C4b,150,{cell}\nC5,")));
        Warned($"line 6 (column E): '{cell}' is taken as an empty cell");
    }

    [Theory]
    [InlineData("4400*", "* core damaged")]
    [InlineData("4400 **", "")]
    [InlineData("4400.0†", "† core damaged")]
    [InlineData("4400¹⁾", "")]
    public void A_footnote_mark_is_passed_over_and_named(string cell, string footnote)
    {
        Assert.Equal(Moduli, Read(Cores.Replace("4400", cell) + footnote));
        Warned($"line 9 (column E): '{cell}' is read without its footnote mark");
    }

    [Theory]
    [InlineData("<0.5")]
    [InlineData("<0.5*")]
    [InlineData("<n.d.")]
    [InlineData("10²")]
    public void A_bound_or_a_power_is_neither_missing_nor_marked(string cell) =>
        Assert.Contains($"'{cell}' is not a number", Refusal(Cores.Replace("3410", cell)));

    [Fact]
    public void The_ends_of_intervals_must_have_one_unit() => Refused(
        "The column a is in 'd', but b is in 'yr'", "fit", Write("t.csv", "a,b\n1 d,2 yr\n3 d,4 yr\n"),
        "--lower", "a", "--upper", "b");

    [Theory]
    [InlineData("# Cores, north; 2024, by our lab\nid,h (mm),E\n-,mm,MPa\nC1,150,4130\n")]
    [InlineData("id;h (mm);E\nC1;150,5;4130\n")]
    [InlineData("id  h (mm)  E\nC1  150.5   4130\n")]
    public void Without_a_column_the_columns_are_listed(string text) =>
        Refused("are 'id', 'h (mm)' and 'E'.", "fit", Write("t.csv", text));

    [Fact]
    public void Hidden_rows_are_left_out_unless_they_are_kept()
    {
        string path = WriteWorkbook("t.xlsx", ("S", [["E"], [5.0], [70.0], [6.0]]));
        Edit(path, "xl/worksheets/sheet0.xml", "<row r='3'", "<row r='3' hidden='1'");
        Edit(path, "xl/worksheets/sheet0.xml", "<sheetData>",
            "<cols><col min='1' max='1' width='9' hidden='1'/></cols><sheetData>");
        Assert.Equal([5, 6], Read(new TableOptions(path)));
        Warned("row 3: Skipped this row as hidden");
        Warned("The column E is read although it is hidden");
        Assert.Equal([5, 70, 6], Read(new TableOptions(path) { Keep = [Kept.Hidden] }));
    }

    [Theory]
    [InlineData("E", 2, "and not the hidden 'Old'")]
    [InlineData("F", 1, "'Old' is read although it is hidden")]
    public void A_hidden_sheet_is_the_last_resort(string shownColumn, double value, string words)
    {
        string path = WriteWorkbook("t.xlsx", ("Old", [["E"], [1.0]]), ("New", [[shownColumn], [2.0]]));
        Edit(path, "xl/workbook.xml", "name='Old'", "name='Old' state='veryHidden'");
        Assert.Equal([value], Read(new TableOptions(path)));
        Warned(words);
    }

    [Fact]
    public void A_merged_label_covers_its_rows_and_no_others()
    {
        string path = WriteWorkbook(
            "t.xlsx", ("S", [["lane", "E"], ["A", 1.0], [null, 5.0], [null, 2.0], ["B", 7.0], ["B", 4.0]]));
        Edit(path, "xl/worksheets/sheet0.xml", "</sheetData>",
            "</sheetData><mergeCells><mergeCell ref='A2:A3'/></mergeCells>");
        Assert.Equal(["A", "A", "", "B", "B"], Lanes(path));
        Assert.Equal(["A", "A", "A", "B", "B"], Lanes(Write("t.csv", "lane,E\nA,1\n,5\n,2\nB,7\n,4\n")));
        Warned("taken to hold for the rows down to the next");

        IEnumerable<string> Lanes(string file) =>
            DataTable.ReadMeasurements(new(file), ["E"], Warnings.Add, ["lane"]).Texts("lane");
    }

    [Fact]
    public void An_accent_that_is_saved_apart_makes_no_new_label() => Assert.Equal(
        ["Väg É", "Väg É"],
        DataTable.Read(new(Write("t.csv", "id,E\nVäg É,1\nVa\u0308g E\u0301,2\n")), ["E"], _ => { }, ["id"])
            .Texts("id"));

    private static void Edit(string workbook, string part, string old, string replacement)
    {
        using ZipArchive zip = ZipFile.Open(workbook, ZipArchiveMode.Update);
        using Stream stream = zip.GetEntry(part)!.Open();
        string xml = new StreamReader(stream).ReadToEnd().Replace(old, replacement);
        stream.SetLength(0);
        stream.Write(System.Text.Encoding.UTF8.GetBytes(xml));
    }
}
