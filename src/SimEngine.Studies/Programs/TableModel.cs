using SimEngine.Studies.Files;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Programs;

/// <summary>A program that a person runs, at the points of a table that SimEngine wrote.</summary>
internal sealed class TableModel : OutsideModel
{
    // Inputs are written with seven digits, which any spreadsheet keeps.
    private const int Digits = 7;
    private const double SamePoint = 2e-6;

    private readonly List<(double[] Inputs, double[] Outputs)> rows = [];
    private readonly bool collects;

    /// <param name="name">The program's name.</param>
    /// <param name="inputs">The columns that SimEngine fills.</param>
    /// <param name="outputs">Those that the user fills.</param>
    /// <param name="table">The table.</param>
    /// <param name="collects">Whether the table is yet to be written, of the points that are asked for.</param>
    /// <param name="warn">Told of empty cells.</param>
    public TableModel(
        string name, string[] inputs, string[] outputs, TableOptions table, bool collects, Action<Warning> warn)
        : base(name, inputs, outputs)
    {
        (Path, this.collects) = (table.Path, collects);
        if (collects)
        {
            return;
        }

        DataTable data = DataTable.Read(table, [.. inputs, .. outputs], warn);
        if (data.CompleteRows(outputs, warn).Length == 0)
        {
            throw data.Place.Error($"No row is filled in; give each the program's {Wording.List(outputs)}.");
        }

        rows.AddRange(data.CompleteRows(inputs, warn).Select(row => (Cells(inputs, row), Cells(outputs, row))));

        double[] Cells(string[] columns, int row) => Array.ConvertAll(columns, column => data.Numbers(column)[row]);
    }

    public string Path { get; }

    public int Rows => rows.Count;

    public override bool IsTabulated => true;

    public override string Digest =>
        Files.Digest.Of(rows.Select(row => RunLedger.KeyOf([.. row.Inputs, .. row.Outputs])));

    public void Export() => TextFile.Write(Path, Csv.Of(
        [.. Inputs, .. Outputs],
        rows.Select(row => row.Inputs.Select(x => (object?)Wording.ReadNumber(x.Show(Digits)))
            .Concat(Outputs.Select(_ => (object?)null)))));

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

    private AnalysisException Missing(double[] point) => new(
        $"'{Path}' has no row for {Wording.List(Inputs.Zip(point, (name, x) => $"{name} = {x.Show(Digits)}"))}. "
        + "A table serves only analyses with a surrogate that is not adaptive, and the variables, design and input "
        + "columns must be as 'simengine export' had them, and not rounded.");
}
