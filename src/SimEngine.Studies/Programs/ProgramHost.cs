namespace SimEngine.Studies.Programs;

/// <summary>What a command lets a study's programs do. Without slots, none is run.</summary>
internal sealed record ProgramHost(Slots? Slots = null)
{
    /// <summary>Whether the study is only to be read, which needs no leave to run its programs.</summary>
    public bool OnlyReads { get; init; }

    /// <summary>Whether a program's table is yet to be written, so that the points asked of it are collected.</summary>
    public bool Exports { get; init; }

    /// <summary>Whether runs that the journal has as failed are tried again.</summary>
    public bool RetriesFailures { get; init; }

    /// <summary>Told how many runs have been made, after each.</summary>
    public Action<string>? Status { get; init; }

    public CancellationToken Cancellation { get; init; }
}
