using System.Text.Json.Nodes;
using SimEngine.Pavement;
using SimEngine.Studies.Fitting;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.PavementMe;

/// <summary>How a calibrated standard-error equation appears in results.</summary>
internal static class CalibrationReport
{
    private static readonly double[] Curves = [0.9, 0.95];

    /// <summary>From a table whose rows are groups.</summary>
    public static Answer OfGroups(
        CalibrationRequest request, (double X, double StandardError)[] groups, StandardErrorEquation equation)
    {
        StandardErrorEquation[] forms = Forms(groups, equation);
        JsonObject figures = Figures(request, forms);
        figures["groups"] = Json.List(groups.Select(
            group => Json.Numbers(
                [("x", group.X), ("standard_error", group.StandardError), ("fitted", equation.At(group.X))])));
        Table[] tables =
        [
            new("Groups", [request.X, "Standard error", "Fitted"], [.. groups.Select(
                group => new[] { group.X.Show(), group.StandardError.Show(), Cell.Figure(equation.At(group.X), 4) })]),
            new("Equations, the chosen one first", ["Form", "Standard error", "R²"],
                [.. forms.Select(form => Row(request, form))]),
        ];
        return Answer(request, equation, figures, tables, Caveats.None.RejectIf(
            groups.Any(group => equation.At(group.X) < 0),
            Codes.InvalidStandardError,
            "The equation is negative at a group. Choose another form.")) with
        {
            Plots = [ClosedFormPlots.StandardErrors(request, groups, equation)],
        };
    }

    /// <summary>From measurements, with the published standard error at each if it was asked for.</summary>
    public static Answer Of(
        CalibrationRequest request, StandardErrorCalibration fit, Dictionary<FieldPoint, double>? published)
    {
        (double, double)[] groups = [.. fit.Groups.Select(group => group.Point(request.Settings.Spread))];
        StandardErrorEquation[] forms = Forms(groups, fit.Equation);
        Coverage[]? ofPublished = published is null
            ? null
            : Array.ConvertAll(Curves, r => fit.CoverageAt(r, point => published[point]));
        JsonObject figures = Json.Join(Figures(request, forms), new JsonObject
        {
            ["coefficient_intervals"] = Json.List(fit.CoefficientIntervals.Select(Json.Pair)),
            ["edges"] = Json.List(fit.Edges.Select(edge => Json.Number(edge))),
            ["groups"] = Json.List(fit.Groups.Select(group => Json.Numbers(
            [
                ("count", group.Count), ("x", group.X), ("predicted", group.Predicted), ("measured", group.Measured),
                ("sd", group.StandardDeviation), ("rms_error", group.RootMeanSquareError),
                ("standard_error", group.Point(request.Settings.Spread).StandardError),
                ("fitted", fit.Equation.At(group.X)),
            ]))),
            ["bias"] = new JsonObject
            {
                ["value"] = fit.Bias.Value,
                ["confidence_interval"] = Json.Pair(fit.BiasInterval),
                ["p_value"] = Json.Number(fit.BiasPValue),
            },
            ["skewness"] = Json.Number(fit.Skewness),
            ["normality"] = FittedSeries.Figures(fit.Normality),
            ["coverage"] = Json.List(Curves.Select(r => Figures(fit.CoverageAt(r)))),
            ["published_coverage"] = ofPublished is null ? null : Json.List(ofPublished.Select(Figures)),
        });
        Table[] tables =
        [
            Groups(request, fit),
            new(
                "Equations, the chosen one first, and the measurements under their curves",
                ["Form", "Standard error", "R²", .. Curves.Select(r => $"Under {Cell.Level(r)} (95% interval)")],
                [
                    .. forms.Select(form => (string[])
                        [.. Row(request, form),
                            .. Curves.Select(r => Show(fit.CoverageAt(r, point => form.At(point.X))))]),
                    .. ofPublished is null
                        ? (string[][])[]
                        : [["published", request.Published!.Value.Distress.Name, Cell.None,
                            .. ofPublished.Select(Show)]],
                ]),
            new(
                "Checks",
                ["Quantity", "Value", "95% bootstrap interval", "p-value"],
                [
                    .. fit.Equation.Coefficients.Select((value, i) => new[]
                    {
                        $"Coefficient {i + 1}", Cell.Figure(value, 4),
                        i < fit.CoefficientIntervals.Count
                            ? Cell.Range(fit.CoefficientIntervals[i], 3) : Cell.None, Cell.None,
                    }),
                    ["Bias, predicted less measured", Cell.Figure(fit.Bias.Value, 3), Cell.Range(fit.BiasInterval, 3),
                        Cell.Decimals(fit.BiasPValue, 3)],
                    ["Normality of the errors, A²", Cell.Figure(fit.Normality?.Statistic, 3), Cell.None,
                        Cell.Decimals(fit.Normality?.PValue, 3)],
                    ["Their skewness", Cell.Decimals(fit.Skewness, 2), Cell.None, Cell.None],
                ],
                "The intervals and tests take the rows as independent. Repeated visits to one section make them too "
                + "confident."),
        ];
        return Answer(request, fit.Equation, figures, tables, fit.Caveats) with
        {
            Plots =
            [
                ClosedFormPlots.StandardErrors(
                    request, groups, fit.Equation, published?.Select(one => (one.Key.X, one.Value))),
                ClosedFormPlots.Measurements(request, fit),
            ],
        };
    }

