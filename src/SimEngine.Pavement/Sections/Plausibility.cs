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
        string length = section.Units.LengthUnit(), stress = section.Units.StressUnit();
        double[] radii = Expression.AtMeans(
            traffic.Select(phase => section.Tyres.Radius(phase.AxleLoad, section.Units)));
        double radius = radii.Max();
        IEnumerable<string?> doubts =
        [
            .. section.Layers.Select((layer, i) =>
                Outside(layer.Modulus, $"The modulus of layer {i + 1}", 5 * megapascal, 2e5 * megapascal, stress)),
            .. section.Layers.Select((layer, i) =>
                Outside(layer.Thickness, $"The thickness of layer {i + 1}", 10 * millimetre, 1e4 * millimetre, length)),
            Outside(
                section.Tyres.Pressure, "The tyre pressure", si ? 150 : 20, si ? 3000 : 400,
                section.Units.PressureUnit()),
            Outside(
                radius,
                "The tyres' contact radius, from the heaviest axle load,",
                25 * millimetre,
                500 * millimetre,
                length)
            ?? Outside(
                radii.Min(),
                "The tyres' contact radius, from the lightest axle load,",
                10 * millimetre,
                500 * millimetre,
                length),
            Outside(
                section.Tyres.Count == 2 ? section.Tyres.Spacing : null,
                "The tyre spacing",
                Math.Min(radius, 500 * millimetre),
                3000 * millimetre,
                length),
            Outside(temperature, "The temperature", si ? 0 : 32, si ? 60 : 140, section.Units.TemperatureUnit()),
            Outside(
                rut is null ? null : (Expression)traffic.Max(phase => phase.AxleLoad.AtMeans()),
                "The heaviest axle load",
                si ? 30 : 7,
                si ? 400 : 90,
                section.Units.LoadUnit()),
            Outside(
                rut is null ? null : (Expression)traffic.Sum(phase => phase.Passes.AtMeans()),
                "The traffic",
                1000,
                1e10,
                "passes"),
            OfRut(rut?.Total, "The rut", section.Units) is { } deep
                ? $"{deep} The rutting equations do not hold for so large a strain."
                : null,
        ];
        return doubts.OfType<string>();
    }

    /// <summary>The same for one depth of rut.</summary>
    public static string? OfRut(Expression? depth, string what, UnitSystem units) =>
        Outside(depth, what, 0, units.Inch() * 100 / 25.4, units.LengthUnit());

    private static string? Outside(Expression? input, string what, double least, double most, string unit) =>
        input?.AtMeans() is { } value && !(value >= least && value <= most)
            ? $"{what} is {value.Show(4)} {unit}, outside the usual {Rough(least)} to {Rough(most)}; check the units."
            : null;

    private static string Rough(double bound) => (Wording.ReadNumber(bound.Show(2)) ?? bound).Show();
}
