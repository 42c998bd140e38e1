using SimEngine.Numerics;

namespace SimEngine.Pavement;

/// <summary>One survey of a section of continuously reinforced concrete.</summary>
/// <param name="Esals">The traffic so far, in equivalent single axle loads.</param>
/// <param name="Punchouts">The punchouts so far.</param>
public sealed record PunchoutSurvey(double Esals, long Punchouts);

/// <summary>
/// Panels whose lives are Weibull: a share exp(-(λ (N - threshold))^β) survives N million ESALs (eqs. 25 and 27 of the
/// punchout paper in docs/punchouts.md).
/// </summary>
/// <param name="Panels">The panels that can punch out.</param>
/// <param name="Lambda">λ, per million ESALs.</param>
/// <param name="Beta">The shape β. Above 1, the hazard rises.</param>
/// <param name="Threshold">The ESALs before which no panel fails.</param>
/// <exception cref="InputException">A value is out of its range.</exception>
public sealed record PunchoutCurve(long Panels, double Lambda, double Beta, double Threshold = 0)
{
    internal const double Million = 1e6;

    /// <summary>The panels that can punch out.</summary>
    public long Panels { get; init => field = CheckPanels(value); } = CheckPanels(Panels);

    /// <summary>λ, per million ESALs.</summary>
    public double Lambda { get; init => field = Require.Positive(value, "λ"); } = Require.Positive(Lambda, "λ");

    /// <summary>The shape β. Above 1, the hazard rises.</summary>
    public double Beta { get; init => field = Require.Positive(value, "β"); } = Require.Positive(Beta, "β");

    /// <summary>The ESALs before which no panel fails.</summary>
    public double Threshold { get; init => field = CheckThreshold(value); } = CheckThreshold(Threshold);

    /// <summary>The share of the panels that survive some ESALs.</summary>
    public double Survival(double esals) => Math.Exp(-CumulativeHazard(esals));

    /// <summary>The rate at which surviving panels fail, per million ESALs.</summary>
    public double Hazard(double esals) =>
        esals <= Threshold ? 0 : Beta * CumulativeHazard(esals) * Million / (esals - Threshold);

    /// <summary>The expected number of punchouts after some ESALs.</summary>
    public double Punchouts(double esals) => -Panels * Elementary.ExpM1(-CumulativeHazard(esals)) + 0.0;

    /// <summary>The root mean square of the surveys' counts less the expected ones (eq. 26).</summary>
    public double CountError(IEnumerable<PunchoutSurvey> surveys) =>
        Math.Sqrt(surveys.Average(survey => Math.Pow(survey.Punchouts - Punchouts(survey.Esals), 2)));

    /// <summary>The log-likelihood of surveys in order of traffic (eq. 12).</summary>
    public double LogLikelihood(IEnumerable<PunchoutSurvey> surveys) =>
        Groups([.. surveys], Panels).Where(group => group.Count > 0).Sum(group => group.Count * (
            Elementary.LogComplement(CumulativeHazard(group.Lower) - CumulativeHazard(group.Upper))
            - CumulativeHazard(group.Lower)));

    /// <summary>The paper's search: the threshold with the least count error, while λ and β stay as they are.</summary>
    public double BestThreshold(IEnumerable<PunchoutSurvey> surveys)
    {
        PunchoutSurvey[] all = [.. surveys];
        double end = all.Where(survey => survey.Punchouts > 0).Min(survey => survey.Esals), best = 0;
        for (double step = end / 200; step > 1e-7 * end; step /= 100)
        {
            double centre = best;
            best = Enumerable.Range(-200, 401).Select(i => centre + (i * step)).Where(at => at >= 0 && at < end)
                .MinBy(at => (this with { Threshold = at }).CountError(all));
        }

        return best;
    }

    /// <summary>
    /// The panels that failed between each survey and the one before, and those that outlived the last.
    /// </summary>
    internal static IEnumerable<Observation> Groups(PunchoutSurvey[] surveys, long panels) => surveys
        .Prepend(new(0, 0)).Zip(surveys.Append(new(double.PositiveInfinity, panels)))
        .Select(pair =>
            Observation.Between(pair.First.Esals, pair.Second.Esals, pair.Second.Punchouts - pair.First.Punchouts));

    private static long CheckPanels(long panels) => Require.Between(panels, 1, long.MaxValue, "The number of panels");

    private static double CheckThreshold(double esals) =>
        Require.That(esals is >= 0 and < double.PositiveInfinity, esals, "The threshold", "0 or more ESALs");

    private double CumulativeHazard(double esals) => Math.Pow(Lambda * Math.Max(0, esals - Threshold) / Million, Beta);
}
