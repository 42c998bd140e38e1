using static SimEngine.Functions;

namespace SimEngine.Pavement;

/// <summary>Traffic with compound growth (Elnashar, Bhat and Sedaghati 2019, eq. 15).</summary>
/// <param name="vehiclesPerDay">Commercial vehicles a day in the first year.</param>
/// <param name="growth">The yearly growth, as a fraction.</param>
/// <param name="damageFactor">Standard axles for each vehicle.</param>
/// <param name="laneFactor">The share of them in the design lane.</param>
public sealed class TrafficGrowth(
    Expression vehiclesPerDay, Expression growth, Expression damageFactor, Expression laneFactor)
{
    private readonly Expression firstYear = 365 * Domain.Positive(vehiclesPerDay, "The number of vehicles a day")
        * Domain.Positive(damageFactor, "The damage factor")
        * Domain.Where(laneFactor, "The lane factor", "above 0 and at most 1", laneFactor > 0, laneFactor <= 1);

    internal Expression Rate { get; } =
        Domain.Where(growth, "The growth", "above -1 and below 1, such as 0.07 or 7%", growth > -1, growth < 1);

    /// <summary>The standard axles in so many years.</summary>
    public Expression Passes(Expression years)
    {
        // ((1 + r)^y - 1) / r cancels near r = 0, where its series takes over.
        Expression y = Domain.Positive(years, "The number of years");
        return firstYear.CheckedBy(_ => [FatiguePlausibility.OfGrowth(Rate)]) * If(
            Abs(Rate) < 1e-6, y * (1 + ((y - 1) * Rate / 2 * (1 + ((y - 2) * Rate / 3)))),
            (Pow(1 + Rate, y) - 1) / Rate);
    }
}
