using System.Text.Json.Nodes;
using SimEngine.Studies.Results;
using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Analyses;

/// <summary>Runs and reports <see cref="Form"/>.</summary>
internal sealed class FormAnalysis(Problem problem, Surrogate? surrogate, Form form)
    : ReliabilityAnalysis<FormResult>("form", "FORM", problem, surrogate)
{
    protected override IMethod<FormResult> MethodOn(ResponseSurface? surface) => form;

    protected override void Report(FormResult result, ResponseSurface? surface, JsonObject figures, List<Table> tables)
    {
        figures["design_point"] = Json.ByName(result.DesignPoint);
        figures["importance"] = Json.ByName(result.Importance);
        figures["direction_cosines"] = Json.ByName(result.DirectionCosines);
        figures["partial_safety_factors"] = Json.ByName(result.PartialSafetyFactors);
        figures["iterations"] = Json.List(result.Iterations.Select(
            i => Json.Numbers([("distance", i.Distance), ("margin", i.Margin), ("step", i.Step)])));
        figures["other_design_points"] = Json.List(result.OtherDesignPoints.Select(other => new JsonObject
        {
            ["beta"] = other.ReliabilityIndex,
            ["design_point"] = Json.ByName(other.Values),
        }));
        figures["check"] = result.Check is null ? null : Json.Reliability(result.Check);
        if (result.ReliabilityIndex is null)
        {
            return;
        }

        bool correlated = Problem.Inputs.Correlations.Count > 0;
        figures["importance_definition"] = correlated ? "gamma-squared" : "alpha-squared";
        tables.Add(new Table(
            $"design point at iteration {result.Iterations.Count - 1}",
            ["Variable", "Mean", "Design value", "Design / mean", "Direction cosine", "Importance"],
            [.. Problem.Inputs.Random.Select(variable => new[]
            {
                variable.Name,
                Cell.Figure(variable.Distribution.Mean, 5),
                Cell.Figure(result.DesignPoint[variable], 5),
                Cell.Decimals(result.PartialSafetyFactors.GetValueOrDefault(variable, double.NaN), 3),
                Cell.Decimals(result.DirectionCosines[variable], 3),
                Cell.Percent(result.Importance[variable], 1),
            })],
            correlated
                ? "With correlated inputs, importance is the squared unit gradient by each variable's own normal "
                    + "score, not the squared cosine."
                : null));
        if (result.OtherDesignPoints.Count > 0)
        {
            IReadOnlyList<OtherDesignPoint> others = [.. result.OtherDesignPoints.Take(6)];
            tables.Add(new Table(
                "other design points",
                ["Beta", .. others.Select(other => Cell.Decimals(other.ReliabilityIndex, 4))],
                [.. Problem.Inputs.Random.Select(
                    v => (string[])[v.Name, .. others.Select(other => Cell.Figure(other.Values[v], 5))])]));
        }
    }
}
