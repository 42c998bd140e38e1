using System.CommandLine;
using SimEngine.Cli.Terminal;
using SimEngine.Pavement;
using SimEngine.Studies.Files;
using SimEngine.Studies.PavementMe;
using SimEngine.Studies.Results;
using static SimEngine.Cli.Commands.Options;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine pavement-me</c>.</summary>
internal sealed class PavementMeCommand : AnswerCommand
{
    private readonly Argument<string> distress =
        new("DISTRESS") { Description = $"{Wording.List(Distress.All.Select(d => d.Name), "or")}." };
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
    private readonly (Quantity Quantity, Option<string> Option)[] inputs =
        [.. ClosedFormRequest.AllInputs.Select(quantity => (quantity, Text(Flag(quantity.Name), "X", Help(quantity))))];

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
        ClosedFormRequest request = Request(parsed);
        try
        {
            return parsed.GetValue(file) is { } path
                ? HistoryReport.Of(request, new(
                    Table.Read(parsed, path), parsed.GetValue(time) ?? "age", ByPart(parsed, columns, "mean")), warn)
                : parsed.GetValue(time) is null && parsed.GetResult(columns) is null
                    ? ClosedFormReport.Of(request).Answer
                : throw new StudyException("--time and --column go with --table.");
        }
        catch (InputException exception) when (exception.Culprit is string name)
        {
            throw new StudyException($"{Flag(name)}: {exception.Message}");
        }
    }

    private static string Flag(string input) => $"--{input.Replace('_', '-')}";

    private static double Value(Option option, string text, bool isPercent) =>
        Wording.ReadNumber(isPercent ? text.TrimEnd('%') : text)
        ?? throw new StudyException(
            $"{option.Name} is '{text}'; it must be a number with a decimal point, and no unit.");

    private static string Help(Quantity quantity) => quantity.Name == "mean"
        ? "The distress that was predicted at the mean inputs."
        : Wording.Capital(quantity.Meaning)
            + (quantity.Measure.SI == ""
                ? "" : $" ({string.Join(" or ", new[] { quantity.Measure.SI, quantity.Measure.US }.Distinct())})")
            + (quantity.Potential is null ? "." : ", or the potential: high, medium, low or none.");

    private static Dictionary<string, string> ByPart(ParseResult parsed, Option<string[]> option, string whole)
    {
        Dictionary<string, string> byPart = [];
        foreach (string text in parsed.GetValue(option) ?? [])
        {
            var (part, value) = text.Split('=', 2, StringSplitOptions.TrimEntries) is [var name, var rest]
                && Formulas.FormulaScanner.IsName(name.Replace('-', '_'))
                ? (name.Replace('-', '_'), rest)
                : (whole, text);
            if (!byPart.TryAdd(part, value))
            {
                throw new StudyException(
                    $"{option.Name} is given twice for the same thing: '{byPart[part]}' and '{value}'.");
            }
        }

        return byPart;
    }

    private ClosedFormRequest Request(ParseResult parsed)
    {
        Distress chosen = DistressArguments.Find(parsed.GetRequiredValue(distress));
        List<(string, Expression)> numbers = [];
        Dictionary<string, DistressPotential> potentials = [];
        foreach (var (quantity, option) in inputs.Where(input => parsed.GetValue(input.Option) is not null))
        {
            string text = parsed.GetValue(option)!;
            if (Array.Find(ClosedFormRequest.Potentials, known => known.Word == text) is (not null, var potential))
            {
                potentials[quantity.Name] = potential;
            }
            else
            {
                numbers.Add((quantity.Name, Value(option, text, chosen.IsPercent(quantity.Name))));
            }
        }

        Dictionary<string, string> partErrors = ByPart(parsed, errors, "");
        ClosedFormSettings settings = choices.Read(parsed) with
        {
            StandardError = partErrors.Remove("", out string? whole) ? whole : null,
            PartErrors = partErrors,
            Potentials = potentials,
        };
        return new(
            chosen, [.. numbers], settings,
            parsed.GetValue(reliability) is { Length: > 0 } wanted
                ? [.. wanted.Distinct().Order()]
                : AuditVerdicts.UsualReliabilities,
            parsed.GetValue(limit) is { } most ? Value(limit, most, chosen.Measure == Measure.Percent) : null);
    }
}
