namespace SimEngine;

/// <summary>Something to know before using a result.</summary>
/// <param name="Code">Its kind, such as "implausible-input", for programs. A code never changes.</param>
/// <param name="Message">The same for people. Later versions may reword it.</param>
public sealed record Warning(string Code, string Message)
{
    /// <summary>The message.</summary>
    public override string ToString() => Message;

    /// <summary>The same warning, said of a place in a file or a part of a result.</summary>
    internal Warning At(object where) => this with { Message = $"{where}: {Message}" };
}
