using System.Text.RegularExpressions;
using SimEngine.Pavement;
using SimEngine.Studies.Pavements.Quantities;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Pavements.Traffic;

/// <summary>
/// The loads of a weigh-in-motion table: one number for each bin, a range such as 10-12, or two columns.
/// </summary>
internal sealed partial class LoadColumn
{
    private const string Role = "axle_load";

    private static readonly string[] Words = ["load", "weight", "mass", "kip", "kips", "kn"];
    private static readonly string[] Lower = ["from", "lower", "low", "min", "minimum"];
    private static readonly string[] Upper = ["to", "upper", "high", "max", "maximum"];

    private readonly NamedColumns columns;
    private readonly string[] names;
    private readonly bool hasRanges;

    public LoadColumn(NamedColumns columns)
    {
        this.columns = columns;
        names = columns.CandidatesFor(Role, Words) is [var from, var to] && IsOf(from, Lower) && IsOf(to, Upper)
            ? columns.Take(from, to)
            : [columns.Require(Role, Words)];
        hasRanges = names is [var only] && DataTable.Peek(columns.Options, only).Any(Range().IsMatch);
    }

    public string Name => names[0];

    /// <summary>The columns to read as numbers.</summary>
    public string[] Numeric => hasRanges ? [] : names;

    public string[] Textual => hasRanges ? names : [];

    /// <summary>The load on the whole group at the middle of a row's bin, in the pavement's units.</summary>
    public Func<int, double> In(DataTable table, UnitSystem units, Action<Warning> warn)
    {
        if (PerAxle().IsMatch(Name))
        {
            throw table.Place.Error($"The column {Name} is for one axle; give the load on the whole group.");
        }

        if (names.Length == 1 && !hasRanges && IsOf(Name, [.. Lower, .. Upper]))
        {
            warn(new(
                Codes.ImplausibleInput,
                $"{table.Place}: The column {Name} seems to hold one end of each bin, but is taken as its middle."));
        }

        Func<double, double> convert = columns.Converter(table, Name, "load_unit", Dimension.Load, units);
        return row => convert(hasRanges ? Middle(table, row) : names.Average(name => table.Numbers(name)[row]));
    }

    private static bool IsOf(string name, string[] ends) => NamedColumns.WordsOf(name).Intersect(ends).Any();

    // A comma could be a decimal mark or part a thousand, so it is not read.
    [GeneratedRegex(@"^(?<end>[0-9]+(\.[0-9]+)?) *(-|–|—|to) *(?<end>[0-9]+(\.[0-9]+)?)$")]
    private static partial Regex Range();

    [GeneratedRegex("(per|each)[ _]*axle(?![ _]*group)", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PerAxle();

    private double Middle(DataTable table, int row)
    {
        string text = table.Texts(Name)[row];
        CaptureCollection ends = Range().Match(text).Groups["end"].Captures;
        return ends.Count == 2
            ? ends.Average(end => Wording.ReadNumber(end.Value) ?? double.NaN)
            : throw table.PlaceOf(row, Name).Error(
                $"The bin is '{Wording.Shorten(text)}'; like the others, it must have both its ends, as in 10-12.5.");
    }
}
