using System.Diagnostics;
using SimEngine.Kernels.Tallies;
using SimEngine.Studies.Cluster;
using SimEngine.Studies.Devices;

namespace SimEngine.Benchmarks;

/// <summary>Under mpirun: the speed of ranks with one thread each, and the cost of merging their tallies.</summary>
internal static class RankScaling
{
    private const int Exchanges = 2000;

    public static void Report()
    {
        using var mpi = new Mpi();
        var ranks = new Ranks(mpi);
        TextWriter output = mpi.Rank == 0 ? Console.Out : TextWriter.Null;
        var options = new RunOptions { Threads = 1, Ranks = ranks };
        foreach (var (name, create) in Workloads.All)
        {
            long samples = name switch { "road" => 100_000, "pavement" => 2_000_000, _ => 1_000_000_000 };
            double best = Enumerable.Range(0, 3)
                .Min(_ => Seconds(() => create().Solve(new MonteCarlo { Samples = samples }, options)));
            output.WriteLine($"{name}: {(samples / best).Show(4)} samples a second on {mpi.Count} ranks");
        }

        foreach (int quantities in (int[])[0, 1])
        {
            byte[] message = Tally(quantities);
            double all = Seconds(() => Enumerable.Range(0, Exchanges).ToList().ForEach(_ =>
                ranks.Combine("", message, (a, b) => new SampleTally(quantities).With(a).With(b).ToBytes())));
            output.WriteLine($"{message.Length} bytes up, merged and down: {(1e6 * all / Exchanges).Show(3)} µs");
        }
    }

    private static double Seconds(Action work)
    {
        long start = Stopwatch.GetTimestamp();
        work();
        return Stopwatch.GetElapsedTime(start).TotalSeconds;
    }

    private static byte[] Tally(int quantities)
    {
        Problem problem = Workloads.Quadratic();
        Sampler sampler = Device.Cpu.CreateSampler(
            MonteCarlo.JobFor(problem, [.. Enumerable.Repeat(problem.Failure.Margin, quantities)], seed: 1),
            threads: 1);
        var tally = new SampleTally(quantities);
        sampler.Draw(tally, 0, 100_000_000, _ => { }, CancellationToken.None);
        return tally.ToBytes();
    }
}
