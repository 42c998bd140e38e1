namespace SimEngine.Cli.Terminal;

/// <summary>Where results and messages go, and whether a person is watching each.</summary>
internal sealed record Streams(
    TextWriter Output, TextWriter Error, bool OutputIsTerminal = false, bool ErrorIsTerminal = false)
{
    /// <summary>Text without the control characters by which a study file could command the terminal.</summary>
    public static string Harmless(string text) =>
        string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));

    public void Complain(string kind, string message) => Error.WriteLine($"{kind}: {Harmless(message)}");
}
