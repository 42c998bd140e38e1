using System.Text.RegularExpressions;
using MathNet.Numerics.Statistics;
using SimEngine.Pavement;
using SimEngine.Pavement.Deflections;
using SimEngine.Studies.Files;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Pavements.Deflections;

/// <summary>One row of a survey's table.</summary>
/// <param name="Place">Where it is.</param>
/// <param name="Basin">Its drop; null if it cannot be fitted.</param>
/// <param name="Fault">Why it cannot.</param>
internal sealed record SurveyRow(Place Place, Basin? Basin, string? Fault)
{
    /// <summary>The label of its station, if the table has those.</summary>
    public string? Station { get; init; }

    /// <summary>The label of the section that the table puts it in, if any.</summary>
    public string? Section { get; init; }

    /// <summary>How far along the road it is, or else the number of its station in the table's order.</summary>
    public double Position { get; init; }

    /// <summary>What takes its asphalt to the reference temperature; NaN if its own is not known.</summary>
    public double TemperatureFactor { get; init; } = 1;
}

/// <summary>Reads the drops of a survey from its table. A bad row is kept, with the reason.</summary>
internal sealed partial class SurveyRows
{
    private readonly SurveyFile file;
    private readonly DataTable table;

    public SurveyRows(SurveyFile file, TableOptions options, Action<Warning> warn)
    {
        this.file = file;
        SurveyValue?[] values = [file.Load, .. file.Thicknesses, file.FloorDepth, file.Temperature];
        string[] numeric = [.. file.Sensors, .. values.Select(value => value?.Column).OfType<string>()];
        table = DataTable.Read(options, numeric, warn, [.. new[] { file.Station, file.Section }.OfType<string>()]);

        string?[] stations = [.. Enumerable.Range(0, table.Rows).Select(row => Label(file.Station, row))];
        double?[] chainages = Array.ConvertAll(stations, Chainage);
        HasPositions = Array.TrueForAll(chainages, chainage => chainage is not null);
        Dictionary<(string?, string), int> numbers = [];
        All = [.. stations.Select((station, row) => Read(row) with
        {
            Station = station,
            Section = Label(file.Section, row),
            Position = HasPositions ? chainages[row]!.Value : Number(row, station),
        })];
        Doubts().Concat(StationDoubts(chainages)).ToList().ForEach(warn);

        int Number(int row, string? station)
        {
            var key = (Label(file.Section, row), station ?? $"\n{row}");
            numbers.TryAdd(key, numbers.Count + 1);
            return numbers[key];
        }
    }

    public SurveyRow[] All { get; }

    /// <summary>Whether the stations' labels are distances along the road.</summary>
    public bool HasPositions { get; }

    // A number, or a chainage such as 12+50 or K1+250, whose second part fills the last digits.
    private static double? Chainage(string? label) => label is null ? null
        : Typography.ReadNumber(label.Replace(',', '.')) is { } number ? number
        : PlusForm().Match(label) is { Success: true, Groups: var parts } ? Wording.ReadNumber($"{parts[1]}{parts[2]}")
        : null;

    [GeneratedRegex(@"^[A-Za-z. ]*([0-9]+) ?\+ ?([0-9]{2,3}(?:\.[0-9]+)?)$")]
    private static partial Regex PlusForm();

    private string? Label(string? column, int row) =>
        column is not null && table.Texts(column)[row] is { Length: > 0 } label ? label : null;

    private double At(SurveyValue value, int row) =>
        value.Factor * (value.Column is null ? value.Number : table.Numbers(value.Column)[row]);

