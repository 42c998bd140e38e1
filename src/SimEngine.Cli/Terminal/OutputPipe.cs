using Microsoft.Win32.SafeHandles;

namespace SimEngine.Cli.Terminal;

/// <summary>
/// Standard output as a pipe that reports when its reader has gone. The console's own stream hides that, so an endless
/// writer would never stop.
/// </summary>
internal static class OutputPipe
{
    /// <summary>Null if the output is a terminal or a file, or on Windows.</summary>
    public static TextWriter? Open()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
        {
            return null;
        }

        var stream = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return stream.CanSeek ? null : new StreamWriter(stream, bufferSize: 1 << 16) { AutoFlush = true };
    }
}
