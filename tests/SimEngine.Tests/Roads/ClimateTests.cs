using SimEngine.Pavement;

namespace SimEngine.Tests.Roads;

/// <summary>Expected values are the equations worked out in Python.</summary>
public class ClimateTests
{
    private static readonly MasterCurve Curve = new()
    {
        Minimum = 40,
        Maximum = 22_000,
        Beta = -0.9,
        Gamma = -0.5,
        ActivationEnergy = 2e5,
        ReferenceTemperature = 20,
    };

    private static readonly WitczakMix Mix = new()
    {
        Passing200 = 5,
        Retained4 = 48,
        Retained38 = 22,
        Retained34 = 2,
        AirVoids = 7,
        BinderVolume = 11,
        ViscosityIntercept = 10.98,
        ViscositySlope = -3.68,
    };

    private static IEnumerable<ModulusTest> Tests =>
        from temperature in new double[] { 4, 21, 37 }
        from frequency in new[] { 0.1, 1, 10, 25 }
        select new ModulusTest(temperature, frequency, Curve.Modulus(temperature, frequency).AtMeans());

    /// <summary>LTPP's example: 9,770 MPa at 10 °C has the factor 0.587 at 21 °C.</summary>
    [Fact]
    public void A_modulus_is_corrected_from_its_reference_temperature()
    {
        Near(0.587, AsphaltModulus.FromReference(9770, 10, 21).AtMeans() / 9770, 6e-4);
        Near(0.587, AsphaltModulus.FromReference(1, 50, 69.8, units: UnitSystem.US).AtMeans(), 6e-4);
    }

    [Fact]
    public void A_master_curve_shifts_by_Arrhenius() =>
        NearRelative(2132.2620158, Curve.Modulus(35, 10).AtMeans(), 1e-9);

    [Theory]
    [InlineData(70, 736794.569)]
    [InlineData(110, 162312.687)]
    [InlineData(-10, 2678459.11)]
    public void Witczaks_equation_holds_in_both_units_up_to_a_glassy_binder(double fahrenheit, double psi)
    {
        NearRelative(psi, Mix.Modulus(fahrenheit, 10, UnitSystem.US).AtMeans(), 1e-7);
        NearRelative(psi / 145.0377377, Mix.Modulus((fahrenheit - 32) / 1.8, 10).AtMeans(), 1e-7);
    }

    [Fact]
    public void A_grading_as_fractions_or_as_the_shares_that_pass_is_refused()
    {
        Assert.Throws<InputException>(() => (Mix with { AirVoids = 0.07 }).Modulus(20, 10));
        Assert.Throws<InputException>(() => (Mix with { Retained38 = 78, Retained34 = 98 }).Modulus(20, 10));
    }

    [Fact]
    public void The_frequency_is_one_over_the_loading_time()
    {
        NearRelative(20 / 0.25, AsphaltModulus.Frequency(72, 50).AtMeans(), 1e-12);
        NearRelative(26.8224 / 0.2508, AsphaltModulus.Frequency(60, 2, UnitSystem.US).AtMeans(), 1e-12);
    }

    /// <summary>68 °F at 2 in gives 68 (1 + 1/6) - 34/6 + 6 = 79.667 °F.</summary>
    [Fact]
    public void The_asphalt_is_warmer_than_the_air()
    {
        NearRelative(239.0 / 3, AsphaltTemperature.FromAir(68, 2, UnitSystem.US).AtMeans(), 1e-12);
        NearRelative(((239.0 / 3) - 32) / 1.8, AsphaltTemperature.FromAir(20, 50.8).AtMeans(), 1e-12);
    }

    [Fact]
    public void Quintiles_are_the_middles_of_five_equal_parts() => Assert.All(
        AsphaltTemperature.Quintiles(10, 4).Index(),
        one => Near(0.1 + (0.2 * one.Index), Phi((one.Item.AtMeans() - 10) / 4), 1e-5));

    [Fact]
    public void A_fit_recovers_the_curve_that_made_its_tests()
    {
        var fit = new MasterCurveFit(Tests);
        Assert.All(
            [
                (40, fit.Curve.Minimum), (22_000, fit.Curve.Maximum), (-0.9, fit.Curve.Beta),
                (2e5, fit.Curve.ActivationEnergy),
            ],
            ((double Truth, Expression Found) one) => NearRelative(one.Truth, one.Found.AtMeans(), 1e-5));
        Assert.Empty(fit.Warnings);
    }

    [Fact]
    public void A_known_shelf_is_held_and_the_rest_fit_round_it()
    {
        var fit = new MasterCurveFit(Tests, minimum: 10);
        NearRelative(10, fit.Curve.Minimum.AtMeans(), 1e-12);
        Assert.InRange(fit.RelativeError, 1e-4, 0.02);
    }

    [Fact]
    public void A_result_says_when_a_fit_is_poor_or_is_used_far_beyond_its_tests()
    {
        var fit = new MasterCurveFit(Tests);
        var scattered = new MasterCurveFit(
            Tests.Select((test, i) => test with { Modulus = test.Modulus * (i % 2 == 0 ? 1 : 2.5) }));
        Assert.Empty(CodesAt(fit, 30));
        Assert.Equal([Codes.OutsideCalibration], CodesAt(fit, -10));
        Assert.Equal([Codes.PoorFit], CodesAt(scattered, 30));

        static string[] CodesAt(MasterCurveFit fit, double temperature) =>
            CodesOf(Problem.FailsWhen(fit.Modulus(temperature, 10) * Standard("x") > 1000).Solve(new Form()));
    }
}
