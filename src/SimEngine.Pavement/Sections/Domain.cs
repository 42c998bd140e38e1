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
        return guarded.Decide(double.IsFinite) ? guarded : throw Refusal(x, what, allowed());
    }

    /// <summary>Refuses a value that shows a slip of units at the means. Samples may stray beyond the range.</summary>
    public static Expression AtMeans(Expression x, string what, string allowed, Func<double, bool> holds) =>
        x.Decide(holds) ? x : throw Refusal(x, what, allowed);

    private static InputException Refusal(Expression x, string what, string allowed)
    {
        string when = Expression.VariablesOf(x).Any(variable => variable.IsRandom)
            ? " with the variables at their means"
            : "";
        return new InputException($"{what} is {x.AtMeans().Show()}{when}; it must be {allowed}.", x);
    }
}
