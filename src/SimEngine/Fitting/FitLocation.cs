namespace SimEngine;

/// <summary>The least possible value of a Weibull or a lognormal fit, which is otherwise 0.</summary>
public sealed class FitLocation
{
    private FitLocation(double? value) => Value = value;

    /// <summary>To be estimated with the other parameters. The likelihood often has no maximum then.</summary>
    public static FitLocation Free { get; } = new(null);

    /// <summary>The location; null if it is free.</summary>
    public double? Value { get; }

    /// <summary>A location that is known.</summary>
    public static FitLocation At(double value) => new(Require.Finite(value, "The location"));
}
