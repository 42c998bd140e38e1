using System.Text;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Programs;

/// <summary>One run of a program on this machine: a new folder, its input, the command, and its outputs.</summary>
internal static class RunFolder
{
    /// <summary>A <see cref="Launcher"/>.</summary>
    public static async Task<RunOutcome[]> Launch(
        ExternalProgram program, double[][] points, CancellationToken cancellation)
    {
        string folder = Path.Combine(
            program.Folder, "running", Path.GetFileNameWithoutExtension(Path.GetRandomFileName()));
        try
        {
            Directory.CreateDirectory(folder);
            RunOutcome[] outcomes = await RunIn(folder, program, points, cancellation);
            string? failure = Array.Find(outcomes, outcome => outcome.Outputs is null)?.Failure;

            // A batch that fails as a whole is run again in parts, so its folder is not needed.
            if (outcomes.Length < points.Length || (failure is null && !program.KeepsFolders))
            {
                return outcomes;
            }

            File.WriteAllText(Path.Combine(folder, "simengine.txt"), $"{failure ?? "done"}\n{Table(program, points)}");
            string kept = $"{(failure is null ? "done" : "failed")}/{Digest.Of(Table(program, points))}";
            string target = Path.Combine(program.Folder, kept);
            Remove(target);
            Directory.CreateDirectory(Path.GetDirectoryName(target)!);
            Directory.Move(folder, target);
            return Array.ConvertAll(
                outcomes, outcome => outcome.Outputs is null ? outcome with { Folder = kept } : outcome);
        }
        catch (UnauthorizedAccessException exception)
        {
            throw new IOException(exception.Message);
        }
        finally
        {
            Remove(folder);
        }
    }

    private static async Task<RunOutcome[]> RunIn(
        string folder, ExternalProgram program, double[][] points, CancellationToken cancellation)
    {
        try
        {
            byte[] input = WriteInput(
                folder, program, program.Batch is null ? Fill(program.Template ?? "") : Table(program, points));
            int? status = await ChildProcess.Run(
                [program.Command[0], .. program.Command[1..].Select(Fill)],
                folder,
                input,
                TimeSpan.FromSeconds(program.TimeLimit),
                cancellation);
            return status switch
            {
                0 => OutputReader.Read(program, folder, points.Length),
                null => [new(null, $"it took over {program.TimeLimit.Show()} s") { TimeLimit = program.TimeLimit }],

                // 128 plus the number of SIGHUP, SIGINT, SIGKILL or SIGTERM.
                _ => [new(null, $"it ended with status {status}{LastWords(folder)}")
                    { WasKilled = status is 129 or 130 or 137 or 143 }],
            };
        }
        catch (Exception exception) when (exception is InputException)
        {
            return [new(null, exception.Message.Replace(folder + Path.DirectorySeparatorChar, "").TrimEnd('.')
                + LastWords(folder))];
        }

        string Fill(string text) => Placeholders.Fill(text, name => points[0][Array.IndexOf(program.Inputs, name)]);
    }

    // Gives what goes to standard input.
    private static byte[] WriteInput(string folder, ExternalProgram program, string text)
    {
        Array.ForEach(program.Files, file => File.Copy(file, Path.Combine(folder, Path.GetFileName(file))));
        byte[] bytes = Encoding.GetEncoding(program.CodePage).GetBytes(text);
        if (bytes.Length > 0)
        {
            File.WriteAllBytes(Path.Combine(folder, program.InputFile ?? "stdin.txt"), bytes);
        }

        return program.InputFile is null ? bytes : [];
    }

    private static string Table(ExternalProgram program, double[][] points) =>
        Csv.Of(program.Inputs, points.Select(point => point.Cast<object?>()));

    private static string LastWords(string folder) =>
        Path.Combine(folder, ChildProcess.StandardError) is var path && File.Exists(path)
        && File.ReadLines(path).LastOrDefault(line => line.Trim() != "")?.Trim() is { } last
            ? $", and its last error was '{last[..Math.Min(last.Length, 200)]}'"
            : "";

    private static void Remove(string folder)
    {
        try
        {
            Directory.Delete(folder, recursive: true);
        }
        catch (Exception exception) when (TextFile.IsFileFault(exception))
        {
            // It is gone, or a file in it is still open. No result depends on it.
        }
    }
}
