namespace SimEngine.Pavement;

/// <summary>
/// Replacements for the coefficients of a layer's permanent strain after N passes at the resilient strain ε, by
/// Dinegdae, Ahmed and Erlingsson (2023). Asphalt (eq. 12): factor × T^temperature exponent × N^passes exponent × ε,
/// with T in °C. Unbound layers (eq. 13): factor × N^(strain coefficient × ε) × ε.
/// </summary>
public sealed record RuttingCoefficients
{
    /// <summary>The default is 0.03 for asphalt and 3 for unbound layers. A layer with 0 does not rut.</summary>
    public Expression? Factor { get; init; }

    /// <summary>For asphalt only. The default is 1.85.</summary>
    public Expression? TemperatureExponent { get; init; }

    /// <summary>For asphalt only. The default is 0.27.</summary>
    public Expression? PassesExponent { get; init; }

    /// <summary>
    /// For unbound layers only. The default is 100 for a base, 200 for a subbase and 250 for a subgrade.
    /// </summary>
    public Expression? StrainCoefficient { get; init; }

    /// <summary>Both models in one form: scale × ε × N^(exponent + slope × ε).</summary>
    internal (Expression Scale, Expression Exponent, Expression Slope) Law(Material material, Func<Expression> celsius)
    {
        bool asphalt = material == Material.Asphalt;
        if ((asphalt ? StrainCoefficient : TemperatureExponent ?? PassesExponent) is { } misplaced)
        {
            throw new InputException(
                asphalt ? "Asphalt has no strain coefficient; it has a factor, a temperature exponent and a "
                    + "passes exponent."
                    : "An unbound layer has no temperature or passes exponent; it has a factor and a strain "
                        + "coefficient.",
                misplaced);
        }

        Expression factor = Domain.NotNegative(Factor ?? (asphalt ? 0.03 : 3), "The rutting factor");
        return asphalt
            ? (factor * Functions.Pow(
                celsius(), Domain.Finite(TemperatureExponent ?? 1.85, "The temperature exponent")),
                Domain.Positive(PassesExponent ?? 0.27, "The passes exponent"), 0)
            : (factor, 0, Domain.Positive(
                StrainCoefficient ?? material switch { Material.Base => 100, Material.Subbase => 200, _ => 250 },
                "The strain coefficient"));
    }
}
