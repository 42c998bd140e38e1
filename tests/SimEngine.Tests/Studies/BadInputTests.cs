namespace SimEngine.Tests.Studies;

public class BadInputTests
{
    private const string Good = """
        variables:
          R: {distribution: lognormal, mean: 200, sd: 20}
          h: {distribution: normal, mean: 100, cv: 10%}
        correlations:
          - [R, h, 0.3]
        formulas:
          limit: R/10
          margin: limit - rut
        pavement:
          layers:
            - {material: asphalt, thickness: h, modulus: 4000, poisson: 0.35}
            - {material: subgrade, modulus: 100, poisson: 0.4}
          floor_depth: 3000
          temperature: 10
          tyres: {count: 2, spacing: 340, pressure: 800}
          traffic:
            - {axle_load: 80, passes: 1e6}
          responses:
            eps: {quantity: strain_zz, x: 0, y: 0, depth: h, layer: 2}
        failure: margin <= 0
        analyses:
          - {method: monte-carlo, samples: 1e3}
          - {method: pavement-me}
        """;

    [Fact]
    public void The_study_that_the_mistakes_are_made_in_is_good() =>
        Assert.Equal(2, ReadStudy(Good, "s.yaml").Analyses.Count);

    [Theory]
    [InlineData("correlations", "corelations", 4, "Did you mean 'correlations'?")]
    [InlineData("sd: 20", "std: 20", 2, "Did you mean 'sd'?")]
    [InlineData("lognormal", "log-normal", 2, "Did you mean 'lognormal'?")]
    [InlineData("sd: 20", "sd: 20, shape: 2", 2, "'shape' is unknown")]
    [InlineData("sd: 20", "sd: 20, log_sd: 2", 2, "either the mean")]
    [InlineData("sd: 20", "sd: 20, cv: 10%", 2, "not both")]
    [InlineData(", sd: 20", "", 2, "give sd or cv")]
    [InlineData("sd: 20", "sd: -20", 2, "is -20; it must be 0 or more")]
    [InlineData("sd: 20", "sd: ", 2, "'sd' is empty")]
    [InlineData("sd: 20", "sd: 20,5", 2, "decimal comma")]
    [InlineData("sd: 20", "sd: 20 MPa", 2, "not a number")]
    [InlineData("sd: 20", "sd: .inf", 2, "not a number")]
    [InlineData("sd: 20", "sd: 20, upper: -1", 2, "no probability")]
    [InlineData("sd: 20", "sd: 0, lower: 300", 2, "no probability")]
    [InlineData("sd: 20", "sd: 20, lower: 5, upper: 4", 2, "above the lower bound")]
    [InlineData("mean: 200", "mean: -200", 2, "is -200; it must be above 0")]
    [InlineData("lognormal", "gev, shape: 0.5", 2, "below 0.5")]
    [InlineData("lognormal, mean: 200, sd: 20", "gev, mean: 200, sd: 0, shape: wide", 2, "is unknown")]
    [InlineData("mean: 100", "mean: 0", 3, "give sd instead")]
    [InlineData("  h: {", "  R: {", 3, "already on line 2")]
    [InlineData("  h: {", "  2h: {", 3, "cannot be a name")]
    [InlineData("  h: {", " h: {", 3, "not valid YAML")]
    [InlineData("0.3]", "1.3]", 5, "is 1.3; it must be above -1 and below 1")]
    [InlineData("0.3]", "0,3]", 5, "decimal comma")]
    [InlineData("sd: 20", "cv: 1000", 5, "For 1000 percent")]
    [InlineData("0.3]", "0.999]", 5, "below 0.9975")]
    [InlineData("0.3]", "0.3]\n  - [h, R, 0.3]", 6, "given twice")]
    [InlineData("[R, h", "[R, R", 5, "two different variables")]
    [InlineData("[R, h", "[R, limit", 5, "only variables")]
    [InlineData("[R, h", "[R, H", 5, "Did you mean 'h'?")]
    [InlineData("R/10", "r/10", 7, "Did you mean 'R'?")]
    [InlineData("R/10", "", 7, "'limit' is empty")]
    [InlineData("R/10", "margin", 7, "limit -> margin -> limit")]
    [InlineData("  limit:", "  rut:", 7, "also defined on line 9")]
    [InlineData("modulus: 4000", "modulus: 4000 + margin", 9, "rut -> margin -> rut")]
    [InlineData("modulus: 4000", "modulus: max(R, 4000)", 11, "in quotes")]
    [InlineData("thickness: h,", "thickness: h - 150,", 11, "is -50 with the variables at their means")]
    [InlineData("thickness: h, ", "", 11, "has no thickness")]
    [InlineData("modulus: 100", "thickness: 9, modulus: 100", 12, "must have none")]
    [InlineData("poisson: 0.4", "poisson: 0.6", 12, "from 0 to 0.5")]
    [InlineData(
        "poisson: 0.4", "poisson: 0.4, rutting: {passes_exponent: 1}", 12, "factor, strain_coefficient and model")]
    [InlineData("floor_depth: 3000", "floor_depth: 90", 13, "below the top of the last layer")]
    [InlineData("temperature: 10", "temperature: -5", 14, "0 °C or more")]
    [InlineData("  temperature: 10\n", "", 9, "'temperature' is missing")]
    [InlineData("count: 2", "count: 3", 15, "from 1 to 2")]
    [InlineData("spacing: 340, ", "", 15, "'spacing' is missing")]
    [InlineData("axle_load: 80", "axle_load: 0", 17, "above 0")]
    [InlineData(", layer: 2", "", 19, "give the layer as 1 or 2")]
    [InlineData("depth: h,", "depth: 50,", 19, "to be in layer 2")]
    [InlineData("margin <= 0", "margin", 20, "a comparison")]
    [InlineData("failure: margin <= 0\n", "", 21, "needs a failure condition")]
    [InlineData("monte-carlo", "montecarlo", 22, "Did you mean 'monte-carlo'?")]
    [InlineData("monte-carlo, samples: 1e3", "sweep, vary: h, to: 120, step: 5", 22, "'from' is missing")]
    [InlineData("monte-carlo", "form", 22, "'samples' is unknown")]
    [InlineData("1e3", "10.5", 22, "a whole number")]
    [InlineData("1e3", "1e3, target_cv: 5", 22, "below 1")]
    [InlineData("1e3", "1e3, statistics: [ruts]", 22, "Did you mean 'rut'?")]
    [InlineData("1e3", "1e3, statistics: [eps], surrogate: ccd", 22, "does not give 'eps'")]
    [InlineData("1e3", "1e3, surrogate: {spread: 0}", 22, "from 0.01 to 8")]
    [InlineData("margin <= 0", "eps < -1e-3", 23, "upper limit on the rut")]
    [InlineData("pavement-me}", "pavement-me}\n---\nseed: 2", 24, "second document")]
    public void A_mistake_is_refused_with_its_file_line_and_cause(string right, string wrong, int line, string cause)
    {
        Assert.Contains(right, Good);
        string message =
            Assert.Throws<InputException>(() => ReadStudy(Good.Replace(right, wrong), "s.yaml")).Message;
        Assert.Matches($@"^s\.yaml, line {line}\b", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("modulus: 4000", "modulus: 4e9", "modulus of layer 1")]
    [InlineData("thickness: h,", "thickness: h, rutting: {factor: 30},", "The rut is")]
    [InlineData(
        "failure:", "fatigue: {model: asphalt-institute, air_voids: 0.05, binder_volume: 11%}\nfailure:", "voids")]
    [InlineData("pressure: 800", "pressure: 0.8", "tyre pressure")]
    [InlineData("axle_load: 80", "axle_load: 80000", "contact radius")]
    [InlineData("axle_load: 80", "axle_load: 18", "axle load is 18 kN, outside the usual 30 to 400")]
    [InlineData("passes: 1e6", "passes: 2.000", "traffic is 2 passes")]
    [InlineData("margin <= 0", "rut > 450", "limit on the rut is 450 mm")]
    [InlineData("margin <= 0", "rut < 15", "fails when the rut is small")]
    [InlineData("spacing: 340", "spacing: 13.5", "tyre spacing")]
    [InlineData("temperature: 10", "temperature: 293", "temperature")]
    [InlineData("temperature: 10", "temperature: 50\n  units: us", "modulus of layer 2")]
    public void A_slip_of_units_warns(string right, string wrong, string doubt)
    {
        Assert.Empty(ReadStudy(Good, "s.yaml").Warnings);
        Assert.Contains(
            ReadStudy(Good.Replace(right, wrong).Replace("pavement-me", "form"), "s.yaml").Warnings,
            warning => warning.Message.Contains(doubt));
    }
}
