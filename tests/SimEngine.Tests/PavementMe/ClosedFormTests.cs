using System.Text.Json.Nodes;
using SimEngine.Pavement;

namespace SimEngine.Tests.PavementMe;

public sealed class ClosedFormTests : Scratch
{
    // The appendix's worked examples, to the digits that it prints. It reads the two with wider margins off its plots.
    [Theory]
    [InlineData("jpcp-cracking --mean 10 --reliability 90%", 24, 1)]
    [InlineData("bottom-up-cracking --mean 13 --thickness 6 --reliability 90%", 28, 1)]
    [InlineData("jpcp-faulting --mean 0.1 --reliability 90%", 0.16, 0.005)]
    [InlineData("crcp-punchouts --mean 0.2 --reliability 95%", 3.8, 0.05)]
    [InlineData("thermal-cracking --mean 25 --level 3 --reliability 90%", 84, 0.5)]
    [InlineData("thermal-cracking --mean 25 --reliability 0.99", 132, 0.5)]
    [InlineData("thermal-cracking --mean 150 --reliability 90%", 200, 0)]
    [InlineData("jpcp-cracking --mean 80% --reliability 90%", 100, 0)]
    public void The_appendixs_examples_come_out(string command, double value, double tolerance) =>
        Near(value, Run($"{command} --units us").At("value_at_reliability"), tolerance);

    [Theory]
    [InlineData("thermal-cracking --mean 25 --level 1", 16.804)]
    [InlineData("thermal-cracking --mean 25 --level 2", 22.8955)]
    [InlineData("bottom-up-cracking --mean 5 --damage 10", 10.55206)]
    [InlineData("bottom-up-cracking --mean 0 --thickness 5", 0.5)]
    [InlineData("top-down-cracking --mean 600 --damage 10", 1923.44)]
    [InlineData("asphalt-rutting --mean 0.1", 0.0552937)]
    [InlineData("total-rutting --asphalt 0.1 --granular 0.1 --subgrade 0.1", 0.0784277)]
    [InlineData("total-rutting --asphalt 0 --granular 0.1 --subgrade 0 --standard-error granular=refit", 0.0344745)]
    [InlineData("jpcp-cracking --mean 16 --standard-error 2*sqrt(mean)+1", 9)]
    [InlineData("total-rutting --asphalt 1 --granular 2 --subgrade 3 --standard-error mean/asphalt", 6)]
    public void Standard_errors_are_their_equations_by_hand(string command, double error) =>
        NearRelative(error, Run($"{command} --units us").At("standard_error"), 1e-5);

    [Theory]
    [InlineData("jpcp-faulting --mean 0.1", "jpcp-faulting --mean 2.54", 25.4)]
    [InlineData("crcp-punchouts --mean 16.09344", "crcp-punchouts --mean 10", 1 / 1.609344)]
    [InlineData("thermal-cracking --mean 25", "thermal-cracking --mean 50", 2)]
    [InlineData("top-down-cracking --mean 528 --damage 3", "top-down-cracking --mean 100 --damage 3", 1 / 5.28)]
    [InlineData(
        "jpcp-iri --initial-iri 63.36 --cracking 9 --spalling 5 --faulting 0.1 --joint-spacing 15 --age 20 "
        + "--freezing-index 900 --fines 50",
        "jpcp-iri --initial-iri 1 --cracking 9 --spalling 5 --faulting 2.54 --joint-spacing 4.572 --age 20 "
        + "--freezing-index 500 --fines 50",
        1 / 63.36)]
    public void Both_units_give_the_same_pavement(string us, string si, double factor) => NearRelative(
        factor * Run($"{us} --units us --reliability 90%").At("value_at_reliability"),
        Run($"{si} --reliability 90%").At("value_at_reliability"),
        1e-12);

    [Fact]
    public void The_rigid_iris_are_eqs_21_to_26()
    {
        double spalling = 20 / 20.01 * 100 / (1 + Math.Pow(1.005, 900 - 240)), site = 20 * 501 * 51e-6;
        const string Site = "--initial-iri 1.2 --age 20 --freezing-index 500 --fines 50";
        Check(
            $"jpcp-iri {Site} --cracking 10 --scf 900 --faulting 2.54 --joint-spacing 5",
            1.2 + 0.13 + (0.007 * spalling) + (0.0015 * 508) + (0.4 * site),
            0.0144 + (0.000169 * 10.26617 * 10.26617) + (0.000049 * 6.8 * 6.8)
                + (0.00000225 * Math.Pow(5080 * 0.048707, 2)) + 0.104613);
        double punchouts = 4.04 * Math.Pow(5 * 1.609344, 0.3825) / 1.609344;
        Check($"crcp-iri {Site} --punchouts 5", 1.6 + (0.45 * site),
            0.0144 + (0.0064 * punchouts * punchouts) + 0.0253);
    }

