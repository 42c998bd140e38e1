namespace SimEngine.Cli.Terminal;

/// <summary>Arguments that parse, but do not make sense together.</summary>
internal sealed class UsageException(string message) : Exception(message);

/// <summary>Turns an exception into a message and a status.</summary>
internal static class Failures
{
    public static ExitStatus Guarded(Streams streams, Func<ExitStatus> command)
    {
        try
        {
            return command();
        }
        catch (Exception exception)
        {
            streams.Complain("error", Explain(exception));
            return IsBadInput(exception) ? ExitStatus.BadInput : ExitStatus.Doubtful;
        }
    }

    public static string Explain(Exception exception) => exception switch
    {
        OutOfMemoryException => "There is not enough memory for this.",
        IOException or UnauthorizedAccessException or AnalysisException => exception.Message,
        _ when IsBadInput(exception) => exception.Message,
        _ => "SimEngine itself failed; please report this, with the study. "
            + $"{exception.GetType().Name}: {exception.Message}",
    };

    private static bool IsBadInput(Exception exception) =>
        exception is UsageException or InputException or DeviceException;
}
