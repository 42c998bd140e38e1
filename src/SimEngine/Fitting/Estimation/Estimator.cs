using MathNet.Numerics.LinearAlgebra;

namespace SimEngine.Fitting;

/// <summary>Finds the maximum-likelihood fit of one family, or the reason why there is none.</summary>
internal static class Estimator
{
    public static bool CannotHold(DistributionFamily kind, Observation observation) =>
        Family.Of(kind).IsPositive && observation.Upper <= 0 && observation.Count > 0;

    /// <summary>A fit, or a reason. The search may be given the location and scale to start from.</summary>
    public static (LikelihoodFit? Fit, string? WhyNot) Fit(
        Sample sample, DistributionFamily kind, (double Location, double Scale)? start = null)
    {
        var family = Family.Of(kind);
        if (WhyNotTry(sample, kind) is { } obstacle)
        {
            return (null, obstacle);
        }

        var likelihood = new Likelihood(sample, family);
        Maximum best = start is var (location, scale)
            ? Climb(likelihood, [(location - likelihood.Origin) / likelihood.Width, Math.Log(scale / likelihood.Width)])
            : kind == DistributionFamily.Gev ? ClimbGev(sample, likelihood)
            : Climb(likelihood, Start(likelihood, kind == DistributionFamily.Gamma ? likelihood.LogMean() : 0));
        if (best.Covariance is null)
        {
            return (null, WhyNoMaximum(kind, best.Point));
        }

        Jet[] parameters = family.Parameters(
            new Jet(likelihood.Origin + (likelihood.Width * best.Point[0]), A: likelihood.Width),
            new Jet(Math.Log(likelihood.Width) + best.Point[1], B: 1),
            new Jet(best.Point.ElementAtOrDefault(2), C: 1));
        try
        {
            Distribution distribution = family.Create(Array.ConvertAll(parameters, parameter => parameter.Value));
            double logLikelihood = best.Value + likelihood.Jacobian;
            return (new(sample, kind, distribution, parameters, logLikelihood, best), null);
        }
        catch (InputException exception)
        {
            return (null, $"The best fit is out of this distribution's range. {exception.Message}");
        }
    }

    /// <summary>The delta method, scaled so that no square overflows.</summary>
    public static double StandardError(Jet quantity, Matrix<double> covariance)
    {
        var gradient = Vector<double>.Build.Dense(quantity.Gradient[..covariance.RowCount]);
        double size = gradient.AbsoluteMaximum();
        return size == 0 ? 0 : size * Math.Sqrt(gradient / size * covariance * (gradient / size));
    }

    private static string? WhyNotTry(Sample sample, DistributionFamily kind)
    {
        int parameters = Family.Of(kind).Names.Length;
        return sample.WhyHopeless()
            ?? (Array.FindIndex(sample.Items, o => CannotHold(kind, o)) is >= 0 and var index
                ? $"It holds only values above 0, but the data have {sample.Items[index].Upper.Show()}."
            : sample.Count <= parameters
                ? $"It has {parameters} parameters, so it needs more than {sample.Count} observations."
            : null);
    }

    // An outlier puts a narrow start far down a double-exponential tail, which Newton's method climbs only slowly.
    private static double[] Start(Likelihood likelihood, double location = 0)
    {
        double[] start = [location, Math.Min(1, Math.Log(likelihood.Spread / likelihood.Width))];
        double here = likelihood.At(start).Value;
        for (int i = 0; i < 60 && likelihood.At([location, start[1] + 1]).Value is var wider && !(here >= wider); i++)
        {
            (start[1], here) = (start[1] + 1, wider);
        }

        return start;
    }

    // Three quantiles give the shape in closed form, which suits heavy tails. The Gumbel fit suits the rest.
    private static Maximum ClimbGev(Sample sample, Likelihood likelihood)
    {
        double[] q = [.. new[] { -1.0, 0, 1 }.Select(y => likelihood.Quantile(Math.Exp(-Math.Exp(-y))))];
        double shape = Math.Log((q[2] - q[1]) / (q[1] - q[0]));
        Maximum? heavy = null;
        if (shape is > 0.3 and < 5)
        {
            double reach = Math.Max((q[2] - q[1]) / (Math.Exp(shape) - 1), 1.05 * (q[1] - likelihood.Quantile(0)));
            heavy = Climb(likelihood, [q[1], Math.Log(reach * shape), shape]);
        }

        if (heavy is { Covariance: not null } && sample.Count > 1000)
        {
            return heavy;
        }

        Maximum usual = Climb(likelihood, [.. Climb(likelihood, Start(likelihood)).Point, 0]);
        return heavy is { Covariance: not null } && (usual.Covariance is null || heavy.Value > usual.Value)
            ? heavy
            : usual;
    }

    private static Maximum Climb(Likelihood likelihood, double[] start) =>
        Newton.Maximize(likelihood.At, start, point => Math.Abs(point[1]) > 200 || IsAtEdge(point));

    private static bool IsAtEdge(double[] point) =>
        point is [_, _, < Family.LeastShape + 0.005 or > Family.GreatestShape - 0.1];

    private static string WhyNoMaximum(DistributionFamily kind, double[] end) => (kind, end) switch
    {
        (DistributionFamily.Gev, [_, _, < -0.9]) =>
            "The fit is degenerate: its shape runs to -1, and its upper end onto the largest value.",
        (DistributionFamily.Gev, [_, _, > 1]) =>
            "The fit is degenerate: the likelihood grows without limit as its lower end closes on the smallest value.",
        (DistributionFamily.Gamma, [_, < -9]) => "The data vary too little for it; it would equal the normal.",
        _ => "The fit is degenerate: the likelihood has no single maximum, so the data do not settle the parameters.",
    };
}