    [Fact]
    public void The_flexible_iris_are_eqs_27_to_60()
    {
        const string Common = "--initial-iri 1 --age 20", Cracked = $"{Common} --fatigue-cracking 10 --damage 10";
        double fatigue = 10.55206, thermal = 2 * ((0.6803 * 20) + 29.197);
        Check(
            $"granular-base-iri {Cracked} --site-factor 5 --rut-cv 0.2 --thermal-cracking 40 --block-cracking medium "
            + "--longitudinal-cracks high",
            1 + (0.0463 * 5 * (Math.E - 1)) + 0.0384 + 0.03668 + 0.0476 + (0.736 / (1 + Math.Exp(-0.16)))
                + (0.00155 * Gompertz(2000, -1.1)),
            0.01 + Square(0.00384 * fatigue) + Square(0.00119 * thermal) + (Square(0.00736) * 7.5)
                + (Square(0.00155) * 108.707) + Square(0.387));
        Check(
            $"asphalt-base-iri {Cracked} --freezing-index 500 --crack-spacing 50 --patches low --standard-error "
            + "crack_spacing=10",
            1 + 0.199894 + 0.25915 + 0.0235 + 0.3672 + (0.5 * 36.72 / 125_000 * 100) + (0.9694 * Gompertz(20, 4.94)),
            0.01 + (5.5225e-6 * fatigue * fatigue) + (337.09 / 6_250_000 * 100) + (0.9397 * 0.2625) + Square(0.292));
        Check(
            $"cement-base-iri {Cracked} --rut-sd 2 --thermal-cracking 40 --block-cracking low --longitudinal-cracks "
            + "medium --standard-error model=0.2",
            1 + 0.0732 + 0.15294 + 0.005796 + (0.842 / (1 + Math.Exp(1.84))) + (0.0002115 * Gompertz(2000, 0.05)),
            0.01 + Square(0.00732 * fatigue) + Square(0.0001449 * thermal) + (Square(0.00842) * 4.0898)
                + (Square(0.0002115) * 253.315) + 0.04);
        Check(
            $"overlay-on-flexible-iri {Cracked} --crack-spacing 50 --patches high --potholes none "
            + "--longitudinal-cracks low",
            1 + 0.2301 + 0.035986 + 0.0686011 + (0.0112407 * Gompertz(20, -3.26)) + (9.04244 * Gompertz(0.1, 1.72))
                + (0.000723 * Gompertz(2000, -12.7)),
            0.01 + Square(0.0035986 * fatigue) + (Square(0.0112407) * 0.195789) + (Square(9.04244) * 1e-5)
                + (Square(0.000723) * 106.5) + Square(0.179));
        Check(
            $"overlay-on-rigid-iri {Common} --rut 2.54 --crack-spacing 50",
            1 + 0.165254 + (0.0221832 * 2.54) + 0.0266082,
            0.01 + Square(0.0221832 * 25.4 * 0.0552937) + Square(0.197));

        static double Square(double x) => x * x;

        static double Gompertz(double most, double x) => most * Math.Exp(-Math.Exp(x));
    }

    [Fact]
    public void A_limit_and_a_reliability_invert_each_other_and_a_warning_marks_extrapolation()
    {
        ClosedForm form = Distress.JpcpFaulting.About(5);
        Near(0.93, form.Against(form.ValueAt(0.93)).Reliability, 1e-14);
        Assert.Equal("outside-calibration", Assert.Single(form.CodedWarnings).Code);
        Assert.Contains("3.81 mm", Assert.Single(form.Warnings));
        Assert.Empty(Distress.JpcpFaulting.About(3.81).Warnings);
        Assert.False(Distress.AsphaltRutting.About(0).Against(5).IsSound);
    }

    [Fact]
    public void A_table_gives_curves_and_the_ages_at_the_limit()
    {
        string table = Write("t.csv", "Year;Slabs\n20;30,5\n0;0\n10;10\n");
        JsonNode result = RunJson(
            "pavement-me", "jpcp-cracking", "--table", table, "--time", "year", "--column", "slabs", "--limit", "15",
            "--reliability", "50%", "--reliability", "90%");
        Near(10 + (10 * 5 / 20.5), result.At("crossings.0.age"), 1e-12);
        double atFirst = 1.281552 * 3.4276237;
        Near(10 * (15 - atFirst) / (23.1566 - atFirst), result.At("crossings.1.age"), 1e-4);
        JsonNode study = RunStudy(
            "analyses: [{method: pavement-me, distress: jpcp-cracking, table: t.csv, time: year, column: slabs, "
            + "limit: 15}]",
            PathOf("s.yaml"));
        Assert.Equal(result.At("crossings.1.age"), study.At("analyses.0.crossings.2.age"));
    }

