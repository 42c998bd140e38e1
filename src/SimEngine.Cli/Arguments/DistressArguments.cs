using System.CommandLine;
using SimEngine.Pavement;

namespace SimEngine.Cli.Arguments;

/// <summary>The options of every command that uses a published standard-error equation.</summary>
internal sealed class DistressArguments
{
    private readonly Option<UnitSystem?> units =
        Flags.Choice("--units", Flags.Words<UnitSystem>(), "The units of the inputs and results. The default is si.");
    private readonly Option<ulong?> level =
        Flags.Whole("--level", 1, 3, "The level of the inputs to thermal cracking. The default is 3.");

    public Option[] All => [units, level];

    public ClosedFormSettings Read(ParseResult parsed) =>
        new() { Units = parsed.GetValue(units) ?? UnitSystem.SI, Level = (int?)parsed.GetValue(level) };
}