    public static JsonObject Figures(Coverage coverage) => new()
    {
        ["promised"] = Json.Number(coverage.Promised),
        ["reached"] = coverage.Reached,
        ["confidence_interval"] = Json.Pair(coverage.ConfidenceInterval),
    };

    public static JsonObject Figures(StandardErrorEquation equation, string x = "mean") => new()
    {
        ["form"] = Wording.Word(equation.Form),
        ["formula"] = equation.Formula(x),
        ["coefficients"] = Json.List(equation.Coefficients.Select(value => Json.Number(value))),
        ["r_squared"] = Json.Number(equation.RSquared),
    };

    public static string Show(Coverage coverage)
    {
        var (lower, upper) = coverage.ConfidenceInterval;
        int decimals = Wording.DecimalsFor(lower);
        return $"{Cell.Percent(coverage.Reached, decimals)} "
            + $"({(100 * lower).ShowDecimals(decimals)} to {(100 * upper).ShowDecimals(decimals)})";
    }

    private static Answer Answer(
        CalibrationRequest request, StandardErrorEquation equation, JsonObject figures, Table[] tables,
        Caveats caveats) =>
        new($"Standard error from {Path.GetFileName(request.Table.Path)}", figures, tables, caveats)
        {
            Headlines = caveats.IsSound ? [$"The standard error is {equation.Formula(request.X, 4)}."] : [],
            Snippet = caveats.IsSound ? $"standard_error: {equation.Formula(request.X)}\n" : null,
        };

    private static StandardErrorEquation[] Forms((double, double)[] groups, StandardErrorEquation chosen) =>
        [chosen, .. Enum.GetValues<EquationForm>().Where(form => form != chosen.Form)
            .Select(form => StandardErrorEquation.TryFit(groups, form)).OfType<StandardErrorEquation>()];

    private static JsonObject Figures(CalibrationRequest request, StandardErrorEquation[] forms) => Json.Join(
        Figures(forms[0], request.X),
        new JsonObject { ["other_forms"] = Json.List(forms[1..].Select(form => Figures(form, request.X))) });

    private static string[] Row(CalibrationRequest request, StandardErrorEquation equation) =>
        [Wording.Word(equation.Form), equation.Formula(request.X, 4), Cell.Decimals(equation.RSquared, 3)];

    private static Table Groups(CalibrationRequest request, StandardErrorCalibration fit) => new(
        $"Groups by {request.Damage ?? request.Predicted}",
        ["Range", "Points", "Mean predicted", "Mean measured", "SD of measured", "RMS error", "Fitted"],
        [.. fit.Groups.Select(group => new[]
        {
            Cell.Range(Interval.Spanning(group.Points[0].X, group.Points[^1].X), 4), ((long)group.Count).Show(),
            Cell.Figure(group.Predicted, 4), Cell.Figure(group.Measured, 4), Cell.Figure(group.StandardDeviation, 4),
            Cell.Figure(group.RootMeanSquareError, 4), Cell.Figure(fit.Equation.At(group.X), 4),
        })],
        "The equation is fitted to the "
        + $"{(request.Settings.Spread == GroupSpread.Measured ? "SD of measured" : "RMS error")}.");
}
