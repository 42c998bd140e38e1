using System.Diagnostics;
using System.Numerics;
using SimEngine.Kernels.Gpu.Host;
using SimEngine.Kernels.Gpu.OnDevice;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using SimEngine.Kernels.Screening;
using SimEngine.Kernels.Tallies;

namespace SimEngine.Kernels.Gpu.Sampling;

/// <summary>
/// Samples a formula wholly on a device. Launches are sized by the clock, but they hold whole blocks, whose runs are
/// fixed and are merged in order. So the timing changes no result.
/// </summary>
internal sealed class GpuSampler : Sampler
{
    private readonly Card card;
    private readonly FormulaKernels kernels;
    private readonly LaunchPlan plan;
    private readonly Lazy<bool> screenPays;
    private readonly Lazy<Sampler> onProcessor;
    private readonly long firstScreened;

    // Whether the formula has a function that declares a reach, beyond which the device leaves it undefined.
    private readonly bool mayLackValues;
    private bool isChecked;

    public GpuSampler(Card card, SamplingJob job, int threads = 1)
        : base(job)
    {
        (this.card, kernels, screenPays) = (card, new(job), new(TryScreen));
        onProcessor = new(() => new SimdSampler(job, threads, VectorWidths.Widest));
        mayLackValues = job.Tape.Nodes.Any(node => HasReach(node.Payload));
        int run = 1 << BitOperations.Log2((uint)Math.Clamp(16384 / job.Tape.Count, 4, 128));
        plan = new(card.Round, kernels.MostThreads, job.BlockSize, job.Quantities > 0 ? run : null);
        bool isWanted = job.Screening == ScreenUse.Always || !card.HasFastDoubles;
        firstScreened = isWanted ? ScreenPlan.FirstScreened(job) : long.MaxValue;
    }

    public override int Width => (int)(plan.Samples / Job.BlockSize);

    /// <summary>The margins of some consecutive samples, for checks.</summary>
    public double[] Margins(long first, int samples) => Array.ConvertAll(Values(first, samples), values => values[0]);

    public override void Draw(
        SampleTally tally, long first, long end, Action<long> progress, CancellationToken cancellation)
    {
        if (!isChecked)
        {
            double[][] points = Job.Stream.Draw(0, SpotCheck.Samples, Job.Inputs);
            SpotCheck.Judge(card, points, Values(0, SpotCheck.Samples), Interpret, mayLackValues);
            isChecked = true;
        }

        while (first < end && !cancellation.IsCancellationRequested)
        {
            bool isScreened = first >= firstScreened && screenPays.Value;
            long last = first < firstScreened ? Math.Min(end, firstScreened) : end;
            Launch launch = LaunchOf(first, Math.Min(last - first, plan.Samples));
            long start = Stopwatch.GetTimestamp();
            LaunchResult? result = isScreened ? Screen(launch) : TallyInFull(launch, tally.Histograms);
            if (result is null)
            {
                plan.Halve(launch.End - launch.First);
                continue;
            }

            plan.Observe(result.Counts.Samples, Stopwatch.GetElapsedTime(start));
            if (mayLackValues && HasUndefined(result))
            {
                onProcessor.Value.Draw(tally, first, launch.End, progress, CancellationToken.None);
            }
            else
            {
                Add(result, first / Job.BlockSize, tally);
            }

            progress(first = launch.End);
        }
    }

    private static bool HasReach(object? payload) =>
        payload is IUnary && payload.GetType().GetProperty(nameof(IUnary.Reach)) is not null;

    private static MagnitudeBins[] SidesOf(FineHistogram[] histograms) =>
        [.. histograms.SelectMany(bins => new[] { bins.Negative, bins.Positive })];

    private static void Widen(MagnitudeBins bins, BitRange range)
    {
        if (range.Highest != 0)
        {
            bins.Widen(range.Lowest, range.Highest);
        }
    }

    private double[][] Values(long first, int samples) => card.Use(session => kernels.Values(session, first, samples));

    // An infinite quantity is not recorded.
    private double[][] Interpret(double[][] points) => Array.ConvertAll(
        new Interpreter(Job.Tape).Evaluate(points),
        values => (double[])[values[0], .. values[1..].Select(x => double.IsFinite(x) ? x : double.NaN)]);

    private bool HasUndefined(LaunchResult result) => result.Counts.Undefined > 0
        || result.Blocks.Sum(block => block.Moments.Count) < result.Counts.Samples * Job.Quantities;

    private Launch LaunchOf(long first, long samples) =>
        new(Job.Stream, first, first + samples, plan.RunLength(samples), Job.Threshold);

    private LaunchResult? Screen(Launch launch) => card.Use(session => kernels.Screen(session, launch));

    private bool TryScreen() => kernels.CanScreenOn(card) && Screen(LaunchOf(0, Job.BlockSize)) is { } trial
        && (Job.Screening == ScreenUse.Always || ScreenPlan.Pays(Job, trial.Screening));

    // Values that the bins cannot span make them coarser, and the launch is repeated. That happens a few times at most.
    private LaunchResult TallyInFull(Launch launch, FineHistogram[] histograms)
    {
        MagnitudeBins[] sides = SidesOf(histograms);
        int[] shifts;
        LaunchResult result;
        do
        {
            shifts = Array.ConvertAll(sides, side => side.Shift);
            result = card.Use(session => kernels.Tally(session, launch, shifts));
            foreach (var (slot, block) in result.Blocks.Index())
            {
                Widen(histograms[slot % histograms.Length].Negative, block.Negative);
                Widen(histograms[slot % histograms.Length].Positive, block.Positive);
            }
        }
        while (!shifts.SequenceEqual(sides.Select(side => side.Shift)));

        return result;
    }

    private void Add(LaunchResult result, long firstBlock, SampleTally tally)
    {
        tally.Counts += result.Counts;
        tally.Screening += result.Screening;
        foreach (var (slot, block) in result.Blocks.Index())
        {
            var (index, quantity) = Math.DivRem(slot, Job.Quantities);
            tally.Blocks[quantity].Append(firstBlock + index, block.Moments);
            tally.Histograms[quantity].Zeros += block.Zeros;
        }

        foreach (var (index, side) in SidesOf(tally.Histograms).Index())
        {
            side.AddRing(result.Bins.AsSpan(index * MagnitudeBins.Size, MagnitudeBins.Size));
        }
    }
}
