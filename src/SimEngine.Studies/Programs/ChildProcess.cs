using System.ComponentModel;
using System.Diagnostics;
using System.Text;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Programs;

/// <summary>
/// One command, with no shell, in a folder that also gets what it prints. Nothing that it starts outlives it.
/// </summary>
internal static class ChildProcess
{
    public const string StandardOutput = "stdout.txt", StandardError = "stderr.txt";

    private const string Marker = "SIMENGINE_RUN";

    // How long something that the program left behind may go on printing.
    private static readonly TimeSpan Grace = TimeSpan.FromSeconds(2);

    /// <summary>The exit status; null if the time ran out.</summary>
    /// <exception cref="IOException">It cannot be started, or what it prints cannot be saved.</exception>
    public static async Task<int?> Run(
        string[] command, string folder, byte[] input, TimeSpan limit, CancellationToken cancellation)
    {
        using Process process = Start(command, folder);

        // Disposing of a process flushes its input, unless that has been asked for by then, and leaves open the
        // pipes that have. So all three are taken here, and not on a thread that may start after the program ends.
        Stream feed = process.StandardInput.BaseStream;
        using Stream output = process.StandardOutput.BaseStream, error = process.StandardError.BaseStream;
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        using var abandoned = new CancellationTokenSource();
        deadline.CancelAfter(limit);
        Task printing = Task.WhenAll(
            Save(output, Path.Combine(folder, StandardOutput), abandoned.Token),
            Save(error, Path.Combine(folder, StandardError), abandoned.Token));
        _ = Task.Run(() => Feed(feed, input), CancellationToken.None);
        await process.WaitForExitAsync(deadline.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        int? status = process.HasExited ? process.ExitCode : null;
        if (status is not null)
        {
            await Task.WhenAny(printing, Task.Delay(Grace, cancellation));
        }

        if (status is null || !printing.IsCompleted)
        {
            EndTree(process, folder);
            abandoned.CancelAfter(Grace);
        }

        await printing;
        cancellation.ThrowIfCancellationRequested();
        return status;
    }

    private static Process Start(string[] command, string folder)
    {
        var start = new ProcessStartInfo(command[0], command[1..])
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            Environment = { [Marker] = folder },
        };

        // A program that uses MPI itself must not take itself for one of our ranks.
        foreach (string name in start.Environment.Keys.Where(name => name.Split('_')[0] is "OMPI" or "PMI" or "PMIX")
            .ToArray())
        {
            start.Environment.Remove(name);
        }

        try
        {
            return Process.Start(start)!;
        }
        catch (Win32Exception exception)
        {
            throw new IOException(
                $"Cannot start '{command[0]}': {new Win32Exception(exception.NativeErrorCode).Message}.");
        }
    }

    private static void Feed(Stream pipe, byte[] input)
    {
        try
        {
            using (pipe)
            {
                pipe.Write(input);
            }
        }
        catch (Exception exception) when (exception is IOException or ObjectDisposedException)
        {
            // The program ended without reading it all.
        }
    }

    // A program that prints without end must not fill the disk. The little that is kept over the limit marks it.
    private static async Task Save(Stream pipe, string path, CancellationToken abandoned)
    {
        using var file = new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.Read, bufferSize: 0);
        byte[] buffer = new byte[1 << 14];
        try
        {
            for (int count; (count = await pipe.ReadAsync(buffer, abandoned).AsTask().WaitAsync(abandoned)) > 0;)
            {
                file.Write(buffer, 0, file.Position <= TextFile.MostBytes ? count : 0);
            }
        }
        catch (OperationCanceledException)
        {
            // Something that could not be ended still holds the pipe.
        }
    }

    // A process whose parent has gone is in no tree. On Linux it can still be known by its environment.
    private static void EndTree(Process process, string folder)
    {
        End(() => process.Kill(entireProcessTree: true));
        byte[] marker = Encoding.UTF8.GetBytes($"{Marker}={folder}\0");
        foreach (Process other in OperatingSystem.IsLinux() ? Process.GetProcesses() : [])
        {
            End(() =>
            {
                if (File.ReadAllBytes($"/proc/{other.Id}/environ").AsSpan().IndexOf(marker) >= 0)
                {
                    other.Kill(entireProcessTree: true);
                }
            });
            other.Dispose();
        }

        static void End(Action kill)
        {
            try
            {
                kill();
            }
            catch (Exception exception) when (exception is Win32Exception or InvalidOperationException
                or AggregateException || TextFile.IsFileFault(exception))
            {
                // It has ended already, or it is another user's.
            }
        }
    }
}
