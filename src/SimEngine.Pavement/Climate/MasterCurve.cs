using static SimEngine.Functions;

namespace SimEngine.Pavement;

/// <summary>
/// The asphalt's modulus at any temperature and frequency, as AASHTO R 84 writes it: log E = log minimum +
/// (log maximum - log minimum)/(1 + exp(β + γ log f_r)), with log f_r = log f + (Ea/19.14714)(1/T - 1/T_ref) in kelvin.
/// </summary>
public sealed record MasterCurve
{
    /// <summary>The gas constant times ln 10, in J/(mol K).</summary>
    internal const double GasConstant = 19.14714;

    internal const double ZeroCelsius = 273.15;

    /// <summary>The modulus that very slow loads approach.</summary>
    public required Expression Minimum { get; init; }

    /// <summary>The modulus that very fast loads approach.</summary>
    public required Expression Maximum { get; init; }

    /// <summary>β, which moves the curve along the frequencies.</summary>
    public required Expression Beta { get; init; }

    /// <summary>γ, which is negative and gives its steepness.</summary>
    public required Expression Gamma { get; init; }

    /// <summary>Ea, in J/mol.</summary>
    public required Expression ActivationEnergy { get; init; }

    /// <summary>The temperature at which the reduced frequency is the frequency.</summary>
    public required Expression ReferenceTemperature { get; init; }

    /// <summary>The units of its moduli and temperatures.</summary>
    public UnitSystem Units { get; init; }

    /// <summary>The modulus at a temperature, and a frequency in Hz.</summary>
    /// <exception cref="InputException">An input is out of range with the variables at their means.</exception>
    public Expression Modulus(Expression temperature, Expression frequency)
    {
        Expression lower = Log10(Domain.Positive(Minimum, "The minimum"));
        Expression upper = Log10(Domain.Where(Maximum, "The maximum", "above the minimum", Maximum > Minimum));
        Expression gamma = Domain.Where(Gamma, "Gamma", "below 0, so that faster loads meet a stiffer mix", Gamma < 0);
        Expression exponent = Domain.Finite(Beta, "Beta") + (gamma * LogReducedFrequency(temperature, frequency));
        return Pow(10, lower + ((upper - lower) / (1 + Exp(exponent))));
    }

    internal Expression LogReducedFrequency(Expression temperature, Expression frequency)
    {
        const string Allowed = "in J/mol, from 20,000 to 1,000,000";
        Domain.AtMeans(ActivationEnergy, "The activation energy", Allowed, mean => mean is >= 2e4 and <= 1e6);
        Expression coldness = (1 / Kelvin(temperature)) - (1 / Kelvin(ReferenceTemperature));
        Expression shift = ActivationEnergy / GasConstant * coldness;
        return Log10(Domain.Positive(frequency, "The frequency")) + shift;
    }

    private Expression Kelvin(Expression temperature) => Units.Celsius(temperature) + ZeroCelsius;
}
