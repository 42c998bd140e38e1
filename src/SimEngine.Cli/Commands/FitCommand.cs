using System.CommandLine;
using SimEngine.Cli.Arguments;
using SimEngine.Cli.Terminal;
using SimEngine.Studies;
using static SimEngine.Cli.Arguments.Flags;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine fit</c>.</summary>
internal sealed class FitCommand : AnswerCommand
{
    private readonly Argument<string> file = TableArguments.File("with a row of column names");
    private readonly Option<string[]> columns =
        Texts("--column", "NAME", "A column of measured values. Repeat it for several, and their correlations.");
    private readonly Option<DistributionFamily?> family =
        Choice("--distribution", Words<DistributionFamily>(), "Fit only this. The default is all six.");
    private readonly Option<string>
        lower = Text("--lower", "NAME", "For censored data, the column of lower ends. An empty cell is an open end."),
        upper = Text("--upper", "NAME", "The column of upper ends. Equal ends make an exact value."),
        ended = Text("--event", "NAME", "A column with 1 where a life ended at that age, and 0 where it goes on."),
        count = Text("--count", "NAME", "The column that says how often each row was seen."),
        group = Text("--group", "NAME", "Fit the rows with each label in this column apart.");
    private readonly Option<string> location = Text(
        "--location", "X|free", "The least possible value of a weibull or a lognormal, or free to estimate it.");
    private readonly Option<ulong?> seed = Seed("The seed of the p-values. The default is 1.");

    public FitCommand(Streams streams, CancellationToken cancellation)
        : base(
            "fit",
            "Fit distributions to a table's columns. Example: simengine fit cores.csv --column modulus",
            streams,
            cancellation)
    {
        Add(file);
        AddOptions([columns, family, lower, upper, ended, location, count, group, seed, .. Table.All]);
    }

    protected override Answer Compute(ParseResult parsed, RunOptions options, Action<Warning> warn)
    {
        var request = new FitRequest(Table.Read(parsed, parsed.GetRequiredValue(file)), parsed.GetValue(columns) ?? [])
        {
            Lower = parsed.GetValue(lower),
            Upper = parsed.GetValue(upper),
            Event = parsed.GetValue(ended),
            Location = parsed.GetValue(location) is { } written ? LocationOf(written) : null,
            Count = parsed.GetValue(count),
            Group = parsed.GetValue(group),
            Family = parsed.GetValue(family),
        };
        return request.Run(Seeded(options, parsed.GetValue(seed)), warn);
    }

    private static FitLocation LocationOf(string text) =>
        text.Equals("free", StringComparison.OrdinalIgnoreCase) ? FitLocation.Free
        : UserText.ReadNumber(text) is { } value ? FitLocation.At(value)
        : throw new UsageException($"--location is '{text}'; it must be a number such as 300, or the word free.");
}
