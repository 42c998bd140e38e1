namespace SimEngine;

/// <summary>The warnings that go with a result, and whether it can still be trusted.</summary>
internal sealed record Caveats(IReadOnlyList<Warning> Coded, bool IsSound)
{
    public static Caveats None { get; } = new([], true);

    public IReadOnlyList<string> Warnings => [.. Coded.Select(warning => warning.Message)];

    /// <summary>Warnings that leave a result sound.</summary>
    public static Caveats Of(IEnumerable<Warning> warnings) => new([.. warnings], true);

    public static Caveats Join(IEnumerable<Caveats> parts) => parts.Aggregate(None, (all, part) => all.And(part));

    /// <summary>Adds something that the reader should know.</summary>
    public Caveats Warn(Warning warning) => new([.. Coded, warning], IsSound);

    public Caveats Warn(string code, string message) => Warn(new(code, message));

    /// <summary>Adds a reason not to trust the result.</summary>
    public Caveats Reject(Warning reason) => new([.. Coded, reason], false);

    public Caveats Reject(string code, string reason) => Reject(new(code, reason));

    public Caveats WarnIf(bool applies, string code, string message) => applies ? Warn(code, message) : this;

    public Caveats RejectIf(bool applies, string code, string reason) => applies ? Reject(code, reason) : this;

    public Caveats And(Caveats other) => new([.. Coded, .. other.Coded], IsSound && other.IsSound);

    /// <summary>A result as text: its figures, whether it is sound, and its warnings.</summary>
    public string Beneath(string figures) =>
        figures + (IsSound ? "" : " (not sound)") + string.Concat(Coded.Select(warning => $"\nWarning: {warning}"));

    /// <summary>The same, with each warning said of a place in a file or a part of a result.</summary>
    public Caveats At(object where) => this with { Coded = [.. Coded.Select(warning => warning.At(where))] };
}
