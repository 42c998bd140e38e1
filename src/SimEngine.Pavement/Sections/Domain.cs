namespace SimEngine.Pavement;

/// <summary>
/// The allowed range of a pavement input, stated once for two uses: outside it at the means, the input is refused;
/// outside it in a sample, that sample is undefined.
/// </summary>
internal static class Domain
{
    public static Expression Positive(Expression x, string what) => Where(x, what, "above 0", x > 0);

    public static Expression NotNegative(Expression x, string what) => Where(x, what, "0 or more", x >= 0);

    public static Expression Finite(Expression x, string what) => Where(x, what, "a finite number");

    public static Expression Where(Expression x, string what, string allowed, params Condition[] conditions) =>
        Where(x, what, () => allowed, conditions);

    /// <summary>The same for a range that takes the means of other inputs to put into words.</summary>
    public static Expression Where(Expression x, string what, Func<string> allowed, params Condition[] conditions)
    {
        Expression guarded = conditions.Aggregate(x, (inner, condition) => Functions.If(condition, inner, double.NaN));
        if (guarded.Decide(double.IsFinite))
        {
            return guarded;
        }

        string when = Expression.VariablesOf(x).Any(variable => variable.IsRandom)
            ? " with the variables at their means"
            : "";
        throw new InputException($"{what} is {x.AtMeans().Show()}{when}; it must be {allowed()}.", x);
    }
}
