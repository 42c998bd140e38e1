using SimEngine.Numerics;

namespace SimEngine.Formulas;

/// <summary>
/// The standard normal variate behind a variable, z = Φ⁻¹(F(x)). Response surfaces are polynomials in these.
/// </summary>
internal sealed class NormalScore(Variable variable) : Expression
{
    public Variable Variable => variable;

    public double AtMean
    {
        get
        {
            Distribution distribution = variable.Distribution;
            return StandardNormal.Quantile(
                distribution.Cdf(distribution.Mean), distribution.Survival(distribution.Mean));
        }
    }

    /// <summary>dz/dx at the mean, times the standard deviation.</summary>
    public double SlopeAtMean => variable.Distribution.StandardDeviation / variable.Distribution.Slope(AtMean);
}
