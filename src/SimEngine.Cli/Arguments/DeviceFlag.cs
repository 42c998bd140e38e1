using System.CommandLine;
using System.Globalization;

namespace SimEngine.Cli.Arguments;

/// <summary><c>--device</c>. ILGPU is loaded only if it is needed.</summary>
internal sealed class DeviceFlag : Option<string>
{
    private const string Cpu = "cpu", Gpu = "gpu", Emulator = "ilgpu-cpu", Numbered = "gpu:";

    public DeviceFlag(string description, bool allowsCpu = true)
        : base("--device")
    {
        string[] kinds = allowsCpu ? [Cpu, Gpu, Emulator] : [Gpu, Emulator];
        (Description, HelpName) = (description, $"{string.Join('|', kinds)}|{Numbered}N");
        Validators.Add(result =>
        {
            if (result.Tokens is [.., { Value: var text }] && !kinds.Contains(text) && NumberIn(text) is null)
            {
                result.AddError(
                    $"--device is '{text}'; it must be {string.Join(", ", kinds)}, or {Numbered}N with a number from "
                    + "'simengine devices'.");
            }
        });
    }

    /// <summary>The device that a value stands for, in a process with some number on its machine.</summary>
    public static Device Find(string? text, int localRank = 0) =>
        text is null or Cpu ? Device.Cpu : FindGpu(text, localRank);

    public static GpuDevice FindGpu(string text, int localRank = 0) =>
        text == Emulator ? GpuDevice.Emulator
        : NumberIn(text) is { } number ? GpuDevice.Numbered(number)
        : GpuDevice.ForRank(localRank);

    private static int? NumberIn(string text) => text.StartsWith(Numbered, StringComparison.Ordinal)
        && int.TryParse(text[Numbered.Length..], NumberStyles.None, CultureInfo.InvariantCulture, out int number)
        ? number
        : null;
}
