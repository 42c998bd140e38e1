namespace SimEngine.Pavement;

/// <summary>The tyres at each end of an axle. Each presses evenly on a circle.</summary>
public sealed class Tyres
{
    private Tyres(int count, Expression spacing, Expression pressure) =>
        (Count, Spacing, Pressure) = (count, spacing, Domain.Positive(pressure, "The tyre pressure"));

    /// <summary>1 or 2.</summary>
    public int Count { get; }

    internal Expression Spacing { get; }

    internal Expression Pressure { get; }

    /// <summary>One tyre, centred at x = 0.</summary>
    public static Tyres OneAtEachEnd(Expression pressure) => new(1, 0, pressure);

    /// <summary>Dual tyres, with their centres a distance apart on either side of x = 0.</summary>
    public static Tyres TwoAtEachEnd(Expression spacing, Expression pressure) =>
        new(2, Domain.Positive(spacing, "The tyre spacing"), pressure);

    /// <summary>
    /// The radius of each contact circle. A kN and a kip are both 1000 of the force in a unit of stress.
    /// </summary>
    internal Expression Radius(Expression axleLoad, UnitSystem units) =>
        Functions.Sqrt(axleLoad * (1000 / (2 * Count * Math.PI)) / units.PressureAsStress(Pressure));
}

/// <summary>A number of passes of one axle load.</summary>
/// <param name="axleLoad">The load on the whole axle, both ends together.</param>
/// <param name="passes">How often it passes.</param>
public sealed class TrafficPhase(Expression axleLoad, Expression passes)
{
    internal Expression AxleLoad { get; } = Domain.Positive(axleLoad, "The axle load");

    internal Expression Passes { get; } = Domain.NotNegative(passes, "The number of passes");
}
