namespace SimEngine.Cli;

/// <summary>
/// Has a spare core compile the simulation code while the first one reads the study. It saves about 0.1 s.
/// </summary>
internal static class WarmUp
{
    public static void Start()
    {
        if (Environment.ProcessorCount > 1)
        {
            new Thread(Simulate) { IsBackground = true }.Start();
        }
    }

    private static void Simulate()
    {
        Variable r = new("R", Lognormal.FromMoments(2, 1)), s = new("S", Normal.FromMoments(1, 1)),
            t = new("T", Normal.FromMoments(0, 1));
        Problem.FailsWhen((r * s) + (s * t) - t <= 1)
            .Solve(new MonteCarlo { Samples = 50_000 }, new RunOptions { Threads = 2 });
    }
}
