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
    private readonly Option<string> device = new("--device") { Description = "What to check. The default is gpu." };

    public DevicesCommand(Streams streams, CancellationToken cancellation)
        : base("devices", "List what can sample, or check a GPU against the processor. Example: simengine devices")
    {
        Array.ForEach<Option>([check, device.AcceptOnlyFromAmong("gpu", "ilgpu-cpu"), json], Add);
        SetAction(parsed =>
        {
            string? kind = parsed.GetValue(device) ?? (parsed.GetValue(check) ? "gpu" : null);
            Answer answer = kind is null ? Machine.ListDevices() : Check(Flags.FindGpu(kind), streams, cancellation);
            streams.Show(parsed.GetValue(json), answer);
            return (int)(answer.IsSound ? ExitStatus.Sound : ExitStatus.Doubtful);
        });
    }

    private static Answer Check(GpuDevice gpu, Streams streams, CancellationToken cancellation)
    {
        using var progress = new ProgressLine(streams);
        progress.Start($"Checking {gpu.Name}");
        return Machine.Check(gpu, new RunOptions { Progress = progress, Cancellation = cancellation });
    }
}
