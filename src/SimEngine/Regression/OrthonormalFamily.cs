using SimEngine.Kernels.Graph;

namespace SimEngine.Regression;

/// <summary>
/// Polynomials that are orthonormal for an input with mean 0 and variance 1: Hermite's for a normal one, and Legendre's
/// for a uniform one. They follow from x pₙ = bₙ₊₁ pₙ₊₁ + bₙ pₙ₋₁.
/// </summary>
/// <param name="Letter">What its polynomials are called, as in H2.</param>
/// <param name="Step">bₙ.</param>
internal sealed record OrthonormalFamily(char Letter, Func<int, double> Step)
{
    public static OrthonormalFamily Hermite { get; } = new('H', n => Math.Sqrt(n));

    public static OrthonormalFamily Legendre { get; } = new('L', n => n * Math.Sqrt(3.0 / ((4 * n * n) - 1)));

    /// <summary>Those of degree 0 to some other. For a constant they are constants.</summary>
    public Node[] UpTo(int degree, Node x)
    {
        List<Node> p = [1, x];
        for (int n = 1; n < degree; n++)
        {
            p.Add(((x * p[n]) - (Step(n) * p[n - 1])) * (1 / Step(n + 1)));
        }

        return [.. p];
    }
}
