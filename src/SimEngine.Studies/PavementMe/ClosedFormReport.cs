using System.Text.Json.Nodes;
using SimEngine.Pavement;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.PavementMe;

/// <summary>How the closed form at one time appears in results.</summary>
internal static class ClosedFormReport
{
    public static (Answer Answer, PavementMeResult? Result) Of(ClosedFormRequest request)
    {
        ClosedForm form = request.Predict();
        PavementMeResult? result = request.Limit is { } limit ? form.Against(limit) : null;
        JsonObject figures = Json.Join(Identity(request), Figures(form, result, request.Reliabilities));
        figures["parts"] = Json.List(form.Parts.Select(part => new JsonObject
        {
            ["name"] = part.Name,
            ["predicted"] = part.Predicted,
            ["standard_error"] = form.HasPartErrors ? part.StandardError : null,
        }));
        List<Table> tables =
        [
            new(
                request.Title,
                ["Predicted", "Standard error", .. request.Reliabilities.Select(r => $"At {Cell.Level(r)}"),
                    .. result is null ? [] : (string[])["Limit", "Reliability"]],
                [[
                    Cell.Figure(form.Predicted, 4), Cell.Figure(form.StandardError, 4),
                    .. request.Reliabilities.Select(r => Value(form, r)),
                    .. result is null ? [] : new[] { Cell.Figure(result.Limit, 6), Cell.Reliability(result, 2) },
                ]],
                "The spreads of any variables play no part in the standard error."),
        ];
        if (form.Parts.Count > 1 && form.HasPartErrors)
        {
            tables.Add(new Table(
                "what each part adds",
                ["Part", "To the prediction", "Standard error", "Share of variance"],
                [.. form.Parts.Select(part => new[]
                {
                    part.Name, Cell.Figure(part.Predicted, 4), Cell.Figure(part.StandardError, 4),
                    Cell.Percent(
                        form.StandardError > 0 ? Math.Pow(part.StandardError / form.StandardError, 2) : null, 1),
                })]));
        }

        Caveats caveats = request.Caveats.And(result?.Caveats ?? form.Caveats).And(Doubts(request));
        var answer = new Answer(null, figures, tables, caveats)
        {
            Headlines =
            [
                $"The prediction of {request.Title} is {form.Predicted.Show(4)}, "
                    + $"with a standard error of {form.StandardError.Show(4)}.",
                .. request.Reliabilities.Count == 0 ? (string[])[]
                    : ["It is "
                        + Wording.List(request.Reliabilities.Select(r => $"{Value(form, r)} at {Cell.Level(r)}"))
                        + "."],
                .. result?.Reliability is null ? (string[])[]
                    : [$"The reliability against a limit of {result.Limit.Show()} is {Cell.Reliability(result, 2)}."],
            ],
            Plots = ClosedFormPlots.Of(request, form),
        };
        return (answer, result);
    }

    public static JsonObject Identity(ClosedFormRequest request) =>
        new() { ["distress"] = request.Distress.Name, ["unit"] = request.Unit };

    public static JsonObject Figures(ClosedForm form, PavementMeResult? result, IReadOnlyList<double> reliabilities) =>
        Json.Join(result is null ? [] : Json.Reliability(result), new JsonObject
        {
            ["predicted"] = form.Predicted,
            ["standard_error"] = form.StandardError,
            ["limit"] = result?.Limit,
            ["value_at_reliability"] = reliabilities is [var only] ? form.ValueAt(only) : null,
            ["values"] =
                Json.List(reliabilities.Select(r => Json.Numbers([("reliability", r), ("value", form.ValueAt(r))]))),
        });

    public static string Value(ClosedForm form, double reliability) =>
        Cell.Figure(form.ValueAt(reliability), 4) + (form.ValueAt(reliability) == form.Range.Upper ? " (cap)" : "");

    public static Caveats Doubts(ClosedFormRequest request) => Caveats.None.WarnIf(
        request.Reliabilities.Any(reliability => reliability < 0.5),
        Codes.OutsideCalibration,
        "A reliability is below 50%. The appendix takes a distress as normal only above its prediction.");
}
