using System.Text.RegularExpressions;
using SimEngine.Pavement;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Pavements.Quantities;

/// <summary>What a number in a pavement measures, with the units in which it may be written.</summary>
internal sealed partial class Dimension
{
    private const double Gravity = 9.80665, PoundForce = 0.45359237 * Gravity, Psi = PoundForce / (0.0254 * 0.0254);

    // In mm, Pa, N, °C, years, Pa/mm, km/h and Hz. The first spelling is the one that messages give.
    private static readonly Unit[] Units =
    [
        new("length", 1, "mm|millimetres|millimeters"),
        new("length", 10, "cm|centimetres|centimeters"),
        new("length", 1000, "m|metre|metres|meter|meters"),
        new("length", 25.4, "in|inch|inches|\"|″|”"),
        new("length", 304.8, "ft|foot|feet"),
        new("stress", 1, "Pa|N/m2"),
        new("stress", 1e3, "kPa|kN/m2"),
        new("stress", 1e6, "MPa|N/mm2|MN/m2"),
        new("stress", 1e9, "GPa|kN/mm2"),
        new("stress", 1e5, "bar"),
        new("stress", Psi, "psi|lb/in2|lbf/in2"),
        new("stress", 1000 * Psi, "ksi"),
        new("force", 1, "N"),
        new("force", 1e3, "kN"),
        new("force", 1e6, "MN"),
        new("force", Gravity, "kg|kgf"),
        new("force", 1000 * Gravity, "tonne|tonnes|t"),
        new("force", PoundForce, "lb|lbs|lbf|pounds"),
        new("force", 1000 * PoundForce, "kip|kips"),
        new("temperature", 1, "°C|C|℃|degC|degreesC|Celsius"),
        new("temperature", 1 / 1.8, "°F|F|℉|degF|degreesF|Fahrenheit", Zero: 32),
        new("temperature", 1, "K|kelvin", Zero: 273.15),
        new("time", 1, "years|year|yrs|yr|y"),
        new("time", 1.0 / 12, "months|month"),
        new("temperature change", 1, "°C|C|℃|degC|K"),
        new("temperature change", 1 / 1.8, "°F|F|℉|degF"),
        new("shear stiffness", 1e6, "MPa/mm|N/mm3|GPa/m"),
        new("shear stiffness", 1e3, "MPa/m|MN/m3|kPa/mm"),
        new("shear stiffness", Psi / 25.4, "psi/in|pci|lb/in3"),
        new("speed", 1, "km/h|kph|kmh"),
        new("speed", 1.609344, "mph|mi/h"),
        new("speed", 3.6, "m/s"),
        new("frequency", 1, "Hz"),
    ];

    private readonly string kind;
    private readonly Func<UnitSystem, string> ownUnit;

    private Dimension(string kind, Func<UnitSystem, string> ownUnit) => (this.kind, this.ownUnit) = (kind, ownUnit);

    public static Dimension Length { get; } = new("length", UnitConversions.LengthUnit);

    public static Dimension Modulus { get; } = new("stress", UnitConversions.StressUnit);

    public static Dimension Pressure { get; } = new("stress", UnitConversions.PressureUnit);

    public static Dimension Load { get; } = new("force", UnitConversions.LoadUnit);

    public static Dimension Temperature { get; } = new("temperature", UnitConversions.TemperatureUnit);

    public static Dimension Years { get; } = new("time", _ => "years");

    public static Dimension TemperatureChange { get; } = new("temperature change", UnitConversions.TemperatureUnit);

    public static Dimension Bond { get; } =
        new("shear stiffness", units => $"{units.StressUnit()}/{units.LengthUnit()}");

    public static Dimension Speed { get; } = new("speed", units => units == UnitSystem.SI ? "km/h" : "mph");

    public static Dimension Frequency { get; } = new("frequency", _ => "Hz");

    /// <summary>Its units in words, such as "mm, cm or m".</summary>
    public string Choices => Wording.List(Own.Select(unit => unit.Symbol), "or");

    private IEnumerable<Unit> Own => Units.Where(unit => unit.Kind == kind);

    /// <summary>A number with a unit, such as 100 kN, in the units of a system. It is null for anything else.</summary>
    /// <param name="value">What was written.</param>
    /// <param name="dimension">What it measures; null if it is a plain number.</param>
    /// <param name="system">The system.</param>
    /// <param name="names">The study's own names, none of which is ever a unit.</param>
    public static double? Read(YamlValue value, Dimension? dimension, UnitSystem system, IEnumerable<string> names)
    {
        Match parts = NumberAndUnit().Match(Typography.Plain(value.AsQuantity()));
        if (!parts.Success || Typography.ReadNumber(parts.Groups["number"].Value) is not { } number)
        {
            return null;
        }

        string word = parts.Groups["unit"].Value;
        if (names.Contains(word))
        {
            throw value.Place.Error($"In '{value.AsText()}', '{word}' is also a name in this study, so it is not read "
                + $"as a unit. To multiply, write {number.Show(15)}*{word}.");
        }

        Unit? unit = Find(word, Units);
        if (dimension is null)
        {
            return unit is null ? null : throw value.Place.Error($"The value is {value.AsText()}; it takes no unit.");
        }

        string fault = unit is null ? "not a unit that SimEngine knows" : $"a unit of {unit.Kind}";
        return dimension.From(word, system)?.Invoke(number) ?? throw value.Place.Error(
            $"In '{Wording.Shorten(value.AsText())}', '{word}' is {fault}; it must be one of {dimension.kind}: "
            + $"{dimension.Choices}.");
    }

    public string UnitIn(UnitSystem system) => ownUnit(system);

    /// <summary>
    /// Turns numbers in some unit into those of a system. It is null if the word is none of its units.
    /// </summary>
    public Func<double, double>? From(string word, UnitSystem system)
    {
        Unit own = Find(ownUnit(system), Own)!;
        return Find(word, Own) is not { } unit ? null
            : unit == own ? number => number
            : number => ((number - unit.Zero) * (unit.Size / own.Size)) + own.Zero;
    }

    // Word processors offer three rings for a degree.
    private static Unit? Find(string word, IEnumerable<Unit> among)
    {
        string bare = string.Concat(word.Where(c => !" .^()".Contains(c))).Replace('º', '°').Replace('˚', '°');
        return among.FirstOrDefault(unit => unit.Spellings.Split('|').Contains(bare, StringComparer.OrdinalIgnoreCase));
    }

    // No formula has a letter straight after a number, so nothing that matches is one.
    [GeneratedRegex(@"^(?>(?<number>[-+]?[0-9.]+([eE][-+]?[0-9]+| *[*xX] *10\^\(?[-+]?[0-9]+\)?)?)) *"
        + @"(?<unit>[\p{L}°˚℃℉""″”][\p{L}0-9 ./^()]{0,20})$")]
    private static partial Regex NumberAndUnit();

    private sealed record Unit(string Kind, double Size, string Spellings, double Zero = 0)
    {
        public string Symbol => Spellings.Split('|')[0];
    }
}
