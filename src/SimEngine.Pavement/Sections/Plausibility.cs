namespace SimEngine.Pavement;

/// <summary>
/// Finds inputs that are allowed but far outside practice, which nearly always means a slip of units.
/// </summary>
internal static class Plausibility
{
    private const double PsiInMegapascal = 145.0377;

    /// <summary>A warning for each doubtful input, taken at the means.</summary>
    public static IEnumerable<string> Doubts(
        PavementSection section, TrafficPhase[] traffic, Expression? temperature, RutDepth? rut)
    {
        bool si = section.Units == UnitSystem.SI;
        double millimetre = section.Units.Inch() / 25.4, megapascal = si ? 1 : PsiInMegapascal;
        string length = section.Units.LengthUnit(), stress = si ? "MPa" : "psi";
        double radius = section.Tyres.Radius(traffic[0].AxleLoad, section.Units).AtMeans();
        IEnumerable<string?> doubts =
        [
            .. section.Layers.Select((layer, i) =>
                Outside(layer.Modulus, $"The modulus of layer {i + 1}", 5 * megapascal, 2e5 * megapascal, stress)),
            .. section.Layers.Select((layer, i) =>
                Outside(layer.Thickness, $"The thickness of layer {i + 1}", 10 * millimetre, 1e4 * millimetre, length)),
            Outside(section.Tyres.Pressure, "The tyre pressure", si ? 150 : 20, si ? 3000 : 400, si ? "kPa" : "psi"),
            Outside(
                radius,
                "The tyres' contact radius, from the first axle load,",
                25 * millimetre,
                500 * millimetre,
                length),
            Outside(
                section.Tyres.Count == 2 ? section.Tyres.Spacing : null,
                "The tyre spacing",
                radius,
                3000 * millimetre,
                length),
            Outside(temperature, "The temperature", si ? 0 : 32, si ? 70 : 160, si ? "°C" : "°F"),
            Outside(rut?.Total, "The rut", 0, 100 * millimetre, length) is { } deep
                ? $"{deep} The rutting equations do not hold for so large a strain."
                : null,
        ];
        return doubts.OfType<string>();
    }

    private static string? Outside(Expression? input, string what, double least, double most, string unit) =>
        input?.AtMeans() is { } value && !(value >= least && value <= most)
            ? $"{what} is {value.Show(4)} {unit}, outside the usual {least.Show(2)} to {most.Show(3)}; check the units."
            : null;
}
