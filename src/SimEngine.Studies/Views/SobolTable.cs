namespace SimEngine.Studies.Views;

/// <summary>Sobol indices for people.</summary>
internal static class SobolTable
{
    public static ResultTable Of(SobolIndices indices, string quantity) => new(
        $"shares of the variance of {quantity}, with 95% intervals",
        ["Variable", "Alone (first order)", "With interactions (total)"],
        [.. indices.FirstOrder.Keys.Select(variable => Row(indices, variable))]);

    private static string[] Row(SobolIndices indices, Variable variable) =>
        [variable.Name, Share(indices.FirstOrder[variable]), Share(indices.Total[variable])];

    private static string Share(SobolIndex index)
    {
        var (lower, upper) = index.ConfidenceInterval;
        double half = Math.Max(upper - index.Value, index.Value - lower);
        return $"{Cell.Percent(index.Value, 1)} ± {(100 * half).ShowDecimals(1)}";
    }
}
