using static SimEngine.Functions;

namespace SimEngine.Pavement;

/// <summary>
/// An asphalt mix as Witczak's equation of NCHRP 1-37A knows it. Its grading and volumes are in percent.
/// </summary>
public sealed record WitczakMix
{
    // In centipoise. Binder does not stiffen beyond this, and the equation for its viscosity would.
    private const double GlassyViscosity = 2.7e12;

    /// <summary>The aggregate that passes the No. 200 sieve, of 0.075 mm.</summary>
    public required Expression Passing200 { get; init; }

    /// <summary>All that is retained on the No. 4 sieve, of 4.75 mm.</summary>
    public required Expression Retained4 { get; init; }

    /// <summary>All that is retained on the 3/8 in sieve, of 9.5 mm.</summary>
    public required Expression Retained38 { get; init; }

    /// <summary>All that is retained on the 3/4 in sieve, of 19 mm.</summary>
    public required Expression Retained34 { get; init; }

    /// <summary>The air, by volume.</summary>
    public required Expression AirVoids { get; init; }

    /// <summary>The effective binder, by volume.</summary>
    public required Expression BinderVolume { get; init; }

    /// <summary>A in log log η = A + VTS log T, with η in centipoise and T in °R. PG 64-22 has 10.98.</summary>
    public required Expression ViscosityIntercept { get; init; }

    /// <summary>VTS. PG 64-22 has -3.68.</summary>
    public required Expression ViscositySlope { get; init; }

    /// <summary>The dynamic modulus.</summary>
    /// <param name="temperature">The asphalt's.</param>
    /// <param name="frequency">In Hz.</param>
    /// <param name="units">The units of the temperature and the result.</param>
    /// <exception cref="InputException">An input is out of range with the variables at their means.</exception>
    public Expression Modulus(Expression temperature, Expression frequency, UnitSystem units = UnitSystem.SI)
    {
        Check();
        Expression rankine = units.Fahrenheit(temperature) + 459.67;
        Expression logLogViscosity = ViscosityIntercept + (ViscositySlope * Log10(rankine));

        // η is in 10⁶ poise, which is 10⁸ centipoise.
        Expression logViscosity = Capped(Pow(10, logLogViscosity)) - 8;
        Expression logFrequency = Log10(Domain.Positive(frequency, "The frequency"));
        Expression lowerShelf = 3.750063 + (0.02932 * Passing200) - (0.001767 * Passing200 * Passing200)
            - (0.002841 * Retained4) - (0.058097 * AirVoids) - (0.802208 * BinderVolume / (BinderVolume + AirVoids));
        Expression rise = 3.871977 - (0.0021 * Retained4) + (0.003958 * Retained38)
            - (0.000017 * Retained38 * Retained38) + (0.00547 * Retained34);
        Expression reached = 1 / (1 + Exp(-0.603313 - (0.313351 * logFrequency) - (0.393532 * logViscosity)));
        return units.Psi() * Pow(10, lowerShelf + (rise * reached));
    }

    // The lesser of the two, with the corner rounded off over a twentieth of a decade so that FORM meets no kink.
    private static Expression Capped(Expression logViscosity) =>
        Ln(Exp(-20 * logViscosity) + Math.Exp(-20 * Math.Log10(GlassyViscosity))) / -20;

    // Fractions, and the share that passes in place of that retained, are the usual slips.
    private void Check()
    {
        Domain.AtMeans(
            Passing200, "The share passing No. 200", "in percent, from 0.4 to 20", x => x is >= 0.4 and <= 20);
        Domain.AtMeans(Retained4, "The share retained on No. 4", "in percent, from 2 to 90", x => x is >= 2 and <= 90);
        Domain.AtMeans(AirVoids, "The volume of air", "in percent, from 0.5 to 25", x => x is >= 0.5 and <= 25);
        Domain.AtMeans(BinderVolume, "The binder volume", "in percent, from 3 to 30", x => x is >= 3 and <= 30);
        Domain.AtMeans(ViscosityIntercept, "The viscosity's A", "from 5 to 16", x => x is >= 5 and <= 16);
        Domain.AtMeans(ViscositySlope, "The viscosity's VTS", "from -6 to -1", x => x is >= -6 and <= -1);
        if (!Expression.Decide([Retained34, Retained38, Retained4], x => x[0] >= 0 && x[0] <= x[1] && x[1] <= x[2]))
        {
            throw new InputException(
                "The shares retained must rise from the 3/4 in sieve to the 3/8 in and the No. 4, since each includes "
                + "all that is coarser. Were those that pass given?");
        }
    }
}
