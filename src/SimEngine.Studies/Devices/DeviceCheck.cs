using SimEngine.Kernels.Gpu.Sampling;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Simd;
using SimEngine.Kernels.Tallies;
using SimEngine.Sampling;

namespace SimEngine.Studies.Devices;

/// <summary>One comparison of a device with the processor.</summary>
/// <param name="Name">What was compared.</param>
/// <param name="Difference">The largest difference, relative to the value or to 1, whichever is larger.</param>
/// <param name="Allowed">The most that rounding explains.</param>
internal sealed record Comparison(string Name, double Difference, double Allowed = 1e-12)
{
    public bool Passed => Difference <= Allowed;
}

/// <summary>
/// Compares a GPU with the processor: the stream, every operation, every distribution, counts, statistics, the screen,
/// and the pavement models.
/// </summary>
internal static class DeviceCheck
{
    // The values straddle sample 2^32, under a seed that fills the key.
    private const long First = (1L << 32) - (Values / 2);
    private const int Values = 16384, Samples = 200_001;

    // The layered solution sums terms that are far larger than its result.
    private const double OfModels = 1e-9;

    private static readonly NormalStream Stream = new(0xF123_4567_89AB_CDEF);

    private static readonly Variable[] Variables =
    [
        new("x", Normal.FromMoments(0, 1)),
        new("y", Normal.FromMoments(0, 1)),
        new("lognormal", Lognormal.FromMoments(2, 1)),
        new("weibull", Weibull.FromMoments(1, 0.25)),
        new("gev", GeneralizedExtremeValue.FromMoments(1, 0.15, 0.1)),
        new("gumbel", Gumbel.FromMoments(3, 1)),
        new("gamma", Gamma.FromMoments(2, 1.5)),
        new("exponential", Exponential.FromMean(1)),
        new("uniform", Uniform.Between(0, 2)),
        new("truncated", Normal.FromMoments(1, 2).Truncate(0, 5)),
        new("triangular", Triangular.FromParameters(0, 1, 4)),
    ];

    private static readonly JointDistribution Inputs =
        new(Variables, [Correlation.Pearson(Variables[2], Variables[3], 0.4), Correlation.Spearman(
            Variables[4], Variables[9], -0.5)]);

    private static readonly (string Name, string Formula)[] Cases =
    [
        ("Random stream", "x + 3*y"),
        ("Arithmetic", "-x*y/(2 + abs(y)) + min(x, y, 1) - max(x, 0.5)^2 + if(x <= y, sqrt(y - x), 2)"),
        ("Functions",
            "exp(x) + ln(0.1 + abs(y)) + log10(1 + x^2) + sin(5*x) + cos(5*y) + tan(x/9) + (0.1 + abs(x))^(y/9)"
            + " + erf(2*x) + ln(erfc(5*y))/(1 + y^2)"),
        ("Undefined values",
            "min(sqrt(x + 2), 1) + max(1, ln(y + 2)) + if(sqrt(2 - x) < 1, 1, 2) + 0*sqrt(2 - y) + (x + y + 3)^0.3"),
        ("Extreme values", "min(exp(900*x), 2) + max(ln(exp(900*y) + 1e-310), -800)/700*if(y < 0.5, 1, 0*sqrt(-1)) + "
            + "((max(x, 9) + 1e17) - 1e17)"),
        ("Distributions",
            "lognormal + weibull + gev + gumbel + gamma + exponential + uniform + truncated + triangular"),
    ];

    public static int Count => Cases.Length + 8;

    public static IEnumerable<Comparison> Run(GpuDevice device)
    {
        foreach (var (name, formula) in Cases)
        {
            yield return new Comparison(name, CompareValues(device, Job(formula)));
        }

        const string Margin = "sqrt(x + 3) + weibull - gev*gamma";
        yield return new Comparison("Counts", CompareTallies(device, Job(Margin)));
        yield return new Comparison("Statistics", CompareTallies(device, Job(Margin, Margin, "max(y, 0)")));
        yield return new Comparison("Screen", CompareScreened(device, Job(Margin), Samples));
        yield return new Comparison("Placed points", CompareAtPoints(device, Job(Margin, Cases[2].Formula), Values));
        foreach (var (name, problem) in new[] { ("Pavement", Workloads.Pavement()), ("Road", RoadWorkload.Create()) })
        {
            SamplingJob job = MonteCarlo.JobFor(problem, [], Stream.Seed);
            yield return new Comparison(name, CompareAtPoints(device, job, Tile.Size), OfModels);
            yield return new Comparison($"{name}, screened", CompareScreened(device, job, Tile.Size));
        }
    }

