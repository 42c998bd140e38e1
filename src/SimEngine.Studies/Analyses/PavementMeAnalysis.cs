using System.Text.Json.Nodes;
using SimEngine.Pavement;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Analyses;

/// <summary>Runs and reports <see cref="PavementMeRutting"/>.</summary>
internal sealed class PavementMeAnalysis(Problem problem, RutDepth rut)
    : ReliabilityAnalysis<PavementMeResult>("pavement-me", "Pavement ME", problem, null)
{
    protected override IMethod<PavementMeResult> MethodOn(ResponseSurface? surface) => new PavementMeRutting(rut);

    protected override void Report(
        PavementMeResult result, ResponseSurface? surface, JsonObject figures, List<Table> tables)
    {
        figures["predicted"] = Json.Number(result.Predicted);
        figures["standard_error"] = Json.Number(result.StandardError);
        figures["limit"] = Json.Number(result.Limit);
        tables.Add(new Table(
            $"in {rut.Units.LengthUnit()}",
            ["Predicted rut", "Standard error", "Limit"],
            [[Cell.Figure(result.Predicted, 4), Cell.Figure(result.StandardError, 4), Cell.Figure(result.Limit, 4)]],
            "The standard error comes from field calibration. The variables' spreads play no part in it."));
    }
}