    [Fact]
    public void A_crossing_is_found_before_the_cap_flattens_the_curve()
    {
        JsonNode result = RunJson(
            "pavement-me", "thermal-cracking", "--table", Write("t.csv", "age,mean\n10,20\n20,390\n"), "--limit", "300",
            "--reliability", "90%");
        double mean = (300 - (1.2815516 * 58.394)) / (1 + (1.2815516 * 0.6803));
        Near(10 + ((mean - 20) / 37), result.At("crossings.0.age"), 1e-6);
    }

    [Fact]
    public void A_failure_condition_serves_only_as_a_limit_on_the_same_distress()
    {
        const string Study = """
            variables:
              a: {distribution: normal, mean: 3, sd: 1}
            failure: a + 6 + 4 > 15
            analyses:
            """;
        const string Total = "distress: total-rutting, inputs: {asphalt: a, granular: 6, subgrade: 4}";
        Near(15, RunStudy($"{Study} [{{method: pavement-me, {Total}}}]").At("analyses.0.limit"), 1e-9);
        string rut =
            File.ReadAllText(Example("se-18.yaml")).Replace("pavement-me}", "pavement-me, distress: asphalt-rutting}");
        Assert.Contains(
            "not an upper limit on this distress", Assert.Throws<InputException>(() => RunStudy(rut)).Message);
    }

    [Fact]
    public void A_study_takes_the_limit_from_its_failure_condition_and_can_design_with_it()
    {
        JsonNode result = RunStudy("""
            variables:
              h: {distribution: normal, mean: 200, cv: 5%}
            formulas:
              cracking: 2000 / h
            failure: 2*cracking > 40
            analyses:
              - {method: pavement-me, distress: jpcp-cracking, mean: cracking}
              - {method: design, vary: h, between: [110, 400], reliability: 90%,
                 using: {method: pavement-me, mean: cracking, standard_error: 4}}
              - {method: pavement-me, distress: overlay-on-rigid-iri,
                 inputs: {initial_iri: 1, age: 0, rut: 0, crack_spacing: 1e9}, limit: 1.5}
            """);
        Near(10 / 10.26617, result.At("analyses.0.beta"), 1e-6);
        NearRelative(2000 / (20 - (4 * 1.2815516)), result.At("analyses.1.value"), 1e-4);
        Near(0.5 / Math.Sqrt(0.01 + (0.197 * 0.197)), result.At("analyses.2.beta"), 1e-7);
        Assert.Contains(
            "line 4 (analyses[1].mean): The slab cracking is -1", Assert.Throws<InputException>(() => RunStudy(
            "analyses:\n  - method: pavement-me\n    distress: jpcp-cracking\n    mean: -1")).Message);
    }

    [Theory]
    [InlineData("jpcp-faulting --mean -0.1", "is -0.1; it must be 0 mm or more")]
    [InlineData("jpcp-cracking --mean 101", "from 0 to 100%")]
    [InlineData("jpcp-cracking --mean 1,5", "decimal point")]
    [InlineData("jpcp-cracking --mean 1 --reliability 90", "ambiguous")]
    [InlineData("jpcp-cracking --mean 1 --reliability 1", "ambiguous")]
    [InlineData("jpcp-cracking --mean 1 --reliability 100%", "below 100%")]
    [InlineData("jpcp-cracking --mean 1 --reliability 0%", "above 0")]
    [InlineData("jpcp-cracking --mean 1 --limit 120", "at most the cap, 100")]
    [InlineData("jpcp-craking --mean 1", "Did you mean 'jpcp-cracking'?")]
    [InlineData("jpcp-cracking --mean 1 --level 2", "has no levels")]
    [InlineData("jpcp-cracking --mean 1 --age 2", "--age: jpcp-cracking has no input")]
    [InlineData("jpcp-cracking --mean high", "not a potential")]
    [InlineData("jpcp-cracking --mean 1 --standard-error mean-2", "it must be 0 or more")]
    [InlineData("jpcp-cracking --mean 1 --standard-error maen", "Did you mean 'mean'?")]
    [InlineData("bottom-up-cracking --mean 1", "needs 'damage': the fatigue damage (%), or else 'thickness'")]
    [InlineData("custom --mean 1", "needs its standard error")]
    [InlineData(
        "cement-base-iri --initial-iri 1 --fatigue-cracking 0 --damage 0 --rut-sd 0 --thermal-cracking 0 "
        + "--block-cracking 0 --longitudinal-cracks 0",
        "has lost the standard error")]
    public void Bad_input_is_refused(string command, string words) =>
        Refused(words, ["pavement-me", .. command.Split(' ')]);

    private static JsonNode Run(string command) => RunJson(["pavement-me", .. command.Split(' ')]);

    private static void Check(string command, double predicted, double variance)
    {
        JsonNode result = Run(command);
        NearRelative(predicted, result.At("predicted"), 1e-6, command);
        NearRelative(Math.Sqrt(variance), result.At("standard_error"), 2e-5, command);
    }
}
