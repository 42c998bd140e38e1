using SimEngine.Kernels.Tracing;
using SimEngine.Studies.Analyses;
using SimEngine.Studies.Devices;
using SimEngine.Studies.Views;

namespace SimEngine.Studies;

/// <summary>What this machine can sample with, whether that is right, and how fast it is.</summary>
public static class Machine
{
    private static readonly TimeSpan EachMeasurement = TimeSpan.FromSeconds(0.45);

    /// <summary>The processor, each GPU and the emulator, and why any cannot be used.</summary>
    public static Answer ListDevices()
    {
        DeviceList.Entry[] entries =
        [
            new(Device.Cpu, limitation: null, Device.Cpu.Kind),
            .. GpuDevice.All().Select(gpu => new DeviceList.Entry(gpu, gpu.Limitation, Choice(gpu))),
            new(GpuDevice.Emulator, limitation: null, GpuDevice.Emulator.Kind),
        ];
        return new DeviceList(entries)
        {
            Caveats = GpuDevice.DriverFailure is { } why ? Caveats.None.Warn(Codes.DeviceFailed, why) : Caveats.None,
        };

        string? Choice(GpuDevice gpu) =>
            gpu.Limitation is null ? $"gpu:{Array.IndexOf(GpuDevice.Usable, gpu)}" : null;
    }

    /// <summary>Compares a GPU's results with the processor's. The answer is sound only if all agree.</summary>
    /// <param name="device">The GPU.</param>
    /// <param name="options">The progress and the cancellation.</param>
    public static Answer Check(GpuDevice device, RunOptions? options = null) => Verdict(device, options ?? new());

    /// <summary>Checks a GPU and, if it passes, measures it beside the processor. This is the report to send.</summary>
    /// <param name="device">The GPU.</param>
    /// <param name="options">The progress and the cancellation.</param>
    public static Answer CheckAndMeasure(GpuDevice device, RunOptions? options = null)
    {
        options ??= new();
        DeviceVerdict verdict = Verdict(device, options.Part(0, 2));
        return verdict.Passed
            ? verdict with { Throughput = Rates([Device.Cpu, device], threads: null, options.Part(1, 2)) }
            : verdict;
    }

    /// <summary>Measures the samples a second on four problems, for about three seconds a row.</summary>
    /// <param name="device">What to measure. The default is the processor and every usable GPU.</param>
    /// <param name="threads">The processor's threads. The default is one, and then one for each core.</param>
    /// <param name="options">The progress and the cancellation.</param>
    public static Answer Measure(Device? device = null, int? threads = null, RunOptions? options = null)
    {
        Device[] devices = device is null ? [Device.Cpu, .. GpuDevice.Usable] : [device];
        return new Speeds(Rates(devices, threads, options ?? new()));
    }

    // A device that fails midway still leaves the checks before that to report.
    private static DeviceVerdict Verdict(GpuDevice device, RunOptions options)
    {
        List<Comparison> checks = [];
        Caveats caveats = Caveats.None;
        CancellationToken cancellation = options.Cancellation;
        try
        {
            foreach (Comparison check in DeviceCheck.Run(device).TakeWhile(_ => !cancellation.IsCancellationRequested))
            {
                checks.Add(check);
                options.Progress?.Report((double)checks.Count / DeviceCheck.Count);
            }
        }
        catch (Exception exception) when (exception is DeviceException or UnsuitableException)
        {
            caveats = caveats.Reject(Codes.DeviceFailed, exception.Message);
        }

        if (device.Card.ScreenFailure is { } why)
        {
            caveats = caveats.Warn(
                Codes.DeviceFailed, $"The screen did not compile, so its checks ran in double precision: {why}");
        }

        bool passed = checks.Count(check => check.Passed) == DeviceCheck.Count;
        return new(device.Name, passed, checks) { Details = device.Details, Caveats = new(caveats.Coded, passed) };
    }

    private static List<Speeds.Row> Rates(Device[] devices, int? threads, RunOptions options)
    {
        int?[] counts = threads is null ? [1, Environment.ProcessorCount] : [threads];
        (Device Device, int? Threads)[] rows =
            [.. from one in devices from count in one == Device.Cpu ? counts.Distinct() : [null] select (one, count)];
        List<Speeds.Row> measured = [];
        foreach (var (one, count) in rows)
        {
            int used = count ?? options.Threads;
            var rates = Workloads.All.Select(work => (work.Name, Rate(work.Create(), one, used))).Named();
            measured.Add(new(one.Kind, one.Name, count, rates));
            options.Progress?.Report((double)measured.Count / rows.Length);
        }

        return measured;

        double Rate(Problem problem, Device on, int threadCount) =>
            Throughput.Measure(problem, on, threadCount, EachMeasurement, options.Cancellation) ?? double.NaN;
    }
}
