using System.CommandLine;
using SimEngine.Cli.Arguments;
using SimEngine.Cli.Terminal;
using SimEngine.Pavement;
using SimEngine.Studies;
using static SimEngine.Cli.Arguments.Flags;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine punchouts</c>.</summary>
internal sealed class PunchoutsCommand : AnswerCommand
{
    private const ulong MostPanels = 10_000_000;

    private static readonly (string Unit, double Metres)[] Lengths =
        [("mm", 0.001), ("cm", 0.01), ("km", 1000), ("m", 1), ("in", 0.0254), ("ft", 0.3048), ("mi", 1609.344)];

    private readonly Argument<string> file =
        TableArguments.File("with the columns esals and punchouts, both cumulative");
    private readonly Option<ulong?>
        panels = Whole("--panels", 1, MostPanels, "The panels that can punch out."),
        cracks = Whole("--cracks", 1, MostPanels, "In place of --panels: the transverse cracks.");
    private readonly Option<double?>
        scale = Length("--spacing-scale", "With --cracks, the Weibull scale of their spacing, such as 0.6m or 24in."),
        shape = Number("--spacing-shape", "Its Weibull shape."),
        least = Length("--spacing-minimum", "The least spacing. The default is 0.2m."),
        narrow = Length("--spacing-limit", "Narrower panels can punch out. The default is 0.9m."),
        threshold = Number("--threshold", "ESALs before which no panel fails. The default is 0."),
        length = Length("--length", "The section's length, for a limit per km or per mile.");
    private readonly Option<double[]> traffic =
        Numbers("--at", "ESALs at which to predict the count. It may be repeated.");
    private readonly Option<string>
        limit = Text("--limit", "COUNT", "Find the traffic at so many punchouts in the section, or as 10/km or 16/mi."),
        esals = Text("--esals", "NAME", "The column of traffic, if it is not named esals."),
        punchouts = Text("--punchouts", "NAME", "The column of counts, if it is not named punchouts.");
    private readonly Option<bool> runningMaximum =
        Flag("--running-maximum", "Replace a count that falls by the greatest before it.");

    public PunchoutsCommand(Streams streams, CancellationToken cancellation)
        : base(
            "punchouts",
            "Calibrate a Weibull punchout model to surveys. Example: simengine punchouts "
                + "punchouts-45-5035.csv --panels 143",
            streams,
            cancellation)
    {
        Add(file);
        AddOptions([panels, runningMaximum, traffic, limit, length, threshold, cracks, scale, shape, least, narrow,
            esals, punchouts, .. Table.All]);
    }

    protected override Answer Compute(ParseResult parsed, RunOptions options, Action<Warning> warn)
    {
        var request = new PunchoutRequest(Table.Read(parsed, parsed.GetRequiredValue(file)), Panels(parsed))
        {
            Esals = parsed.GetValue(esals) ?? "esals",
            Punchouts = parsed.GetValue(punchouts) ?? "punchouts",
            Threshold = parsed.GetValue(threshold) ?? 0,
            RunningMaximum = parsed.GetValue(runningMaximum),
            At = parsed.GetValue(traffic) ?? [],
            Limit = Limit(parsed),
        };
        return request.Run(warn);
    }

    private static Option<double?> Length(string name, string description) => Parsed(
        name, "LENGTH", description, "a length above 0 with its unit: mm, cm, m, km, in, ft or mi", ReadMetres);

    private static double? ReadMetres(string text)
    {
        var (unit, metres) = Array.Find(Lengths, length => text.EndsWith(length.Unit, StringComparison.Ordinal));
        double? number = unit is null ? null : UserText.ReadNumber(text[..^unit.Length]);
        return number > 0 ? number * metres : null;
    }

    private long Panels(ParseResult parsed) =>
        (parsed.GetValue(panels), parsed.GetValue(cracks), parsed.GetValue(scale), parsed.GetValue(shape)) switch
        {
            ({ } given, null, null, null) when (parsed.GetValue(least) ?? parsed.GetValue(narrow)) is null =>
                (long)given,
            (null, { } count, { } metres, { } exponent) => CrackSpacing.NarrowPanels(
                (long)count, metres, exponent, parsed.GetValue(least) ?? CrackSpacing.Minimum,
                parsed.GetValue(narrow) ?? CrackSpacing.Limit),
            _ => throw new UsageException(
                "Give either --panels N, or --cracks N with --spacing-scale and --spacing-shape."),
        };

    private double? Limit(ParseResult parsed) => parsed.GetValue(limit)?.Split('/') switch
    {
        null => null,
        [var count] when UserText.ReadNumber(count) is { } inSection => inSection,
        [var count, ("km" or "mi") and var unit] when UserText.ReadNumber(count) is { } rate =>
            rate / Lengths.Single(known => known.Unit == unit).Metres * (parsed.GetValue(length)
                ?? throw new UsageException(
                    $"A limit per {unit} needs the section's length, such as --length 152.4m.")),
        _ => throw new UsageException($"--limit is '{parsed.GetValue(limit)}'; it must be like 20, 10/km or 16/mi."),
    };
}
