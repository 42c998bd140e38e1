using SimEngine.Pavement.Climate;

namespace SimEngine.Pavement;

/// <summary>One result of a dynamic modulus test.</summary>
/// <param name="Temperature">In °C or °F.</param>
/// <param name="Frequency">In Hz.</param>
/// <param name="Modulus">In MPa or psi.</param>
public readonly record struct ModulusTest(double Temperature, double Frequency, double Modulus);

/// <summary>A <see cref="MasterCurve"/> at 20 °C that is fitted to tests, by least squares in log E.</summary>
/// <remarks>
/// Tests seldom reach either shelf. So unless they are given, the minimum is kept from 1 to 1,000 MPa and the maximum
/// below 60,000 MPa.
/// </remarks>
public sealed class MasterCurveFit
{
    private const double ReferenceCelsius = 20, PoorError = 0.25;

    // In decades of the reduced frequency.
    private const double SafeExtrapolation = 1;

    /// <summary>Fits the curve.</summary>
    /// <param name="tests">
    /// At least 8, at 2 temperatures or more that are 10 °C apart, and 2 frequencies or more.
    /// </param>
    /// <param name="units">The units of their temperatures and moduli.</param>
    /// <param name="minimum">The lower shelf, if it is known.</param>
    /// <param name="maximum">The upper shelf, if it is known.</param>
    /// <exception cref="InputException">The tests cannot give a curve.</exception>
    public MasterCurveFit(
        IEnumerable<ModulusTest> tests, UnitSystem units = UnitSystem.SI, double? minimum = null,
        double? maximum = null)
    {
        Tests = [.. tests];
        Check(units, minimum, maximum);
        double megapascal = units.Psi() / UnitSystem.SI.Psi();
        Interval lower = LogRange(minimum, megapascal, Math.Min(1000 * megapascal, Tests.Min(test => test.Modulus)));
        Interval upper = LogRange(maximum, Tests.Max(test => test.Modulus), 6e4 * megapascal);
        Sigmoid best = Sigmoid.Fit([.. Tests.Select(test => Reduced(test, units))], lower, upper);
        Curve = new()
        {
            Minimum = Math.Pow(10, best.Lower),
            Maximum = Math.Pow(10, best.Upper),
            Beta = best.Beta,
            Gamma = best.Gamma,
            ActivationEnergy = best.Energy,
            ReferenceTemperature =
                units == UnitSystem.SI ? ReferenceCelsius : UnitSystem.SI.Fahrenheit(ReferenceCelsius),
            Units = units,
        };
        RelativeError = Math.Log(10) * Math.Sqrt(best.SumOfSquares / Tests.Count);
        double[] tested =
            [.. Tests.Select(test => Curve.LogReducedFrequency(test.Temperature, test.Frequency).AtMeans())];
        Tested = new(tested.Min(), tested.Max());
        Warnings = Caveats.None
            .WarnIf(
                RelativeError > PoorError,
                Codes.PoorFit,
                $"The master curve misses the tests by {(100 * RelativeError).Show(2)}% on average. "
                + "Are they of one mix?")
            .Coded;
    }

    /// <summary>The curve. Prefer <see cref="Modulus"/>, which warns where it goes far beyond the tests.</summary>
    public MasterCurve Curve { get; }

    /// <summary>The tests.</summary>
    public IReadOnlyList<ModulusTest> Tests { get; }

    /// <summary>The root mean square of the errors in ln E, which is about the relative error.</summary>
    public double RelativeError { get; }

    /// <summary>What to know before using it.</summary>
    public IReadOnlyList<Warning> Warnings { get; }

    /// <summary>The decimal logarithms of the reduced frequencies that the tests span.</summary>
    internal Interval Tested { get; }

    /// <summary>
    /// The modulus at a temperature, and a frequency in Hz. A result that uses it has the fit's warnings.
    /// </summary>
    public Expression Modulus(Expression temperature, Expression frequency) =>
        Curve.Modulus(temperature, frequency).CheckedBy(_ => [.. Warnings, Extrapolation(temperature, frequency)]);

    /// <summary>The doubt about a modulus that rests on a shelf which the tests do not fix, if there is one.</summary>
    internal Warning? Extrapolation(Expression temperature, Expression frequency)
    {
        double wanted = Curve.LogReducedFrequency(temperature, frequency).AtMeans();
        bool isSofter = wanted < Tested.Lower - SafeExtrapolation;
        return isSofter || wanted > Tested.Upper + SafeExtrapolation
            ? new(
                Codes.OutsideCalibration,
                $"The master curve is used over ten times {(isSofter ? "slower" : "faster")}, "
                + "in reduced frequency, than "
                + $"any test. The tests do not fix the moduli of the {(isSofter ? "hottest" : "coldest")} seasons.")
            : null;
    }

    private static Interval LogRange(double? known, double least, double most) => known is { } value
        ? new(Math.Log10(value), Math.Log10(value))
        : new(Math.Log10(Math.Min(least, most)), Math.Log10(most));

    private static Sigmoid.Point Reduced(ModulusTest test, UnitSystem units)
    {
        double kelvin = units.Celsius(test.Temperature).AtMeans() + MasterCurve.ZeroCelsius;
        double coldness = ((1 / kelvin) - (1 / (ReferenceCelsius + MasterCurve.ZeroCelsius))) / MasterCurve.GasConstant;
        return new(Math.Log10(test.Frequency), coldness, Math.Log10(test.Modulus));
    }

    private void Check(UnitSystem units, double? minimum, double? maximum)
    {
        Require.Between(Tests.Count, 8, 10_000, "The number of tests");
        double megapascal = units.Psi() / UnitSystem.SI.Psi(), degree = units == UnitSystem.SI ? 1 : 1.8;
        foreach (var (index, test) in Tests.Index())
        {
            double celsius = units.Celsius(test.Temperature).AtMeans();
            string? fault =
                celsius is not (>= -50 and <= 80)
                    ? $"The temperature is {test.Temperature.Show()} {units.TemperatureUnit()}"
                : test.Frequency is not (>= 1e-5 and <= 1e5) ? $"The frequency is {test.Frequency.Show()} Hz"
                : test.Modulus / megapascal is not (>= 1 and <= 6e4)
                    ? $"The modulus is {test.Modulus.Show()} {units.StressUnit()}"
                : null;
            if (fault is not null)
            {
                throw new InputException(
                    $"{fault}. Tests of asphalt are from -50 to 80 °C and 1e-5 to 1e5 Hz, and give 1 to 60,000 "
                    + "MPa; check "
                    + "the units.",
                    index);
            }
        }

        double stiffest = Tests.Max(test => test.Modulus), softest = Tests.Min(test => test.Modulus);
        string stress = units.StressUnit();
        Require.That(
            stiffest > 500 * megapascal, stiffest, "The greatest modulus", $"above 500 MPa; is it in {stress}?");
        Require.That(!(minimum <= 0 || minimum > softest), minimum ?? 0, "The minimum", "above 0 and below every test");
        Require.That(!(maximum < stiffest), maximum ?? 0, "The maximum", "above every test");
        double span = Tests.Max(test => test.Temperature) - Tests.Min(test => test.Temperature);
        if (span < 10 * degree || Tests.DistinctBy(test => test.Frequency).Count() < 2)
        {
            throw new InputException(
                "A master curve needs tests at temperatures 10 °C apart, and at several frequencies.");
        }
    }
}
