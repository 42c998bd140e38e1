namespace SimEngine.Pavement;

/// <summary>The units of a pavement's inputs and results.</summary>
public enum UnitSystem
{
    /// <summary>
    /// Lengths in mm, moduli and stresses in MPa, axle loads in kN, tyre pressures in kPa, temperatures in °C.
    /// </summary>
    SI,

    /// <summary>
    /// Lengths in inches, moduli, stresses and tyre pressures in psi, axle loads in kips, temperatures in °F.
    /// </summary>
    US,
}

/// <summary>The conversions that the models need. The elastic solution itself holds in any consistent units.</summary>
internal static class UnitConversions
{
    public const double KilonewtonsInKip = 4.4482216152605;

    public static string LengthUnit(this UnitSystem units) => units == UnitSystem.SI ? "mm" : "in";

    public static string StressUnit(this UnitSystem units) => units == UnitSystem.SI ? "MPa" : "psi";

    public static string PressureUnit(this UnitSystem units) => units == UnitSystem.SI ? "kPa" : "psi";

    public static string LoadUnit(this UnitSystem units) => units == UnitSystem.SI ? "kN" : "kip";

    public static string TemperatureUnit(this UnitSystem units) => units == UnitSystem.SI ? "°C" : "°F";

    public static double Inch(this UnitSystem units) => units == UnitSystem.SI ? 25.4 : 1;

    /// <summary>The kilonewtons in one unit of load.</summary>
    public static double Kilonewtons(this UnitSystem units) => units == UnitSystem.SI ? 1 : KilonewtonsInKip;

    /// <summary>One pound per square inch, as a modulus.</summary>
    public static double Psi(this UnitSystem units) => units == UnitSystem.SI ? 0.006894757293168361 : 1;

    public static Expression PressureAsStress(this UnitSystem units, Expression pressure) =>
        units == UnitSystem.SI ? pressure / 1000 : pressure;

    public static Expression Celsius(this UnitSystem units, Expression temperature) =>
        units == UnitSystem.SI ? temperature : (temperature - 32) / 1.8;

    public static Expression Fahrenheit(this UnitSystem units, Expression temperature) =>
        units == UnitSystem.US ? temperature : (1.8 * temperature) + 32;
}
