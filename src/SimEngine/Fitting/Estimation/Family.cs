namespace SimEngine.Fitting;

/// <summary>How one kind of distribution is fitted.</summary>
/// <param name="Names">Its parameters, as study files name them.</param>
/// <param name="Law">The law of the standardized data, from the parameters a, b and c of the search.</param>
/// <param name="Parameters">
/// Its own parameters, from the location and the logarithm of the scale in the data's units, and c.
/// </param>
/// <param name="Create">The distribution, from its own parameters.</param>
/// <param name="IsPositive">Whether it holds only positive values, and is fitted to their logarithms.</param>
/// <param name="CanBeScaled">Whether the data, or their logarithms, stay in the family when they are scaled.</param>
internal sealed record Family(
    string[] Names, Func<Jet, Jet, Jet, Law?> Law, Func<Jet, Jet, Jet, Jet[]> Parameters,
    Func<double[], Distribution> Create, bool IsPositive = false, bool CanBeScaled = true)
{
    // Below a GEV shape of -1 the likelihood is unbounded (Smith 1985).
    public const double LeastShape = -1, GreatestShape = 10;

    private static readonly Dictionary<DistributionFamily, Family> All = new()
    {
        [DistributionFamily.Normal] = new(
            ["mean", "sd"], (a, b, _) => new NormalLaw(a, b), (a, b, _) => [a, Jet.Exp(b)],
            p => Normal.FromMoments(p[0], p[1])),
        [DistributionFamily.Lognormal] = new(
            ["log_mean", "log_sd"], (a, b, _) => new NormalLaw(a, b), (a, b, _) => [a, Jet.Exp(b)],
            p => Lognormal.FromParameters(p[0], p[1]), IsPositive: true),
        [DistributionFamily.Weibull] = new(
            ["shape", "scale"], (a, b, _) => new ExtremeLaw(a, b, isMirrored: true),
            (a, b, _) => [Jet.Exp(-b), Jet.Exp(a)], p => Weibull.FromParameters(p[0], p[1]), IsPositive: true),
        [DistributionFamily.Gev] = new(
            ["location", "scale", "shape"],
            (a, b, c) => c.Value is > LeastShape and < GreatestShape ? new ExtremeLaw(a, b, c) : null,
            (a, b, c) => [a, Jet.Exp(b), c], p => GeneralizedExtremeValue.FromParameters(p[0], p[1], p[2])),
        [DistributionFamily.Gumbel] = new(
            ["location", "scale"], (a, b, _) => new ExtremeLaw(a, b), (a, b, _) => [a, Jet.Exp(b)],
            p => Gumbel.FromParameters(p[0], p[1])),

        // Here the scale is the coefficient of variation, which is 1/√shape.
        [DistributionFamily.Gamma] = new(
            ["shape", "scale"], (a, b, _) => b.Value is > -14 and < 7 ? new GammaLaw(a, -2 * b) : null,
            (a, b, _) => [Jet.Exp(-2 * b), Jet.Exp(a + (2 * b))], p => Gamma.FromParameters(p[0], p[1]),
            IsPositive: true, CanBeScaled: false),
    };

    public static Family Of(DistributionFamily family) => All[family];

    public Law? LawAt(double[] point) =>
        Law(new(point[0], A: 1), new(point[1], B: 1), new(point.ElementAtOrDefault(2), C: 1));
}
