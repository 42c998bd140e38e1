using static SimEngine.Functions;

namespace SimEngine.Pavement;

/// <summary>The equation for flexible pavements of the AASHTO Guide for Design of Pavement Structures (1993).</summary>
public static class Aashto1993
{
    /// <summary>
    /// The standard 18-kip axles that the pavement carries with 50% reliability. The guide's design multiplies them by
    /// 10^(Z S0), where Z is the standard normal value for the reliability and S0 the overall standard deviation.
    /// </summary>
    /// <param name="structuralNumber">SN, from thicknesses in inches.</param>
    /// <param name="subgradeModulus">The resilient modulus, in psi.</param>
    /// <param name="serviceabilityLoss">ΔPSI, such as 4.2 - 2.5.</param>
    /// <exception cref="InputException">An input is out of range with the variables at their means.</exception>
    public static Expression Axles(
        Expression structuralNumber, Expression subgradeModulus, Expression serviceabilityLoss)
    {
        const string Number = "The structural number", Modulus = "The subgrade modulus";
        const string Loss = "The serviceability loss";
        Domain.AtMeans(structuralNumber, Number, "from thicknesses in inches, so below 15", mean => mean < 15);
        Domain.AtMeans(subgradeModulus, Modulus, "in psi, from 700 to 100,000", mean => mean is >= 700 and <= 1e5);
        Domain.AtMeans(serviceabilityLoss, Loss, "at most 5", mean => mean <= 5);
        Expression sn = Domain.Positive(structuralNumber, Number) + 1;
        Expression ofLoss = Log10(Domain.Positive(serviceabilityLoss, Loss) / 2.7) / (0.40 + (1094 / Pow(sn, 5.19)));
        Expression ofSubgrade = (2.32 * Log10(Domain.Positive(subgradeModulus, Modulus))) - 8.07;
        return Pow(10, (9.36 * Log10(sn)) - 0.20 + ofLoss + ofSubgrade);
    }
}
