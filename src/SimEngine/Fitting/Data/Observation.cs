namespace SimEngine;

/// <summary>A measured value, or an interval in which a value is known to lie, seen once or several times.</summary>
public readonly record struct Observation
{
    private Observation(double lower, double upper, long count) =>
        (Lower, Upper, Count) = (lower, upper, Require.Between(count, 0, 1_000_000_000_000, "The count"));

    /// <summary>The lower end, which may be minus infinity.</summary>
    public double Lower { get; }

    /// <summary>The upper end, which may be infinity.</summary>
    public double Upper { get; }

    /// <summary>How many times it was seen.</summary>
    public long Count { get; }

    internal bool IsExact => Lower == Upper;

    /// <summary>A measured value.</summary>
    public static Observation Exactly(double value, long count = 1) =>
        new(Require.Finite(value, "The value"), value, count);

    /// <summary>A value above one end and at most the other. An open end is infinite; equal ends are exact.</summary>
    public static Observation Between(double lower, double upper, long count = 1) =>
        lower == upper ? Exactly(lower, count)
        : lower < upper ? new(lower, upper, count)
        : throw new InputException(
            $"The upper end is {upper.Show(12)}; it must be at least the lower, {lower.Show(12)}.");

    /// <summary>
    /// A value known only to be above a bound, such as the life of a section that has not yet failed.
    /// </summary>
    public static Observation Above(double lower, long count = 1) =>
        Between(Require.Finite(lower, "The lower end"), double.PositiveInfinity, count);

    internal Observation Times(long count) => new(Lower, Upper, count);
}
