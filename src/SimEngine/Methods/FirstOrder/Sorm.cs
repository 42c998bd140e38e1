using System.Numerics;
using SimEngine.Methods;
using SimEngine.Numerics;

namespace SimEngine;

/// <summary>
/// The second-order reliability method: FORM, corrected for the curvatures of the limit state at its design point.
/// </summary>
public sealed class Sorm : IMethod<SormResult>
{
    // As a factor 1 + βκ nears zero, its inverse root grows without bound while the true probability does not.
    private const double LeastFactor = 0.05;

    /// <summary>How the design point is found, and whether the probability is checked.</summary>
    public Form Form { get; init; } = new();

    SormResult IMethod<SormResult>.Solve(Problem problem, RunOptions options)
    {
        LimitState limitState = problem.NewLimitState();
        Survey survey = Form.Search(problem, limitState, options);
        FirstOrderCheck? check = Form.CheckOf(problem, survey, options);
        FormResult first = Form.Report(problem, limitState, survey, check);
        double[]? curvatures = first.IsSound && !survey.Best.IsCorner
            ? PrincipalCurvatures.At(limitState, survey.Best)
            : null;
        if (curvatures is null)
        {
            return new SormResult(first, [])
            {
                Evaluations = limitState.Evaluations,
                Caveats = first.IsSound
                    ? first.Caveats.Reject(
                        Codes.Kink,
                        "SORM is invalid here: the limit state has no curvature at its design point, but a kink.")
                    : first.Caveats,
            };
        }

        // The formulas give the probability beyond the limit state, seen from the origin.
        double side = survey.Best.Index < 0 ? -1 : 1;
        double?[] beyond = Formulas(side * survey.Best.Index, Vectors.Scale(side, curvatures));
        double?[] failure = Array.ConvertAll(beyond, p => side > 0 ? p : 1 - p);
        string[] invalid = [.. ((string[])["Breitung", "Hohenbichler", "Tvedt"]).Where((_, i) => beyond[i] is null)];
        string least = curvatures.DefaultIfEmpty().Min().Show(3), most = curvatures.DefaultIfEmpty().Max().Show(3);
        string bend = least == most ? $"a curvature of {least}" : $"curvatures from {least} to {most}";
        string why = $"{Wording.List(invalid)}: the limit state curves too strongly for that, with {bend} at an index "
            + $"of {survey.Best.Index.Show(3)}.";
        double[] valid = [.. beyond.OfType<double>()];
        double? index = beyond[1] is { } p ? -side * StandardNormal.Quantile(p) : null;
        Caveats caveats = check!.Judge("SORM", index);
        return new SormResult(first, curvatures)
        {
            Breitung = failure[0],
            Hohenbichler = failure[1],
            Tvedt = failure[2],
            ReliabilityIndex = index,
            Evaluations = limitState.Evaluations,
            Caveats = beyond[1] is null
                ? caveats.Reject(Codes.TooCurved, $"SORM is invalid here by the formula of {why} Use the method auto.")
                : caveats.WarnIf(invalid.Length > 0, Codes.TooCurved, $"SORM is invalid here by the formula of {why}")
                    .WarnIf(
                        valid.Max() > 1.25 * valid.Min(),
                        Codes.TooCurved,
                        "The SORM formulas differ by more than a quarter, so none is reliable. Confirm by simulation."),
        };
    }

    // Breitung's, Hohenbichler's and Tvedt's three-term formula, each null where it is invalid.
    private static double?[] Formulas(double beta, double[] curvatures)
    {
        double tail = StandardNormal.Cdf(-beta), density = StandardNormal.Density(beta);
        double atBeta = Product(beta), rest = (beta * tail) - density;
        double complex = curvatures.Aggregate(
            Complex.One, (product, k) => product / Complex.Sqrt(1 + (new Complex(beta, 1) * k))).Real;
        double tvedt =
            (tail * atBeta) + (rest * (atBeta - Product(beta + 1))) + ((beta + 1) * rest * (atBeta - complex));
        return Array.ConvertAll(
            [tail * atBeta, tail * Product(density / tail), tvedt], p => p is > 0 and < 1 ? p : (double?)null);

        double Product(double scale) => curvatures.Aggregate(
            1.0, (product, k) => 1 + (scale * k) > LeastFactor ? product / Math.Sqrt(1 + (scale * k)) : double.NaN);
    }
}

/// <summary>What <see cref="Sorm"/> found. Its probability and index are Hohenbichler's.</summary>
public sealed class SormResult : ReliabilityResult
{
    internal SormResult(FormResult form, double[] curvatures) => (Form, Curvatures) = (form, curvatures);

    /// <summary>The first-order result that it corrects, with the simulation that checked both.</summary>
    public FormResult Form { get; }

    /// <summary>
    /// The principal curvatures in rising order. A positive one makes the failure region smaller than FORM's.
    /// </summary>
    public IReadOnlyList<double> Curvatures { get; }

    /// <summary>The failure probability by Breitung's formula; null where it is invalid.</summary>
    public double? Breitung { get; internal init; }

    /// <summary>The failure probability by Hohenbichler's formula; null where it is invalid.</summary>
    public double? Hohenbichler { get; internal init; }

    /// <summary>The failure probability by Tvedt's three-term formula; null where it is invalid.</summary>
    public double? Tvedt { get; internal init; }
}
