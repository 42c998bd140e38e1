namespace SimEngine.Pavement;

/// <summary>A part of every year, such as a month or the thaw.</summary>
/// <param name="section">
/// The pavement as it then is. Its moduli, Poisson's ratios, bonds and rutting coefficients may differ from those of
/// other seasons.
/// </param>
/// <param name="temperature">The asphalt's temperature, which its rutting needs. Frozen asphalt does not rut.</param>
public sealed class Season(PavementSection section, Expression? temperature = null)
{
    /// <summary>The pavement as it then is.</summary>
    public PavementSection Section => section;

    /// <summary>The asphalt's temperature.</summary>
    public Expression? Temperature => temperature;

    /// <summary>
    /// Its name in results. Seasons with one name, such as the quintiles of a month, are shown as one.
    /// </summary>
    public string? Name { get; init; }

    /// <summary>Its share of the traffic, as a fraction. If no season has one, they are equal.</summary>
    public Expression? Share { get; init; }
}
