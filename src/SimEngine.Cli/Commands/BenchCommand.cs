using System.CommandLine;
using SimEngine.Cli.Arguments;
using SimEngine.Cli.Terminal;
using SimEngine.Studies;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine bench</c>.</summary>
internal sealed class BenchCommand : Command
{
    private readonly Option<bool> json = Flags.Json();
    private readonly Option<ulong?> threads = Flags.Threads();
    private readonly DeviceFlag device = new("Measure only this. The default is the processor and every usable GPU.");

    public BenchCommand(Streams streams, CancellationToken cancellation)
        : base("bench", "Measure how many samples a second this machine draws. Example: simengine bench")
    {
        Array.ForEach<Option>([json, threads, device], Add);
        SetAction(parsed =>
        {
            streams.Show(parsed.GetValue(json), Measure(parsed, streams, cancellation));
            return (int)(cancellation.IsCancellationRequested ? ExitStatus.Doubtful : ExitStatus.Sound);
        });
    }

    private Answer Measure(ParseResult parsed, Streams streams, CancellationToken cancellation)
    {
        Device? only = parsed.GetValue(device) is { } kind ? DeviceFlag.Find(kind) : null;
        using var progress = new ProgressLine(streams);
        progress.Start("Measuring");
        var options = new RunOptions { Progress = progress, Cancellation = cancellation };
        return Machine.Measure(only, (int?)parsed.GetValue(threads), options);
    }
}
