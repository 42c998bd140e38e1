using System.CommandLine;
using System.Text.RegularExpressions;
using SimEngine.Cli.Arguments;
using SimEngine.Cli.Terminal;
using SimEngine.Pavement;
using SimEngine.Studies;
using static SimEngine.Cli.Arguments.Flags;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine pavement-me</c>.</summary>
internal sealed partial class PavementMeCommand : AnswerCommand
{
    private readonly Argument<string> distress =
        new("DISTRESS") { Description = $"{UserText.List(Distress.All.Select(d => d.Name), "or")}." };
    private readonly DistressArguments choices = new();
    private readonly Option<double[]> reliability =
        Reliabilities("Give the distress at this reliability, such as 90%. It may be repeated.");
    private readonly Option<string[]>
        errors = Texts("--standard-error", "[PART=]FORMULA",
            "Your own standard error, as a formula in 'mean', for the whole or for a part."),
        columns = Texts("--column", "[INPUT=]NAME", "The table's column for the mean, or for another input.");
    private readonly Option<string>
        limit = Text("--limit", "X", "Give the reliability against this limit."),
        file = Text("--table", "TABLE", "Predictions over time, in columns that are named as the inputs are."),
        time = Text("--time", "NAME", "The table's column of ages, if it is not named age.");
    private readonly (string Name, Option<string> Option)[] inputs =
        [.. ClosedFormRequest.InputHelp.Select(input => (input.Key, Text(Flag(input.Key), "X", input.Value)))];

    public PavementMeCommand(Streams streams, CancellationToken cancellation)
        : base(
            "pavement-me",
            "The Pavement ME closed form for one distress. Example: simengine pavement-me jpcp-cracking --mean 10 "
                + "--reliability 90% --limit 20",
            streams,
            cancellation)
    {
        Add(distress);
        AddOptions([reliability, limit, .. choices.All, errors, file, time, columns, .. Table.All,
            .. inputs.Select(input => input.Option)]);
    }

    protected override Answer Compute(ParseResult parsed, RunOptions options, Action<Warning> warn)
    {
        bool namesColumns = parsed.GetValue(time) is not null || parsed.GetResult(columns) is not null;
        if (namesColumns && parsed.GetValue(file) is null)
        {
            throw new UsageException("--time and --column go with --table.");
        }

        ClosedFormRequest request = Request(parsed);
        try
        {
            return request.Run(warn);
        }
        catch (InputException exception) when (exception.Input is { } name)
        {
            throw new UsageException($"{Flag(name)}: {exception.Message}");
        }
    }

    private static string Flag(string input) => $"--{input.Replace('_', '-')}";

    private static double Value(Option option, string text, bool isPercent) =>
        UserText.ReadNumber(isPercent ? text.TrimEnd('%') : text)
        ?? throw new UsageException(
            $"{option.Name} is '{text}'; it must be a number with a decimal point, and no unit.");

    private static Dictionary<string, string> ByPart(ParseResult parsed, Option<string[]> option, string whole)
    {
        Dictionary<string, string> byPart = [];
        foreach (string text in parsed.GetValue(option) ?? [])
        {
            Match named = NamedPart().Match(text);
            string part = named.Success ? named.Groups["part"].Value.Replace('-', '_') : whole;
            string value = named.Success ? named.Groups["value"].Value.Trim() : text;
            if (!byPart.TryAdd(part, value))
            {
                throw new UsageException(
                    $"{option.Name} is given twice for the same thing: '{byPart[part]}' and '{value}'.");
            }
        }

        return byPart;
    }

    [GeneratedRegex(@"^\s*(?<part>[\p{L}_-][\w-]*)\s*=(?<value>.*)$", RegexOptions.Singleline)]
    private static partial Regex NamedPart();

    private ClosedFormRequest Request(ParseResult parsed)
    {
        Distress chosen = Distress.Find(parsed.GetRequiredValue(distress));
        Dictionary<string, double> numbers = [];
        Dictionary<string, DistressPotential> potentials = [];
        foreach (var (name, option) in inputs.Where(input => parsed.GetValue(input.Option) is not null))
        {
            string text = parsed.GetValue(option)!;
            if (Meaning(text, Words<DistressPotential>()) is { } potential)
            {
                potentials[name] = potential;
            }
            else
            {
                numbers[name] = Value(option, text, chosen.IsPercent(name));
            }
        }

        Dictionary<string, string> partErrors = ByPart(parsed, errors, "");
        ClosedFormSettings settings = choices.Read(parsed) with
        {
            StandardError = partErrors.Remove("", out string? whole) ? whole : null,
            PartErrors = partErrors,
            Potentials = potentials,
        };
        return new(chosen)
        {
            Inputs = numbers,
            Settings = settings,
            Reliabilities = parsed.GetValue(reliability) ?? [],
            Limit = parsed.GetValue(limit) is { } most ? Value(limit, most, chosen.Unit(settings.Units) == "%") : null,
            Table = parsed.GetValue(file) is { } path ? Table.Read(parsed, path) : null,
            Time = parsed.GetValue(time) ?? "age",
            Columns = ByPart(parsed, columns, "mean"),
        };
    }
}
