namespace SimEngine;

/// <summary>The warnings that go with a result, and whether it can still be trusted.</summary>
internal sealed record Caveats(IReadOnlyList<string> Warnings, bool IsSound)
{
    public static Caveats None { get; } = new([], true);

    /// <summary>Adds something that the reader should know.</summary>
    public Caveats Warn(string warning) => new([.. Warnings, warning], IsSound);

    /// <summary>Adds a reason not to trust the result.</summary>
    public Caveats Reject(string reason) => new([.. Warnings, reason], false);

    public Caveats WarnIf(bool applies, string warning) => applies ? Warn(warning) : this;

    public Caveats RejectIf(bool applies, string reason) => applies ? Reject(reason) : this;

    public Caveats And(Caveats other) => new([.. Warnings, .. other.Warnings], IsSound && other.IsSound);
}
