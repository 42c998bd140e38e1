namespace SimEngine;

/// <summary>The correlation of two variables. Their dependence is a Gaussian copula (the Nataf model).</summary>
public sealed class Correlation
{
    private Correlation(Variable first, Variable second, double coefficient, bool isOfRanks)
    {
        if (ReferenceEquals(first, second))
        {
            throw new InputException($"A correlation needs two different variables, not {first} twice.");
        }

        string allowed = "above -1 and below 1"
            + (Math.Abs(coefficient) == 1 ? $". To tie them fully, make {second} a formula of {first}" : "");
        Coefficient = Require.That(
            Math.Abs(coefficient) < 1, coefficient, $"The correlation of {first} and {second}", allowed);
        (First, Second, IsOfRanks) = (first, second, isOfRanks);
    }

    /// <summary>One of the variables.</summary>
    public Variable First { get; }

    /// <summary>The other.</summary>
    public Variable Second { get; }

    /// <summary>The coefficient, as given.</summary>
    public double Coefficient { get; }

    /// <summary>Whether the coefficient is Spearman's rather than Pearson's.</summary>
    public bool IsOfRanks { get; }

    /// <summary>The ordinary correlation, between the variables themselves.</summary>
    public static Correlation Pearson(Variable first, Variable second, double coefficient) =>
        new(first, second, coefficient, false);

    /// <summary>The correlation between the variables' ranks.</summary>
    public static Correlation Spearman(Variable first, Variable second, double coefficient) =>
        new(first, second, coefficient, true);
}
