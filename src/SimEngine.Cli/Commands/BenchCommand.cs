using System.CommandLine;
using System.Text.Json.Nodes;
using SimEngine.Cli.Terminal;
using SimEngine.Studies.Devices;
using SimEngine.Studies.Results;

namespace SimEngine.Cli.Commands;

/// <summary><c>simengine bench</c>.</summary>
internal sealed class BenchCommand : Command
{
    private static readonly TimeSpan EachMeasurement = TimeSpan.FromSeconds(0.45);

    public BenchCommand(Streams streams, CancellationToken cancellation)
        : base("bench", "Measure how many samples a second this machine draws. Example: simengine bench")
    {
        Option<bool> json = Commands.Options.Json();
        Option<ulong?> threads = Commands.Options.Threads();
        Option<string> device = Commands.Options.Device(
            "Measure only this. The default is the processor and every usable GPU.");
        Array.ForEach<Option>([json, threads, device], Add);
        SetAction(parsed =>
        {
            Device[] devices = parsed.GetValue(device) is { } kind
                ? [Commands.Options.Find(kind)]
                : [Device.Cpu, .. GpuDevice.All().Where(gpu => gpu.Limitation is null)];
            int[] counts = parsed.GetValue(threads) is { } chosen
                ? [(int)chosen]
                : [.. new[] { 1, new RunOptions().Threads }.Distinct()];
            Run([.. devices.SelectMany(d => d == Device.Cpu ? counts.Select(n => (d, (int?)n)) : [(d, null)])], streams,
                parsed.GetValue(json), cancellation);
            return (int)(cancellation.IsCancellationRequested ? ExitStatus.Doubtful : ExitStatus.Sound);
        });
    }

    private static void Run(
        (Device Device, int? Threads)[] rows, Streams streams, bool asJson, CancellationToken cancellation)
    {
        List<double?[]> rates = [];
        using (var progress = new ProgressLine(streams))
        {
            progress.Start("Measuring");
            foreach (var (device, threads) in rows)
            {
                rates.Add(
                    [.. Workloads.All.Select(work =>
                        Throughput.Measure(work.Create(), device, threads ?? 1, EachMeasurement, cancellation))]);
                progress.Report((double)rates.Count / rows.Length);
            }
        }

        var figures = Json.List(rows.Zip(rates, (row, rate) => new JsonObject
        {
            ["device"] = row.Device.Kind,
            ["name"] = row.Device.Name,
            ["threads"] = row.Threads,
            ["samples_per_second"] = Json.Named(Workloads.All.Zip(rate, (work, r) => (work.Name, Json.Number(r)))),
        }));
        streams.Show(asJson, new JsonObject { ["throughput"] = figures }, new Table(
            "Million samples a second",
            ["Device", "Threads", .. Workloads.All.Select(work => work.Name)],
            [.. rows.Zip(
                rates,
                (row, rate) =>
                    (string[])[row.Device.Name, Cell.Decimals(row.Threads, 0), .. rate.Select(
                        r => Cell.Decimals(r / 1e6, r < 1e7 ? 3 : 0))])],
            "quadratic: a surface of 7 inputs. mixed: a fatigue formula of 4 distributions. pavement: the SE-18 "
            + "model, on the CPU only."));
    }
}
