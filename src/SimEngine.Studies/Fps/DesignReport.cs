using System.Text.Json.Nodes;
using SimEngine.Pavement.Fps;
using SimEngine.Studies.Analyses;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Fps;

/// <summary>The work of <c>simengine fps</c>, and how it appears in results.</summary>
internal static class DesignReport
{
    private static readonly string[] CostHeaders =
        ["Total", "Initial", "Later overlays", "Maintenance", "User delay", "Salvage"];

    public static Answer Run(DesignFile file, int count, RunOptions options)
    {
        double[] wanted = [.. file.Reliabilities.Distinct()];
        DesignLevel[] levels = [.. wanted.Select(
            (level, i) =>
                DesignLevel.Solve(file, level, count, new RunContext(options).Part(i, wanted.Length).Options))];
        FpsProject project = file.Project;
        string[] notes =
        [
            project.WorkZone is null
                ? "User delay is off."
                : "User delay is by a work-zone queue and speed change, which are not the report's equations.",
            .. project.Swelling is null ? (string[])[] : ["The swelling loss is AASHTO's, not the report's."],
        ];
        JsonObject figures = Json.Join(Figures(levels[0]), new JsonObject
        {
            ["title"] = file.Title,
            ["notes"] = Json.Texts(notes),
            ["existing"] = project.Existing is { } existing ? Figures(existing) : null,
            ["levels"] = Json.List(levels.Select(Figures)),
        });
        DesignLevel[] solved =
            [.. levels.Where(level => level.Strategies.Length > 0).OrderBy(level => level.Reliability)];
        string note = "Costs are present values per square yard. Thicknesses are in inches, and overlays include "
            + "their level-up.\n"
            + string.Join(' ', notes);
        Table?[] tables =
        [
            project.Existing is null ? null : Survey(project.Existing),
            levels is [{ Strategies.Length: > 0 } only]
                ? Strategies($"Strategies at a reliability of {Cell.Level(only.Reliability)}, cheapest first", "Rank",
                    only.Strategies.Select((s, i) => ($"{i + 1}", s)), note)
                : Strategies("Cost against reliability", "Reliability",
                    solved.Select(level => (Cell.Level(level.Reliability), level.Strategies[0])), note),
            Checks([.. solved.Where(level => level.Check is not null)]),
            solved is [{ Check: { } check }] ? Significance(check) : null,
        ];
        Caveats caveats = Caveats.Join(levels.Select(level => level.Caveats.At($"At {Cell.Level(level.Reliability)}")));
        Table[] filled = [.. tables.OfType<Table>().Where(table => table.Rows.Count > 0)];
        return new Answer(file.Title, figures, filled, caveats)
        {
            Headlines = [.. solved.Select(
                level => $"At {Cell.Level(level.Reliability)}, the {(file.Given is null ? "cheapest" : "given")} "
                + $"strategy costs {Cell.Decimals(level.Strategies[0].Costs.Total, 3)} a square yard. "
                + $"In inches: {Structure(level.Strategies[0])}.")],
            Plots = DesignPlots.Of(solved),
        };
    }

    private static JsonObject Figures(DesignLevel level) => new()
    {
        ["reliability"] = level.Reliability,
        ["designs"] = Json.List(level.Strategies.Select(Figures)),
        ["check"] = level.Check is not { } check ? null : new JsonObject
        {
            ["years"] = check.Years,
            ["log_allowable"] = Figures(check.ClosedForm.LogAllowable),
            ["log_applied"] = Figures(check.ClosedForm.LogApplied),
            ["design_traffic"] = check.ClosedForm.DesignTraffic(level.Reliability),
            ["closed_form"] = check.ClosedForm.Reliability,
            ["form"] = Json.Reliability(check.Form),
            ["monte_carlo"] = Json.Reliability(check.Simulation),
            ["without_overlays"] = level.WithoutOverlays,
            ["variance_shares"] = Json.ByName(check.ClosedForm.Shares),
        },
    };

    private static JsonObject Figures(Estimate logarithm) =>
        Json.Numbers([("mean", logarithm.Value), ("variance", Math.Pow(logarithm.StandardError!.Value, 2))]);

    private static JsonObject Figures(Strategy strategy) => new()
    {
        ["total_cost"] = strategy.Costs.Total,
        ["initial_cost"] = strategy.Costs.Construction,
        ["overlay_cost"] = strategy.Costs.Overlays,
        ["maintenance_cost"] = strategy.Costs.Maintenance,
        ["user_delay_cost"] = strategy.Costs.UserDelay,
        ["salvage"] = strategy.Costs.Salvage,
        ["layers"] = Json.List(strategy.Materials.Zip(
            strategy.Thicknesses,
            (material, thickness) => new JsonObject { ["name"] = material.Name, ["thickness"] = thickness })),
        ["periods"] = Json.List(strategy.Periods.Select(period => Json.Numbers(
        [
            ("start", period.Start), ("end", period.End), ("life", period.End - period.Start),
            ("overlay", period.Overlay),
            ("level_up", period.LevelUp), ("sci", period.Curvature),
        ]))),
    };

