namespace SimEngine;

/// <summary>The numbers from one to another.</summary>
/// <param name="Lower">The lower end.</param>
/// <param name="Upper">The upper end.</param>
/// <exception cref="InputException">The upper end is below the lower.</exception>
public readonly record struct Interval(double Lower, double Upper)
{
    /// <summary>The upper end.</summary>
    public double Upper { get; init; } = Upper < Lower
        ? throw new InputException(
            $"The upper end of the interval is {Upper.Show(12)}; it must be at least the lower end, {Lower.Show(12)}.")
        : Upper;

    /// <summary>The numbers between two, whichever is the lower.</summary>
    internal static Interval Spanning(double a, double b) => b < a ? new(b, a) : new(a, b);
}
