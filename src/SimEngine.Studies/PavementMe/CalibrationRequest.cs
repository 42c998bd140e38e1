using SimEngine.Pavement;
using SimEngine.Studies.Results;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.PavementMe;

/// <summary>The work of <c>simengine calibrate</c>.</summary>
/// <param name="Table">The file.</param>
/// <param name="Predicted">The column of predictions.</param>
/// <param name="Measured">The column of measurements.</param>
/// <param name="Settings">The groups and the form.</param>
internal sealed record CalibrationRequest(
    TableOptions Table, string Predicted, string Measured, CalibrationSettings Settings)
{
    /// <summary>The column of damage, if the standard error is to depend on that.</summary>
    public string? Damage { get; init; }

    /// <summary>The column of standard errors, if each row is already a group.</summary>
    public string? Spread { get; init; }

    /// <summary>The distress whose published equation is to be set beside the fitted one.</summary>
    public (Distress Distress, ClosedFormSettings Settings)? Published { get; init; }

    /// <summary>What the equation is a function of.</summary>
    public string X => Damage is null ? "mean" : "damage";

    /// <summary>The unit of the distress, where it is known.</summary>
    public string Unit =>
        Published is var (distress, settings) ? distress.Measure.Unit(settings.Units) : "the table's unit";

    public Answer Run(RunOptions options, Action<Warning> warn)
    {
        string[] columns = Spread is null
            ? [Predicted, Measured, .. Damage is null ? [] : new[] { Damage }]
            : [Damage ?? Predicted, Spread];
        var table = DataTable.ReadMeasurements(Table, columns, warn);
        if (Spread is null)
        {
            table.CheckSameUnit(Predicted, Measured);
        }

        int[] rows = table.CompleteRows(columns, warn);
        double[][] values = Array.ConvertAll(
            rows, row => Array.ConvertAll(columns, column => table.Numbers(column)[row] is var value && value >= 0
            ? value
            : throw table.PlaceOf(row, column).Error($"The value is {value.Show()}; it must be 0 or more.")));
        if (Spread is not null)
        {
            (double, double)[] groups = Array.ConvertAll(values, row => (row[0], row[1]));
            return CalibrationReport.OfGroups(
                this, groups,
                table.Place.Blame(() => StandardErrorCalibration.EquationFor(groups, Settings, Damage is not null)));
        }

        FieldPoint[] points =
            Array.ConvertAll(values, row => new FieldPoint(row[0], row[1], Damage is null ? null : row[2]));
        Dictionary<FieldPoint,
        double>? published = Published is null ? null : points.Index().DistinctBy(point => point.Item)
            .ToDictionary(
                point => point.Item, point => table.PlaceOf(rows[point.Index]).Blame(() => PublishedError(point.Item)));
        return CalibrationReport.Of(
            this, table.Place.Blame(() => StandardErrorCalibration.Fit(points, Settings, options)), published);
    }

    private double PublishedError(FieldPoint point) => Published!.Value.Distress.Predict(
        point.Damage is { } damage ? [("mean", point.Predicted), ("damage", damage)] : [("mean", point.Predicted)],
        Published.Value.Settings).StandardError;
}
