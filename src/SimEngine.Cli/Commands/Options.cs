using System.CommandLine;
using System.Globalization;

namespace SimEngine.Cli.Commands;

/// <summary>
/// Options that commands share. Numbers are parsed here, because System.CommandLine follows the locale.
/// </summary>
internal static class Options
{
    public static Option<bool> Json() => new("--json") { Description = "Print one JSON document instead of tables." };

    public static Option<ulong?> Threads() =>
        Whole("--threads", 1, 4096, "Threads to sample with. The default is one for each core.");

    public static Option<Dictionary<string, double>> Set() => new("--set")
    {
        Description = "Replace a constant, or the mean of a variable. It may be given several times.",
        HelpName = "NAME=VALUE",
        Arity = ArgumentArity.OneOrMore,
        CustomParser = result =>
        {
            Dictionary<string, double> settings = [];
            foreach (string text in result.Tokens.Select(token => token.Value))
            {
                if (text.Split('=', StringSplitOptions.TrimEntries) is not [var name, var number]
                    || Wording.ReadNumber(number) is not { } value || !settings.TryAdd(name, value))
                {
                    result.AddError(
                        $"--set is '{text}'; it must be a name and a number, like h1=112.5, and each name may "
                        + "be set once.");
                }
            }

            return settings;
        },
    };

    public static Option<string> Device(string description) =>
        new Option<string>("--device") { Description = description }.AcceptOnlyFromAmong("cpu", "gpu", "ilgpu-cpu");

    /// <summary>
    /// The device that a value of <see cref="Device"/> stands for. ILGPU is loaded only if it is needed.
    /// </summary>
    public static Device Find(string? kind) => kind is null or "cpu" ? SimEngine.Device.Cpu : FindGpu(kind);

    public static Option<ulong?> Whole(string name, ulong least, ulong most, string description) => new(name)
    {
        Description = description,
        HelpName = "N",
        CustomParser = result =>
        {
            string text = result.Tokens[0].Value;
            if (!ulong.TryParse(text, NumberStyles.AllowExponent, CultureInfo.InvariantCulture, out ulong value)
                || value < least || value > most)
            {
                result.AddError($"{name} is '{text}'; it must be a whole number from {least} to {most}.");
            }

            return value;
        },
    };

    public static GpuDevice FindGpu(string kind) => kind == "gpu" ? GpuDevice.Best() : GpuDevice.Emulator;
}
