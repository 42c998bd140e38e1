using System.CommandLine;
using SimEngine.Cli.Arguments;
using SimEngine.Cli.Terminal;
using SimEngine.Studies;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine devices</c>.</summary>
internal sealed class DevicesCommand : Command
{
    private readonly Option<bool> json = Flags.Json();
    private readonly Option<bool> check = Flags.Flag("--check", "Compare a GPU's results with the processor's.");
    private readonly Option<bool> bench = Flags.Flag("--bench", "Check it, and then measure it beside the processor.");
    private readonly DeviceFlag device = new("What to check. The default is gpu.", allowsCpu: false);

    public DevicesCommand(Streams streams, CancellationToken cancellation)
        : base("devices", "List what can sample, or check a GPU against the processor. Example: simengine devices")
    {
        Array.ForEach<Option>([check, bench, device, json], Add);
        SetAction(parsed =>
        {
            string? kind = parsed.GetValue(device) ?? (parsed.GetValue(check) || parsed.GetValue(bench) ? "gpu" : null);
            Answer answer = kind is null
                ? Machine.ListDevices()
                : Check(DeviceFlag.FindGpu(kind), parsed.GetValue(bench), streams, cancellation);
            streams.Show(parsed.GetValue(json), answer);
            new WarningPrinter(streams).PrintRest(answer);
            return (int)(answer.IsSound ? ExitStatus.Sound : ExitStatus.Doubtful);
        });
    }

    private static Answer Check(GpuDevice gpu, bool measures, Streams streams, CancellationToken cancellation)
    {
        using var progress = new ProgressLine(streams);
        progress.Start($"Checking {gpu.Name}");
        var options = new RunOptions { Progress = progress, Cancellation = cancellation };
        return measures ? Machine.CheckAndMeasure(gpu, options) : Machine.Check(gpu, options);
    }
}
