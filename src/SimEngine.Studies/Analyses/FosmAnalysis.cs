using System.Text.Json.Nodes;
using SimEngine.Studies.Results;
using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Analyses;

/// <summary>Runs and reports <see cref="Fosm"/>.</summary>
internal sealed class FosmAnalysis(Problem problem, Surrogate? surrogate, Fosm fosm)
    : ReliabilityAnalysis<FosmResult>("fosm", "FOSM", problem, surrogate)
{
    protected override IMethod<FosmResult> MethodOn(ResponseSurface? surface) => fosm;

    protected override void Report(FosmResult result, ResponseSurface? surface, JsonObject figures, List<Table> tables)
    {
        figures["margin_mean"] = Json.Number(result.MarginMean);
        figures["margin_sd"] = Json.Number(result.MarginStandardDeviation);
        figures["variance_shares"] = Json.ByName(result.VarianceShares);
        figures["check"] = result.Check is null ? null : Json.Reliability(result.Check);
        if (result.ReliabilityIndex is not null)
        {
            tables.Add(new Table(
                $"margin {Cell.Figure(result.MarginMean, 5)} with standard deviation "
                + $"{Cell.Figure(result.MarginStandardDeviation, 5)}",
                ["Variable", "Share of variance"],
                [.. Problem.Inputs.Random.Select(
                    variable => new[] { variable.Name, Cell.Percent(result.VarianceShares[variable], 1) })]));
        }
    }
}
