using SimEngine.Studies.Devices;
using SimEngine.Studies.Views;

namespace SimEngine.Studies;

/// <summary>What this machine can sample with, whether that is right, and how fast it is.</summary>
public static class Machine
{
    private static readonly TimeSpan EachMeasurement = TimeSpan.FromSeconds(0.45);

    /// <summary>The processor, each GPU and the emulator, and why any cannot be used.</summary>
    public static Answer ListDevices() => new DeviceList(
    [
        new(Device.Cpu, limitation: null),
        .. GpuDevice.All().Select(gpu => new DeviceList.Entry(gpu, gpu.Limitation)),
        new(GpuDevice.Emulator, limitation: null),
    ]);

    /// <summary>Compares a GPU's results with the processor's. The answer is sound only if all agree.</summary>
    /// <param name="device">The GPU.</param>
    /// <param name="options">The progress and the cancellation.</param>
    public static Answer Check(GpuDevice device, RunOptions? options = null)
    {
        options ??= new();
        List<Comparison> checks = [];
        CancellationToken cancellation = options.Cancellation;
        foreach (Comparison check in DeviceCheck.Run(device).TakeWhile(_ => !cancellation.IsCancellationRequested))
        {
            checks.Add(check);
            options.Progress?.Report((double)checks.Count / DeviceCheck.Count);
        }

        bool passed = checks.Count(check => check.Passed) == DeviceCheck.Count;
        return new DeviceVerdict(device.Name, passed, checks) { Caveats = new([], passed) };
    }

    /// <summary>Measures the samples a second on three problems, for about two seconds a row.</summary>
    /// <param name="device">What to measure. The default is the processor and every usable GPU.</param>
    /// <param name="threads">The processor's threads. The default is one, and then one for each core.</param>
    /// <param name="options">The progress and the cancellation.</param>
    public static Answer Measure(Device? device = null, int? threads = null, RunOptions? options = null)
    {
        options ??= new();
        Device[] devices =
            device is null ? [Device.Cpu, .. GpuDevice.All().Where(gpu => gpu.Limitation is null)] : [device];
        int?[] counts = threads is null ? [1, Environment.ProcessorCount] : [threads];
        (Device Device, int? Threads)[] rows =
            [.. from one in devices from count in one == Device.Cpu ? counts.Distinct() : [null] select (one, count)];
        List<Speeds.Row> measured = [];
        foreach (var (one, count) in rows)
        {
            var rates = Workloads.All.Select(work => (work.Name, Rate(work.Create(), one, count ?? 1))).Named();
            measured.Add(new(one.Kind, one.Name, count, rates));
            options.Progress?.Report((double)measured.Count / rows.Length);
        }

        return new Speeds(measured);

        double Rate(Problem problem, Device on, int threadCount) =>
            Throughput.Measure(problem, on, threadCount, EachMeasurement, options.Cancellation) ?? double.NaN;
    }
}
