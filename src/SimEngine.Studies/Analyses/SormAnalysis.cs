using System.Text.Json.Nodes;
using SimEngine.Studies.Results;
using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Analyses;

/// <summary>Runs and reports <see cref="Sorm"/>.</summary>
internal sealed class SormAnalysis(Problem problem, Surrogate? surrogate, Sorm sorm)
    : ReliabilityAnalysis<SormResult>("sorm", "SORM", problem, surrogate)
{
    protected override IMethod<SormResult> MethodOn(ResponseSurface? surface) => sorm;

    protected override void Report(SormResult result, ResponseSurface? surface, JsonObject figures, List<Table> tables)
    {
        figures["form_beta"] = Json.Number(result.Form.ReliabilityIndex);
        figures["design_point"] = Json.ByName(result.Form.DesignPoint);
        figures["curvatures"] = Json.List(result.Curvatures.Select(curvature => Json.Number(curvature)));
        figures["breitung"] = Json.Number(result.Breitung);
        figures["hohenbichler"] = Json.Number(result.Hohenbichler);
        figures["tvedt"] = Json.Number(result.Tvedt);
        figures["check"] = result.Form.Check is null ? null : Json.Reliability(result.Form.Check);
        if (result.Form.ReliabilityIndex is not null)
        {
            tables.Add(new Table(
                "failure probability by each formula",
                ["FORM", "Breitung", "Hohenbichler", "Tvedt"],
                [Array.ConvertAll(
                    [result.Form.FailureProbability, result.Breitung, result.Hohenbichler, result.Tvedt],
                    p => p is null ? "invalid" : Cell.Figure(p, 4))],
                "The result is Hohenbichler's."));
        }
    }
}
