namespace SimEngine.Studies.Programs;

/// <summary>A program that a person runs, at the points of a table.</summary>
/// <param name="name">The program's name.</param>
/// <param name="inputs">The columns that SimEngine fills.</param>
/// <param name="outputs">Those that the user fills.</param>
/// <param name="table">The table.</param>
/// <param name="collects">Whether the table is yet to be written, of the points that are asked for.</param>
internal sealed class TableModel(string name, string[] inputs, string[] outputs, RunTable table, bool collects)
    : OutsideModel(name, inputs, outputs)
{
    private const double SamePoint = 2e-6;

    private readonly List<(double[] Inputs, double[] Outputs)> rows =
        [.. table.Rows.Select(row => (row.Inputs, row.Outputs))];

    private double[][]? requested;

    public string Path => table.Path;

    public override bool IsTabulated => true;

    public override int UsualRound => 6;

    public override IReadOnlyList<(double[] Arguments, double[] Results)> KnownRuns => table.Runs;

    public override string Digest =>
        Files.Digest.Of(rows.Select(row => RunLedger.KeyOf([.. row.Inputs, .. row.Outputs])));

    // Of several analyses, the first has its way. The others may be served by the same runs.
    public override void Request(double[][] arguments) => requested ??= arguments;

    /// <summary>Writes the first table.</summary>
    public ExportedTable Export()
    {
        double[][] points = [.. rows.Select(row => row.Inputs), .. requested ?? []];
        table.Write(Path, points);
        return new(Name, Path, points.Length, Outputs);
    }

    /// <summary>
    /// What a person is to do next, if runs were requested: the rows that are still empty, or else a new round.
    /// </summary>
    public IEnumerable<ExportedTable> NextRound(bool mayWrite)
    {
        (double[][]? points, requested) = (requested, null);
        if (points is null)
        {
            return [];
        }

        if (table.Rows.Any(row => row.IsPending))
        {
            return [.. table.Rows.Where(row => row.IsPending).CountBy(row => row.File)
                .Select(file => new ExportedTable(Name, file.Key, file.Value, Outputs))];
        }

        if (mayWrite && !File.Exists(table.NextPath))
        {
            table.Write(table.NextPath, points);
        }

        return [new(Name, table.NextPath, points.Length, Outputs)];
    }

    protected override double[]?[] At(double[][] points) => Array.ConvertAll(points, point =>
    {
        var (nearest, values) = rows.DefaultIfEmpty().MinBy(row => Distance(row.Inputs, point));
        if (Distance(nearest, point) <= (collects ? 1e-12 : SamePoint))
        {
            return values;
        }

        rows.Add(collects ? (point, [.. Outputs.Select(_ => 1.0)]) : throw Missing(point));
        return rows[^1].Outputs;
    });

    private static double Distance(double[]? a, double[] b) =>
        a?.Zip(b, (x, y) => x == y ? 0 : Math.Abs(x - y) / (Math.Abs(y) + 1e-200)).Max() ?? double.PositiveInfinity;

    private AnalysisException Missing(double[] point)
    {
        string where = Wording.List(Inputs.Zip(point, (input, x) => $"{input} = {x.Show(RunTable.Digits)}"));
        return new(
            $"'{Path}' has no row for {where}. Active learning takes any table. Otherwise a table serves only analyses "
            + "with a surrogate that is not adaptive, and the variables, design and input columns must be as "
            + "'simengine export' had them, and not rounded.");
    }
}