    /// <summary>The largest difference of the margins, sample by sample.</summary>
    public static double CompareValues(GpuDevice device, SamplingJob job)
    {
        double[] margins = new GpuSampler(device.Card, job).Margins(First, Values);
        return Evaluate(job, job.Tape, Values, NormalStream.Reach)[0].Zip(margins, Difference).Max();
    }

    /// <summary>The same for every output, at points that the processor hands over.</summary>
    public static double CompareAtPoints(GpuDevice device, SamplingJob job, int samples) =>
        Evaluate(job, job.Tape, samples).Zip(Evaluate(job, device.Adopt(job.Tape), samples))
            .Max(output => output.First.Zip(output.Second, Difference).Max());

    // By output, then sample.
    private static List<double>[] Evaluate(
        SamplingJob job, Tape tape, int samples, double largestInput = double.PositiveInfinity)
    {
        Workspace workspace = new SimdKernel(tape, job.Inputs, VectorWidths.Widest, largestInput).CreateWorkspace();
        List<double>[] outputs = Array.ConvertAll(tape.Outputs, _ => new List<double>());
        for (int done = 0; done < samples; done += Tile.Size)
        {
            workspace.Draw(job.Stream, First + done);
            workspace.Evaluate(Tile.Size);
            foreach (var (j, output) in outputs.Index())
            {
                output.AddRange(workspace.Output(j)[..Math.Min(Tile.Size, samples - done)]);
            }
        }

        return outputs;
    }

    private static double CompareScreened(GpuDevice device, SamplingJob job, int samples)
    {
        SampleTally full = Draw(Device.Cpu, job with { Screening = ScreenUse.Never }, samples);
        SampleTally screened = Draw(device, job with { Screening = ScreenUse.Always }, samples);
        return Math.Abs(full.Counts.Failures - screened.Counts.Failures)
            + Math.Abs(full.Counts.Undefined - screened.Counts.Undefined)
            + screened.Screening.Misses;
    }

    private static SampleTally Draw(Device device, SamplingJob job, int samples)
    {
        var tally = new SampleTally(job.Quantities);
        device.CreateSampler(job, threads: 1).Draw(tally, 0, samples, _ => { }, CancellationToken.None);
        return tally;
    }

    private static double CompareTallies(GpuDevice device, SamplingJob job)
    {
        double[] cpu = Tally(Device.Cpu), gpu = Tally(device);
        return cpu.Length == gpu.Length ? cpu.Zip(gpu, Difference).Max() : double.PositiveInfinity;

        double[] Tally(Device on)
        {
            SampleTally tally = Draw(on, job with { Screening = ScreenUse.Never }, Samples);
            return
            [
                tally.Counts.Samples, tally.Counts.Failures, tally.Counts.Undefined,
                .. Enumerable.Range(0, job.Quantities).Select(tally.MomentsOf)
                    .SelectMany(m => new[] { m.Count, m.Mean, m.Sum2, m.Sum3, m.Sum4 }),
                .. tally.Histograms.SelectMany(histogram => histogram.Bins)
                    .SelectMany(bin => new[] { bin.From, bin.Count }),
            ];
        }
    }

    private static SamplingJob Job(params string[] formulas) =>
        new(Inputs.InStandardSpace(formulas.Select(formula => Expression.Parse(formula, Variables))), Variables.Length,
            0, Stream);

    private static double Difference(double cpu, double gpu) =>
        cpu.Equals(gpu) ? 0
            : double.IsFinite(cpu - gpu) ? Math.Abs(cpu - gpu) / Math.Max(1, Math.Abs(cpu))
            : double.PositiveInfinity;
}