    private SurveyRow Read(int row)
    {
        double[] upper = Array.ConvertAll(file.Thicknesses, thickness => At(thickness, row));
        double last = file.FloorDepth is { } floor ? At(floor, row) - upper.Sum() : 0;
        double[] deflections = [.. file.Sensors.Select(sensor => file.DeflectionFactor * table.Numbers(sensor)[row])
            .Select(deflection => deflection > 0 && double.IsFinite(deflection) ? deflection : double.NaN)];
        var basin = new Basin(At(file.Load, row), [.. upper, last], deflections);
        double temperature = file.Temperature is { } measured ? At(measured, row) : file.ReferenceTemperature;
        return Fault(basin) is { } fault ? new(table.PlaceOf(row), null, fault) : new(table.PlaceOf(row), basin, null)
        {
            TemperatureFactor = file.IsTemperature(temperature)
                ? Backcalculation.TemperatureFactor(temperature, file.ReferenceTemperature, file.Units)
                : double.NaN,
        };
    }

    private string? Fault(Basin basin)
    {
        int unknowns = basin.Unknowns(file.Layout).Length;
        int odd = Array.FindIndex(basin.Thicknesses[..^1], thickness => !(thickness is >= 0 and < 1e9));
        return !(basin.Load > 0 && double.IsFinite(basin.Load)) ? $"the load is {basin.Load.Show()}; it must be above 0"
            : odd >= 0 ? $"the thickness of layer {odd + 1} is {basin.Thicknesses[odd].Show()}; it must be 0 or more"
            : file.Layout.HasFloor && !(basin.Thicknesses[^1] > 0) ? "the floor must be below the top of the last layer"
            : unknowns == 0 ? "it has no layer whose modulus is unknown"
            : basin.Readings < unknowns ? $"it has {basin.Readings} deflections above 0; it needs at least {unknowns}"
            : null;
    }

    private IEnumerable<Warning> StationDoubts(double?[] chainages)
    {
        if (!HasPositions && Array.Exists(chainages, chainage => chainage is not null))
        {
            SurveyRow odd = All[Array.IndexOf(chainages, null)];
            yield return new(
                Codes.DoubtfulBasin,
                $"{odd.Place}: The station '{odd.Station}' is no distance such as 1250 or 12+50, so all the stations "
                + "are taken in the table's order. A row without a station counts as a station of its own.");
        }
    }

    // A slip of units scales the moduli, and the fit may show nothing of it.
    private IEnumerable<Warning> Doubts()
    {
        Basin[] basins = [.. All.Select(row => row.Basin).OfType<Basin>()];
        double inch = file.Units.Inch(), kip = file.Units == UnitSystem.SI ? 4.448 : 1;
        string length = file.Units.LengthUnit();
        (string What, double Value, double Least, double Most, string Unit, string Key)[] figures =
        [
            ("plate's radius", file.Layout.PlateRadius, 1.5 * inch, 10 * inch, length, "plate_radius"),
            ("farthest sensor's distance", file.Layout.Offsets.Max(), 11 * inch, 200 * inch, length, "sensors"),
            ("usual load", Usual(basin => basin.Load), 0.5 * kip, 70 * kip, file.Units.LoadUnit(), "load_unit"),
            ("usual greatest deflection", Usual(Greatest), 4e-4 * inch, 0.25 * inch, length, "deflection_unit"),
            ("usual depth of the last layer", Usual(Depth), 5.5 * inch, 200 * inch, length, "thickness_unit"),
        ];
        return from figure in figures
               where figure.Value > 0 && (figure.Value < figure.Least || figure.Value > figure.Most)
               select new Warning(
                   Codes.ImplausibleInput,
                   $"{file.Place.File}: The {figure.What} is {figure.Value.Show(4)} {figure.Unit}, where from "
                   + $"{figure.Least.Show(3)} to {figure.Most.Show(4)} is usual. Check '{figure.Key}' and 'units'.");

        double Usual(Func<Basin, double> figure) => basins.Select(figure).Median();

        static double Greatest(Basin basin) => basin.Deflections.Where(double.IsFinite).Max();

        static double Depth(Basin basin) => basin.Thicknesses[..^1].Sum();
    }
}
