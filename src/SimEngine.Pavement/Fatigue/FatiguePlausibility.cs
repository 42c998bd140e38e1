namespace SimEngine.Pavement;

/// <summary>
/// Finds inputs to fatigue that are allowed but far outside practice, which nearly always means a slip of units. Each
/// is taken at the means, and one that is not given raises no doubt.
/// </summary>
internal static class FatiguePlausibility
{
    public static Warning? OfModulus(Expression? modulus, UnitSystem units) => Doubt(
        modulus?.AtMeans() * (UnitSystem.SI.Psi() / units.Psi()) is < 100 or > 50_000,
        $"The modulus is far outside practice for asphalt; is it in {units.StressUnit()}?");

    public static Warning? OfThickness(Expression? thickness, UnitSystem units) => Doubt(
        thickness?.AtMeans() / units.Inch() is < 0.4 or > 40,
        $"The thickness is far outside practice; is it in {units.LengthUnit()}?");

    public static Warning? OfStrain(Expression? strain) =>
        Doubt(strain?.AtMeans() > 0.005, "The strain is far outside practice; is it a plain ratio?");

    public static Warning? OfVoidsFilled(Expression share) => Doubt(
        share.AtMeans() is < 0.25 or > 0.95,
        "The air voids are far outside practice beside the binder volume; are both in percent?");

    public static Warning? OfGrowth(Expression? rate) =>
        Doubt(rate?.AtMeans() > 0.2, "The traffic grows by over 20% a year; is the growth a fraction?");

    private static Warning? Doubt(bool applies, string message) =>
        applies ? new(Codes.ImplausibleInput, message) : null;
}
