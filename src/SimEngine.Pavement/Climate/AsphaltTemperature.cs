namespace SimEngine.Pavement;

/// <summary>The asphalt's temperature from that of the air.</summary>
public static class AsphaltTemperature
{
    // The middles of five equally likely parts of a normal distribution.
    private static readonly double[] Scores = [-1.2816, -0.5244, 0, 0.5244, 1.2816];

    /// <summary>Witczak's (1972) equation for monthly means, as the Asphalt Institute uses it.</summary>
    /// <param name="air">The month's mean air temperature.</param>
    /// <param name="depth">The depth in the asphalt, usually a third of its thickness.</param>
    /// <param name="units">The units of both, and of the result.</param>
    public static Expression FromAir(Expression air, Expression depth, UnitSystem units = UnitSystem.SI)
    {
        Expression inches = Domain.NotNegative(depth, "The depth") / units.Inch();
        Expression fahrenheit = units.Fahrenheit(air);
        Expression asphalt = fahrenheit + ((fahrenheit - 34) / (inches + 4)) + 6;
        return units == UnitSystem.US ? asphalt : UnitSystem.US.Celsius(asphalt);
    }

    /// <summary>Five temperatures, each for a fifth of a season's traffic, as Pavement ME divides a month.</summary>
    public static IReadOnlyList<Expression> Quintiles(Expression mean, Expression standardDeviation)
    {
        Expression spread = Domain.NotNegative(standardDeviation, "The temperature's standard deviation");
        return [.. Scores.Select(score => mean + (score * spread))];
    }
}
