using SimEngine.Pavement;
using SimEngine.Studies.Analyses;
using SimEngine.Studies.Reading;

namespace SimEngine.Studies.Pavements.Roads;

/// <summary>Runs <see cref="ServiceLife"/>.</summary>
internal sealed class ServiceLifeAnalysis(Problem problem, long samples, int? years, double[] reliabilities)
    : Analysis(new("service-life", "Service life"))
{
    private static readonly double[] UsualReliabilities = [0.95, 0.9, 0.8, 0.5];

    public static ServiceLifeAnalysis Read(AnalysisKeys keys)
    {
        keys.Fields.Place.Blame(() => ServiceLife.YearsIn(keys.Problem));
        double[] reliabilities = keys.Fields.Find("reliability") is { } listed
            ? [.. listed.AtMost(20, "reliabilities").AsOneOrMany().Select(one => one.AsReliability()).Distinct()]
            : UsualReliabilities;
        return new(
            keys.Problem,
            keys.Count("samples", least: 100) ?? ServiceLife.UsualSamples,
            (int?)keys.Count("years", least: 1, most: ServiceLife.MostYears),
            [.. reliabilities.OrderDescending()]);
    }

    protected override AnalysisResult Run(RunContext context) =>
        new ServiceLifeOutcome(ServiceLife.Simulate(problem, samples, years, context.Options), reliabilities);
}
