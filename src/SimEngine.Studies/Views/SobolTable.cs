namespace SimEngine.Studies.Views;

/// <summary>Sobol indices for people.</summary>
internal static class SobolTable
{
    public static ResultTable Of(SobolIndices indices, string quantity)
    {
        string title = $"shares of the variance of {quantity}, with 95% intervals";
        return indices.Shapley.Count == 0
            ? new(title, ["Variable", "Alone (first order)", "With interactions (total)"], Rows(indices.Total))
            : new(
                title,
                ["Variable", "Explained by it (first order)", "Unexplained by the others (total)", "Shapley effect"],
                Rows(indices.Total, indices.Shapley),
                "Inputs that depend on each other have variance in common. Only the Shapley effects add up to 100%.");

        string[][] Rows(params IReadOnlyDictionary<Variable, SobolIndex>[] further) =>
        [
            .. from first in indices.FirstOrder
               let others = further.Select(column => Share(column[first.Key]))
               select (string[])[first.Key.Name, Share(first.Value), .. others],
        ];
    }

    private static string Share(SobolIndex index)
    {
        var (lower, upper) = index.ConfidenceInterval;
        double half = Math.Max(upper - index.Value, index.Value - lower);
        return $"{Cell.Percent(index.Value, 1)} ± {(100 * half).ShowDecimals(1)}";
    }
}
