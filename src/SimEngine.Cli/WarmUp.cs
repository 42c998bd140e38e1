using SimEngine.Cli.Terminal;

namespace SimEngine.Cli;

/// <summary>
/// Has a spare core compile the code that a study is likely to need, while the first one reads the study. Compiling is
/// most of a small study's time.
/// </summary>
internal static class WarmUp
{
    public static void Start(bool forTables)
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(() => Rehearse(forTables)) { IsBackground = true }.Start();
        }
    }

    private static void Rehearse(bool forTables)
    {
        Variable r = new("R", Lognormal.FromMoments(2, 1)), s = new("S", Normal.FromMoments(1, 1));
        Variable t = new("T", Normal.FromMoments(0, 1));
        Problem problem = Problem.FailsWhen((r * s) + (s * t) - t <= 1);
        problem.Solve(new Form());
        if (forTables)
        {
            new TablePrinter(new Streams(TextWriter.Null, TextWriter.Null)).Print("", [new("", ["a"], [["b"]])]);
        }

        problem.Solve(new MonteCarlo { Samples = 50_000 }, new RunOptions { Threads = 2 });
    }
}
