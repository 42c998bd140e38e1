using SimEngine.Methods;

namespace SimEngine;

/// <summary>How a method runs. Of these settings, only the seed changes a finished result beyond rounding.</summary>
public sealed record RunOptions
{
    /// <summary>The most samples of any run. Counts up to here are exact as doubles.</summary>
    internal const long MostSamples = 1_000_000_000_000_000;

    /// <summary>The seed of the random stream. The default is 1, or a study's own, so a rerun repeats.</summary>
    public ulong Seed
    {
        get => ChosenSeed ?? 1;
        init => ChosenSeed = value;
    }

    /// <summary>The number of threads that sample. The default is one for each core.</summary>
    public int Threads
    {
        get;
        init => field = (int)Require.Between(value, 1, 4096, "The number of threads");
    } = Environment.ProcessorCount;

    /// <summary>Told, often, the fraction of the work that is done.</summary>
    public IProgress<double>? Progress { get; init; }

    /// <summary>Stops the work early. The result then holds what was learned, and is marked as not sound.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>What evaluates the samples. Work that it cannot do stays on the processor, with a warning.</summary>
    public Device Device { get; init; } = Device.Cpu;

    /// <summary>Whether doubts about the models' inputs have been reported already, with their lines.</summary>
    internal bool AreInputsChecked { get; init; }

    /// <summary>The seed, if one was given.</summary>
    internal ulong? ChosenSeed { get; init; }

    internal DeviceUse? DeviceUse { get; init; }

    internal IRanks? Ranks { get; init; }

    internal ICheckpoint? Checkpoint { get; init; }
}
