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