    private static JsonObject Figures(ExistingPavement existing) => Json.Numbers(
    [
        ("sci", existing.Curvature), ("between_sum_of_squares", existing.Between.SumOfSquares),
        ("within_sum_of_squares", existing.Within.SumOfSquares), ("f", existing.F), ("p_value", existing.PValue),
        ("variance_component", existing.Component), ("b", existing.Coefficient), ("lack_of_fit", existing.LackOfFit),
    ]);

    private static Table Survey(ExistingPavement existing) => new(
        "The existing pavement's surface curvature index",
        ["Variation", "Degrees of freedom", "Sum of squares", "Mean square"],
        [.. new[] { (Name: "Between sections", Of: existing.Between),
            (Name: "Within sections", Of: existing.Within) }.Select(
            row => new[] { row.Name, $"{row.Of.Freedom}", Cell.Figure(row.Of.SumOfSquares, 4),
                Cell.Figure(row.Of.MeanSquare, 3) })],
        $"F is {Cell.Figure(existing.F, 3)} (p = {Cell.Figure(existing.PValue, 2)}). The mean is "
        + $"{existing.Curvature.Show(3)}, with a variance of {existing.Component.Show(3)} between sections.\nThe "
        + $"adjusted B is {existing.Coefficient.Show(3)}, and the lack of fit {existing.LackOfFit.Show(3)}.");

    private static Table Strategies(
        string title, string first, IEnumerable<(string Label, Strategy Strategy)> rows, string note) => new(
        title,
        [first, .. CostHeaders, "Structure", "Periods end in year"],
        [.. rows.Select(row => (row.Label, row.Strategy, row.Strategy.Costs)).Select(row => (string[])
        [
            row.Label,
            .. new[] { row.Costs.Total, row.Costs.Construction, row.Costs.Overlays, row.Costs.Maintenance,
                row.Costs.UserDelay, -row.Costs.Salvage }
                .Select(cost => Cell.Decimals(cost, 3)),
            Structure(row.Strategy),
            string.Join(", ", row.Strategy.Periods.Select(
                period => double.IsFinite(period.End) ? Cell.Decimals(period.End, 1) : "never")),
        ])],
        note);

    private static string Structure(Strategy strategy) => string.Join(", ", strategy.Materials
        .Zip(strategy.Thicknesses, (material, thickness) => $"{material.Name} {thickness.Show()}")
        .Concat(strategy.Periods.Where(p => p.Overlay + p.LevelUp > 0)
            .Select(p => $"overlay {(p.Overlay + p.LevelUp).Show()}"
                + (p.Start > 0 ? $" in year {p.Start.ShowDecimals(1)}" : ""))));

    private static Table Checks(DesignLevel[] levels) => new(
        "The reliability of the cheapest strategy's first period",
        ["Designed for", "Years", "Design traffic", "Closed form", "FORM", "Monte Carlo",
            "Closed form, with no later overlay"],
        [.. levels.Select(level => (Level: level, Check: level.Check!, Decimals: level.Reliability > 0.999 ? 4 : 2))
            .Select(row => new[]
        {
            Cell.Level(row.Level.Reliability), Cell.Decimals(row.Check.Years, 1),
            Cell.Figure(row.Check.ClosedForm.DesignTraffic(row.Level.Reliability), 3),
            Cell.Percent(row.Check.ClosedForm.Reliability, row.Decimals),
            row.Check.Form.IsSound ? Cell.Reliability(row.Check.Form, row.Decimals) : Cell.None,
            row.Check.Simulation.IsSound ? Cell.Reliability(row.Check.Simulation, row.Decimals) : Cell.None,
            Cell.Percent(row.Level.WithoutOverlays, row.Decimals),
        })]);

    private static Table Significance(DesignCheck check) => new(
        $"Its variance: {Math.Pow(check.ClosedForm.LogAllowable.StandardError!.Value, 2).Show(4)} in log N, and "
        + $"{Math.Pow(check.ClosedForm.LogApplied.StandardError!.Value, 2).Show(3)} in log n",
        ["Factor", "Share"],
        [.. check.ClosedForm.Shares.Where(share => share.Value > 1e-12).OrderByDescending(share => share.Value)
            .Select(share => new[] { share.Key.Name, Cell.Percent(share.Value, 1) })]);
}
