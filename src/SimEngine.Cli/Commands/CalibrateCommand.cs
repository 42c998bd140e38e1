using System.CommandLine;
using SimEngine.Cli.Arguments;
using SimEngine.Cli.Terminal;
using SimEngine.Pavement;
using SimEngine.Studies;
using static SimEngine.Cli.Arguments.Flags;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine calibrate</c>.</summary>
internal sealed class CalibrateCommand : AnswerCommand
{
    private readonly Argument<string> file = TableArguments.File("of predicted and measured distress");
    private readonly DistressArguments choices = new();
    private readonly Option<string>
        predicted = Text("--predicted", "NAME", "The column of predictions, if it is not named predicted."),
        measured = Text("--measured", "NAME", "The column of measurements, if it is not named measured."),
        damage = Text("--damage", "NAME", "A column of damage in percent, to group by in place of the predictions."),
        sd = Text("--sd", "NAME", "The column of standard errors, if each row is already a group."),
        distress = Text("--distress", "NAME", "Also test this distress's published equation on the data.");
    private readonly Option<double[]> edges =
        Numbers("--edge", "Where one group ends and the next begins. Repeat it for each.");
    private readonly Option<double?>
        floor = Number("--floor", "With --ceiling, fixes the ends of a logistic curve."),
        ceiling = Number("--ceiling", "The upper end.");
    private readonly Option<ulong?>
        groups = Whole("--groups", 2, 100, "Without edges, how many groups of about equal size to make."),
        seed = Seed("The seed of the bootstrap. The default is 1.");
    private readonly Option<EquationForm?> form =
        Choice("--equation", Words<EquationForm>(),
            "The form. The default is power, or logistic with --damage.");
    private readonly Option<GroupSpread?> spread = Choice(
        "--spread", Words<GroupSpread>(), "Fit the SD of the measurements (the default), or the RMS error.");

    public CalibrateCommand(Streams streams, CancellationToken cancellation)
        : base(
            "calibrate",
            "Fit a standard-error equation to field data. Example: simengine calibrate faulting.csv",
            streams,
            cancellation)
    {
        Add(file);
        AddOptions([predicted, measured, damage, edges, groups, form, floor, ceiling, spread, sd, distress,
            .. choices.All, seed, .. Table.All]);
    }

    protected override Answer Compute(ParseResult parsed, RunOptions options, Action<Warning> warn)
    {
        Refuse(parsed, parsed.GetResult(sd) is not null, [measured, edges, groups, spread, distress],
            "--sd, whose rows are groups already");
        Refuse(parsed, parsed.GetResult(edges) is not null, [groups], "--edge");
        Refuse(parsed, parsed.GetResult(distress) is null, choices.All,
            "a fitted equation alone, which is in the table's units");
        var settings = new CalibrationSettings
        {
            Form = parsed.GetValue(form),
            Bounds = (parsed.GetValue(floor), parsed.GetValue(ceiling)) switch
            {
                (null, null) => null,
                ({ } lower, { } upper) => new(lower, upper),
                _ => throw new UsageException("Give both --floor and --ceiling, or neither."),
            },
            Edges = parsed.GetValue(edges) is { Length: > 0 } given ? given : null,
            Groups = (int?)parsed.GetValue(groups),
            Spread = parsed.GetValue(spread) ?? GroupSpread.Measured,
        };
        var request = new CalibrationRequest(Table.Read(parsed, parsed.GetRequiredValue(file)))
        {
            Predicted = parsed.GetValue(predicted) ?? "predicted",
            Measured = parsed.GetValue(measured) ?? "measured",
            Damage = parsed.GetValue(damage),
            StandardError = parsed.GetValue(sd),
            Settings = settings,
            Published = parsed.GetValue(distress) is { } name ? Distress.Find(name) : null,
            PublishedSettings = choices.Read(parsed),
        };
        return request.Run(Seeded(options, parsed.GetValue(seed)), warn);
    }

    private static void Refuse(ParseResult parsed, bool applies, Option[] options, string other)
    {
        if (applies && Array.Find(options, option => parsed.GetResult(option) is not null) is { } clash)
        {
            throw new UsageException($"{clash.Name} does not go with {other}.");
        }
    }
}
