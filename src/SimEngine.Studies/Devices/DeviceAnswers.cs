using System.Runtime.InteropServices;
using SimEngine.Studies.Reports;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Devices;

/// <summary>What <c>simengine devices</c> found.</summary>
internal sealed record DeviceList(IReadOnlyList<DeviceList.Entry> Devices) : Answer
{
    internal override IEnumerable<ResultTable> Tabulate()
    {
        yield return new(
            "Devices",
            ["Name", "--device", "Usable"],
            [.. Devices.Select(Cells)],
            Devices.Any(one => one is { Device: "gpu", Usable: true })
                ? "--device gpu takes the first usable GPU. Check it with 'simengine devices --check'."
                : "No GPU with double precision was found.");
    }

    private static string[] Cells(Entry one) =>
        [one.Name, one.Choice ?? "", one.Usable ? "yes" : $"no: {one.Limitation}"];

    /// <summary>One device. Its choice is the value of <c>--device</c> that takes it.</summary>
    internal sealed record Entry(string Device, string Name, bool Usable, string? Limitation, string? Choice)
    {
        public Entry(Device device, string? limitation, string? choice)
            : this(device.Kind, device.Name, limitation is null, limitation, choice)
        {
        }
    }
}

/// <summary>What <c>simengine devices --check</c> found.</summary>
internal sealed record DeviceVerdict(string Name, bool Passed, IReadOnlyList<Comparison> Checks) : Answer
{
    /// <summary>The device's size and driver.</summary>
    public required string Details { get; init; }

    public string System { get; } = $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}";

    /// <summary>Its speed and the processor's, if they were measured too.</summary>
    [Omittable]
    public IReadOnlyList<Speeds.Row> Throughput { get; init; } = [];

    internal override IEnumerable<ResultTable> Tabulate()
    {
        string verdict = Passed
            ? "Formulas agree to 1e-12, the pavement models to 1e-9, and every count exactly."
            : "Not every check passed. Do not use this device; please report this table.";
        yield return new(
            $"{Name} against the processor",
            ["Check", "Largest difference", "Result"],
            [.. Checks.Select(c => new[] { c.Name, Cell.Figure(c.Difference, 2), c.Passed ? "passed" : "FAILED" })],
            $"{verdict} Device: {Details}. SimEngine {Release.Version} on {System}.");
        foreach (ResultTable table in Throughput.Count > 0 ? new Speeds(Throughput).Tabulate() : [])
        {
            yield return table;
        }
    }
}

/// <summary>What <c>simengine bench</c> measured.</summary>
internal sealed record Speeds(IReadOnlyList<Speeds.Row> Throughput) : Answer
{
    internal override IEnumerable<ResultTable> Tabulate()
    {
        yield return new(
            "Million samples a second",
            ["Device", "Threads", .. Workloads.All.Select(work => work.Name)],
            [.. Throughput.Select(Cells)],
            "quadratic: a surface of 7 inputs. mixed: a fatigue formula of 4 distributions. pavement: the SE-18 "
            + "model. road: twenty years of months and axle loads.");
    }

    private static string[] Cells(Row row) =>
    [
        row.Name,
        Cell.Decimals(row.Threads, 0),
        .. row.SamplesPerSecond.Values.Select(rate => Cell.Decimals(rate / 1e6, rate < 1e7 ? 3 : 0)),
    ];

    internal sealed record Row(
        string Device, string Name, int? Threads, IReadOnlyDictionary<string, double> SamplesPerSecond);
}
