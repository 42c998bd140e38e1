using System.Diagnostics;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Studies.Devices;

/// <summary>Measures how fast a device samples, with compilation left out.</summary>
internal static class Throughput
{
    /// <summary>
    /// Samples a second; null if the device cannot run the problem, or the measurement was cancelled.
    /// </summary>
    public static double? Measure(
        Problem problem, Device device, int threads, TimeSpan time, CancellationToken cancellation)
    {
        SamplingJob job = MonteCarlo.JobFor(problem, [], seed: 1);
        if (device.Obstacle(job) is not null || cancellation.IsCancellationRequested)
        {
            return null;
        }

        using Sampler sampler = device.CreateSampler(job, threads);
        RunFor(time / 3);
        long before = sampler.Counts.Samples;
        double seconds = RunFor(time);
        return cancellation.IsCancellationRequested ? null : (sampler.Counts.Samples - before) / seconds;

        double RunFor(TimeSpan span)
        {
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            long start = Stopwatch.GetTimestamp();
            sampler.RunTo(
                MonteCarlo.MostSamples,
                _ => (Stopwatch.GetElapsedTime(start) > span ? stop : null)?.Cancel(),
                stop.Token);
            return Stopwatch.GetElapsedTime(start).TotalSeconds;
        }
    }
}
