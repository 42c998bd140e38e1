using System.Text.Json.Nodes;
using SimEngine.Kernels.Random;
using SimEngine.Pavement;

namespace SimEngine.Tests.PavementMe;

public sealed class CalibrationTests : Scratch
{
    // The appendix's Tables 2, 6, 14, 15, 16 and 18, and the coefficients recomputed from them.
    [Theory]
    [InlineData("quadratic", "0.404844,3.837465 9.44674,9.674352 20.32634,16.40046 67.45885,29.95126", 3.42762, 0.73442,
        -0.0050568)]
    [InlineData("power", "0.0996,1.9991 0.6976,2.625 4.944,7.8145 34.1645,16.6353", 4.038, 0.3825)]
    [InlineData(
        "power", "0.0457,0.0337 0.1438,0.0627 0.2392,0.0883 0.3465,0.1272 0.4342,0.1498 0.7356,0.0853", 0.1586, 0.4576)]
    [InlineData("power", "0.0177,0.0138 0.07,0.0301 0.1282,0.032 0.1593,0.0514", 0.1166, 0.5292)]
    [InlineData(
        "power", "0.0087,0.013 0.0784,0.0419 0.1209,0.0447 0.1709,0.0656 0.2121,0.0878 0.3267,0.0906", 0.1723, 0.5514)]
    [InlineData("linear", "0.0916,26.1 84.3,94.9 169,133.2 200,171.3", 29.13, 0.681)]
    public void The_appendixs_groups_give_its_equations(string form, string groups, params double[] coefficients)
    {
        JsonNode result = RunJson("calibrate", Write("t.csv", $"predicted,se\n{groups.Replace(' ', '\n')}"), "--sd",
            "se", "--equation", form);
        Assert.All(coefficients.Index(), c =>
        {
            double lastDigit = Math.Pow(10, -c.Item.ShowExactly().Split('.')[1].Length);
            Near(c.Item, result.At($"coefficients.{c.Index}"), lastDigit / 2);
        });
    }

    [Fact]
    public void Table_10_gives_eq_9_once_its_floor_and_ceiling_are_fixed()
    {
        double[] logarithms = [-2.65476, -1.4756, -0.41277, 0.427707, 1.561249],
        errors = [204.83, 200.158, 702.8633, 1104.719, 2497.457];
        var equation = StandardErrorEquation.Fit(
            logarithms.Select(x => Math.Pow(10, x)).Zip(errors), EquationForm.Logistic, new(200, 2500));
        Near(1.07, equation.Coefficients[2], 0.005);
        Near(2.165, equation.Coefficients[3], 0.0005);
    }

    [Fact]
    public void A_free_logistic_curve_is_recovered_and_its_formula_is_the_same_curve()
    {
        var equation = StandardErrorEquation.Fit(
            new[] { 0.01, 0.1, 0.5, 2, 5, 20, 90 }.Select(
                x => (x, 0.5 + (12 / (1 + Math.Exp(1.308 - (2.949 * Math.Log10(x))))))),
            EquationForm.Logistic);
        Assert.All(new[] { 0.5, 12, 1.308, 2.949 }.Zip(equation.Coefficients),
            pair => NearRelative(pair.First, pair.Second, 1e-3));
        NearRelative(
            equation.At(3), Distress.Custom.About(3, new() { StandardError = equation.Formula() }).StandardError, 1e-5);
    }

    [Fact]
    public void Groups_have_their_statistics_by_hand()
    {
        JsonNode result = RunJson(
            "calibrate", Write("t.csv", "predicted,measured\n1,0\n1,2\n1,4\n5,1\n7,9\n6,5\n"), "--edge", "5",
            "--equation", "linear");
        Assert.Equal(
            [3, 1, 2, 2], new[] { "count", "predicted", "measured", "sd" }.Select(key => result.At($"groups.0.{key}")));
        Near(Math.Sqrt(21 / 3.0), result.At("groups.1.rms_error"), 1e-12);
        Near(0.4, result.At("coefficients.1"), 1e-12);
        Near(0, result.At("bias.value"), 1e-12);
        Near(5.0 / 6, result.At("coverage.0.reached"), 1e-12);
    }

    [Fact]
    public void Normal_errors_give_back_their_equation_and_the_promised_shares()
    {
        const int Points = 4000;
        var fit = StandardErrorCalibration.Fit(new NormalStream(1).Draw(0, Points, 1)
            .Select((z, i) => (X: 10.0 * (1 + (i % 5)), Z: z[0]))
            .Select(p => new FieldPoint(p.X, p.X + (0.5 * Math.Sqrt(p.X) * p.Z))));
        Assert.Equal(5, fit.Groups.Count);

        // Each group's ln(sd) has a variance of 1/(2n), and the slope follows from the spread of ln x.
        double[] x = [.. fit.Groups.Select(group => Math.Log(group.X))];
        double error = Math.Sqrt(5.0 / (2 * Points) / x.Sum(t => Math.Pow(t - x.Average(), 2)));
        Near(0.5, fit.Equation.Coefficients[1], StandardErrors * error);

        // The width of a percentile interval from 1000 resamples, of groups this size, is good to about 4%.
        NearRelative(2 * 1.96 * error, fit.CoefficientIntervals[1].Upper - fit.CoefficientIntervals[1].Lower,
            StandardErrors * 0.04);
        Near(0.9, fit.CoverageAt(0.9).Reached, StandardErrors * Math.Sqrt(0.09 / Points));
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void A_spread_that_is_only_the_predictions_own_is_warned_of() => Assert.Contains(
        StandardErrorCalibration.Fit(
            Enumerable.Range(1, 60).Select(i => new FieldPoint(i, i + (0.1 * (i % 3)) - 0.1))).Warnings,
        warning => warning.Contains("--spread error"));

    [Fact]
    public void Bias_and_skewed_errors_are_warned_of()
    {
        var fit = StandardErrorCalibration.Fit(
            new NormalStream(1).Draw(0, 500, 1).Select((z, i) => new FieldPoint(1 + i, (1 + i) * Math.Exp(z[0]))));
        Assert.Collection(
            fit.Warnings, bias => Assert.Contains("too low", bias), shape => Assert.Contains("not normal", shape));
        Assert.Equal(["biased-predictions", "poor-fit"], fit.CodedWarnings.Select(warning => warning.Code));
    }

    [Theory]
    [InlineData("1,1\n2,2\n3,4\n9,9\n", "The group from 5 up has 1 point", "--edge", "5")]
    [InlineData("1,1\n2,2\n3,4\n9,9\n", "a standard deviation needs 2 or more")]
    [InlineData("1,1\n2,-2\n3,4\n9,9\n", "line 3 (column measured): The value is -2")]
    [InlineData("1,1\n2,2\n7,4\n9,9\n", "needs 3 groups", "--edge", "5", "--equation", "quadratic")]
    [InlineData("0,1\n0,2\n7,4\n9,9\n", "prediction above 0", "--edge", "5", "--equation", "power")]
    public void Bad_input_is_refused(string rows, string words, params string[] options) =>
        Refused(words, ["calibrate", Write("t.csv", $"predicted,measured\n{rows}"), .. options]);
}
