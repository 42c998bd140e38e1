using static SimEngine.Functions;

namespace SimEngine.Pavement;

/// <summary>
/// The asphalt's modulus at a temperature. See also <see cref="MasterCurve"/> and <see cref="WitczakMix"/>.
/// </summary>
public static class AsphaltModulus
{
    /// <summary>A modulus at another temperature than it was measured at: E 10^(-slope (T - reference)).</summary>
    /// <param name="modulus">The modulus at the reference temperature.</param>
    /// <param name="reference">That temperature.</param>
    /// <param name="temperature">The temperature that is wanted.</param>
    /// <param name="slope">
    /// The fall of log10 E for one degree of the units. The default is LTPP's 0.021 for 1 °C.
    /// </param>
    /// <param name="units">The units of the temperatures.</param>
    public static Expression FromReference(
        Expression modulus, Expression reference, Expression temperature, Expression? slope = null,
        UnitSystem units = UnitSystem.SI)
    {
        Expression perDegree = slope is null
            ? UsualSlope(units)
            : Domain.AtMeans(slope, "The slope", "from 0 to 0.1, such as 0.021", mean => mean is >= 0 and <= 0.1);
        return modulus * Pow(10, perDegree * (reference - temperature));
    }

    /// <summary>
    /// The frequency of a passing wheel in Hz, as one over its loading time, which is (200 mm + depth)/speed.
    /// </summary>
    /// <param name="speed">In km/h or mph.</param>
    /// <param name="depth">Below the surface, usually to a third of the layer.</param>
    /// <param name="units">The units of both.</param>
    public static Expression Frequency(Expression speed, Expression depth, UnitSystem units = UnitSystem.SI)
    {
        double millimetresInHour = units == UnitSystem.SI ? 1e6 : 1.609344e6;
        Expression millimetres = Domain.NotNegative(depth, "The depth") * (25.4 / units.Inch());
        return Domain.Positive(speed, "The speed") * (millimetresInHour / 3600) / (200 + millimetres);
    }

    /// <summary>LTPP's fall of log10 E for one degree (Lukanen, Stubstad and Briggs 2000).</summary>
    internal static double UsualSlope(UnitSystem units) => units == UnitSystem.SI ? 0.021 : 0.021 / 1.8;
}
