using SimEngine.Kernels.Tracing;

namespace SimEngine.Methods;

/// <summary>Where the simulations of one analysis really ran, and why any stayed on the processor.</summary>
internal sealed class DeviceUse
{
    private const string NoBatches = "its method evaluates the model at only a few points at a time";

    private readonly DeviceUse? whole;
    private readonly List<string> obstacles = [];

    /// <summary>Starts a record. It is part of the one that the options already have, if they have one.</summary>
    public DeviceUse(RunOptions options) => (whole, Options) = (options.DeviceUse, options with { DeviceUse = this });

    /// <summary>The options by which work comes into this record.</summary>
    public RunOptions Options { get; }

    /// <summary>The device other than the processor that took any of the work, if one did.</summary>
    public Device? Used { get; private set; }

    /// <summary>A warning for each reason that kept work on the processor. A part leaves them to the whole.</summary>
    public Caveats Caveats
    {
        get
        {
            if (whole is not null || Options.Device.Kind == Device.Cpu.Kind)
            {
                return Caveats.None;
            }

            string subject = Used is null ? "This analysis" : "Part of this analysis";
            IEnumerable<string> reasons = Used is null ? obstacles.DefaultIfEmpty(NoBatches) : obstacles;
            return Caveats.Of(reasons.Distinct().Select(
                reason => new Warning(Codes.DeviceNotUsed, $"{subject} did not use {Options.Device.Name}: {reason}.")));
        }
    }

    /// <summary>Prepares some work for the device that was asked for or, if that cannot do it, the processor.</summary>
    public static (T Work, Device Device) Prepare<T>(RunOptions options, Func<Device, T> prepare)
    {
        try
        {
            T work = prepare(options.Device);
            if (options.Device != Device.Cpu)
            {
                options.DeviceUse?.Note(use => use.Used = options.Device);
            }

            return (work, options.Device);
        }
        catch (UnsuitableException obstacle)
        {
            options.DeviceUse?.Note(use => use.obstacles.Add(obstacle.Message));
            return (prepare(Device.Cpu), Device.Cpu);
        }
    }

    private void Note(Action<DeviceUse> note)
    {
        note(this);
        whole?.Note(note);
    }
}
