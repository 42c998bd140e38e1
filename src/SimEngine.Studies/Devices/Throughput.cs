using System.Diagnostics;
using SimEngine.Kernels.Screening;
using SimEngine.Kernels.Tallies;
using SimEngine.Methods;

namespace SimEngine.Studies.Devices;

/// <summary>Measures how fast a device samples, with compilation left out.</summary>
internal static class Throughput
{
    /// <summary>Samples a second; null if the device cannot run the problem, or it was cancelled.</summary>
    public static double? Measure(
        Problem problem, Device device, int threads, TimeSpan time, CancellationToken cancellation)
    {
        SamplingJob job = MonteCarlo.JobFor(problem, [], seed: 1);
        var (sampler, used) = DeviceUse.Prepare(new() { Device = device }, on => on.CreateSampler(job, threads));
        if (used != device || cancellation.IsCancellationRequested)
        {
            return null;
        }

        RunFor(TimeSpan.Zero);
        RunFor(time / 3);
        double rate = RunFor(time);
        return cancellation.IsCancellationRequested ? null : rate;

        // From where a long run is screened.
        double RunFor(TimeSpan span)
        {
            using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
            long start = Stopwatch.GetTimestamp();
            var tally = new SampleTally(0);
            sampler.Draw(
                tally,
                ScreenPlan.FirstScreened(job),
                MonteCarlo.MostSamples,
                _ => (Stopwatch.GetElapsedTime(start) > span ? stop : null)?.Cancel(),
                stop.Token);
            return tally.Count / Stopwatch.GetElapsedTime(start).TotalSeconds;
        }
    }
}
