using System.Text.Json.Nodes;
using static SimEngine.Tests.Roads.TestRoad;

namespace SimEngine.Tests.Roads;

/// <summary>Spectra and moduli from tables, as agencies save them.</summary>
public class RoadTableTests : Scratch
{
    private const string Typed = """
        spectrum:
              - {axle_load: 80, per_truck: 1.3}
              - {axle_load: 150, axles: 2, axle_spacing: 1300, per_truck: 0.8}
        """;

    private const string Spaced = "axle_spacing: 1300";
    private const string Long = "axle,load_kN,groups_per_truck\nsingle,80,1.3\ntandem,150,0.8\n";

    private static readonly double Rut = RunStudy(Study).Value("rut");

    [Theory]
    [InlineData(Long, Spaced)]
    [InlineData("Type;Weight (kips);Per truck\nTandem;33,72134146;0,8\nSteering;17,98471545;1,3\nQuad;50;0\n", Spaced)]
    [InlineData("Load [lb],Single,Tandem axles\n17984.71545,1.3,\n33721.34146,,0.8\n", Spaced)]
    [InlineData("load_kN,Steer,Single,Tandem,Triple\n80,1,0.3,0,0\n150,0,0,0.8,0\n", Spaced)]
    [InlineData("truck class,axle,load_kN,count\n9,single,80,13\n9,tandem,150,8\n", $"trucks: 10, {Spaced}")]
    [InlineData("Load (kN),single,tandem\n75-85,1.3,\n140 to 160,,0.8\n", Spaced)]
    [InlineData("axle,load from (kN),load to (kN),per truck\n1,70,90,1.3\n2,145,155,0.8\n", Spaced)]
    [InlineData("axles,load,count\n1,80000 N,2600\n2,150000 N,1600\n", $"trucks: 2000, {Spaced}")]
    [InlineData(
        "load,single,tandem\n80,100,0\n150,0,100\n",
        $"load_unit: kN, per_truck: {{single: 1.3, tandem: 0.8}}, {Spaced}")]
    [InlineData(
        "a,b,c\n1,80,1.3\n2,150,0.8\n",
        "columns: {axles: a, axle_load: b, per_truck: c}, load_unit: kN, axle_spacing: {tandem: 1.3 m}")]
    public void Each_layout_gives_the_typed_spectrum(string table, string keys)
    {
        JsonNode result = WithSpectrum(table, keys);
        NearRelative(Rut, result.Value("rut"), 1e-8);
        Assert.Empty(result.WarningCodes().Except(["unit-in-cells"]));
    }

    [Theory]
    [InlineData(Long, "load_kN,single,tandem,other\n80,1.3,0,1\n150,0,0.8,0\n", Codes.UnusedInput)]
    [InlineData("load_kN", "upper load (kN)", Codes.ImplausibleInput)]
    [InlineData("load_kN", "load", Codes.AssumedUnit)]
    [InlineData("1.3\ntandem,150,0.8", "1\ntandem,150,0.8\nsingle,80,0.3", Codes.SimplifiedModel)]
    public void What_was_assumed_is_said(string right, string other, string code)
    {
        JsonNode result = WithSpectrum(Long.With(right, other), Spaced);
        NearRelative(Rut, result.Value("rut"), 1e-8);
        Assert.Equal([code], result.WarningCodes());
    }

    [Theory]
    [InlineData("load_kN", "load_kip", Spaced, "study.yaml, line 18", "Check its units")]
    [InlineData("load_kN", "load (tons)", Spaced, "t.csv, line 1", "load_unit")]
    [InlineData("load_kN", "size", Spaced, "study.yaml, line 18", "columns: {axle_load: NAME}")]
    [InlineData("load_kN", "load per axle (kN)", Spaced, "t.csv, line 1", "whole group")]
    [InlineData("1.3", "0.2", Spaced, "study.yaml, line 18", "shares or counts")]
    [InlineData("1.3", "1300", Spaced, "study.yaml, line 18", "shares or counts")]
    [InlineData("80,", "70-90,", Spaced, "t.csv, line 3", "both its ends")]
    [InlineData("tandem", "dual", Spaced, "t.csv, line 3", "single, tandem")]
    [InlineData("0.8", "-0.8", Spaced, "t.csv, line 3", "0 or more")]
    [InlineData("150", "0", Spaced, "t.csv, line 3", "above 0")]
    [InlineData("150", "150", "trucks: 1", "study.yaml, line 18", "'axle_spacing'")]
    public void A_mistake_is_refused_with_its_place(string right, string wrong, string keys, string place, string cause)
    {
        string message = Assert.Throws<InputException>(() => WithSpectrum(Long.With(right, wrong), keys)).Message;
        Assert.Contains(place, message);
        Assert.Contains(cause, message);
    }

    /// <summary>SciPy's least squares on the same table.</summary>
    [Fact]
    public void A_master_curve_is_fitted_to_a_table_in_any_units()
    {
        string[] lines = File.ReadAllLines(Example("road-mix.csv"));
        IEnumerable<string> inUsUnits = lines.Skip(1).Select(line => Array.ConvertAll(line.Split(','), Number))
            .Select(x => new[] { x[2] * 0.1450377377, (1.8 * x[0]) + 32, x[1] })
            .Select(row => string.Join(',', row.Select(cell => cell.ShowExactly())));
        foreach (IEnumerable<string> table in new[] { lines, inUsUnits.Prepend("|E*| ksi,Temp. F,Freq") })
        {
            JsonNode result = WithModuli(string.Join('\n', table));
            NearRelative(35.3681, result.Value("master_curve_1_minimum"), 1e-4);
            NearRelative(-0.545649, result.Value("master_curve_1_gamma"), 1e-4);
            NearRelative(192355, result.Value("master_curve_1_activation_energy"), 1e-4);
            Assert.Empty(result.WarningCodes());
        }
    }

    [Theory]
    [InlineData("(MPa)", "(GPa)", "t.csv, line 2", "check the units")]
    [InlineData("(MPa)", "(psi)", "t.csv, line", "check the units")]
    [InlineData("(Hz)", "(rad/s)", "t.csv, line 1", "in Hz")]
    [InlineData("\n21,5,", "\n210,5,", "t.csv, line 16", "temperature is 210")]
    public void A_table_of_moduli_in_the_wrong_units_is_refused(string right, string wrong, string place, string cause)
    {
        string table = File.ReadAllText(Example("road-mix.csv")).With(right, wrong);
        string message = Assert.Throws<InputException>(() => WithModuli(table)).Message;
        Assert.Contains(place, message);
        Assert.Contains(cause, message);
    }

    private JsonNode WithSpectrum(string table, string keys) =>
        Run(table, Typed, $"spectrum: {{table: t.csv, {keys}}}");

    private JsonNode WithModuli(string table) =>
        Run(table, "E*10^(-0.021*(temperature - 20))", "{model: master-curve, table: t.csv, frequency: 10}");

    private JsonNode Run(string table, string typed, string fromTable)
    {
        Write("t.csv", table);
        return RunStudy(Study.With(typed, fromTable), PathOf("study.yaml"));
    }
}
