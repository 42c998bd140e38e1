using System.Runtime.InteropServices;
using CsCheck;
using SimEngine.Kernels;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Primitives;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Screening;
using SimEngine.Kernels.Simd;
using SimEngine.Kernels.Tallies;
using SimEngine.Studies.Devices;
using SimEngine.Tests.Properties;

namespace SimEngine.Tests.Kernels;

/// <summary>The screen of formulas in single precision changes no count.</summary>
public class ScreenTests
{
    private const int Samples = 40 * Tile.Singles;

    // Singles run at every width on any processor.
    public static TheoryData<int> Widths => [128, 256, 512];

    [Theory]
    [MemberData(nameof(Widths))]
    public void Single_variates_are_the_streams_within_their_error_or_are_NaN_in_the_far_tail(int bits)
    {
        const long First = (7L << 32) + 12_345;
        var stream = new NormalStream(0xFEDC_BA98_7654_3210, 3);
        Workspace singles = InSingles(new Tape(Enumerable.Range(0, 5).Select(Node.Input)), 5, bits);
        double[][] exact = stream.Draw(First, 1500 * Tile.Singles, 6);
        int tails = 0;
        for (int tile = 0; tile < 1500; tile++)
        {
            singles.Draw(stream, First + (tile * Tile.Singles));
            for (int input = 0; input < 5; input++)
            {
                ReadOnlySpan<float> column = MemoryMarshal.Cast<double, float>(singles.Output(input));
                for (int i = 0; i < column.Length; i++)
                {
                    double[] row = exact[(tile * Tile.Singles) + i];
                    double radius = double.Hypot(row[input & ~1], row[input | 1]);
                    tails += float.IsNaN(column[i]) ? 1 : 0;
                    Assert.True(float.IsNaN(column[i])
                        ? radius > 4.99
                        : radius < NormalStream.SingleReach
                            && Math.Abs(column[i] - row[input]) < NormalStream.SingleError);
                }
            }
        }

        Assert.InRange(tails, 1, 40);
    }

    // The random samples above never come this close to either end.
    [Fact]
    public unsafe void The_variates_error_holds_where_u_is_nearly_1_and_at_the_edge_of_the_tail()
    {
        float* u = stackalloc float[Tile.Singles], v = stackalloc float[Tile.Singles];
        double[] exact = [.. Enumerable.Range(0, Tile.Singles).Select(
            i => i % 2 == 0 ? 1 - Math.ScaleB(i + 0.999, -28) : Math.ScaleB((1 << 13) + i + 0.999, -31))];
        for (int i = 0; i < Tile.Singles; i++)
        {
            u[i] = MathF.FusedMultiplyAdd((int)Math.ScaleB(exact[i], 31), 1f / (1L << 31), 1f / (1L << 32));
            v[i] = 0;
        }

        NormalStream.ToNormal<Singles128>((double*)u, (double*)v, needsOdd: true);
        for (int i = 0; i < Tile.Singles; i++)
        {
            Near(Math.Sqrt(-2 * Math.Log(exact[i])), u[i], NormalStream.SingleError);
        }
    }

    [Theory]
    [MemberData(nameof(Widths))]
    public void The_short_series_are_within_their_bounds(int bits)
    {
        Node x = Node.Input(0), positive = Node.Input(1);
        var tape = new Tape([Node.Exp(x), Node.Apply(new Exp2(), x), Node.Log(positive)]);
        Workspace singles = InSingles(tape, 2, bits);
        for (int tile = 0; tile < 100; tile++)
        {
            float[] powers =
                [.. Enumerable.Range(tile * Tile.Singles, Tile.Singles).Select(i => (float)(69 * Math.Sin(i)))];
            float[] numbers = [.. powers.Select((power, i) => MathF.Exp(i % 2 == 0 ? power : power / 200))];
            MemoryMarshal.Cast<float, double>(powers).CopyTo(singles.Input(0));
            MemoryMarshal.Cast<float, double>(numbers).CopyTo(singles.Input(1));
            singles.Evaluate(Tile.Singles);
            for (int i = 0; i < Tile.Singles; i++)
            {
                NearRelative(Math.Exp(powers[i]), Output(0)[i], SingleGraph.ExpError);
                NearRelative(Math.Pow(2, powers[i]), Output(1)[i], SingleGraph.ExpError);
                NearRelative(Math.Log(numbers[i]), Output(2)[i], SingleGraph.LogError);
            }
        }

        ReadOnlySpan<float> Output(int index) => MemoryMarshal.Cast<double, float>(singles.Output(index));
    }

    [Fact]
    public void On_random_formulas_every_sample_is_within_the_bound_and_the_counts_are_equal() =>
        Gen.Select(RandomFormula.Any, Marginal(), Marginal(), Marginal()).Mostly(120, share: 0.25, drawn =>
        {
            Variable[] inputs = [new("x", drawn.Item2), new("y", drawn.Item3), new("w", drawn.Item4)];
            return Agree(Expression.Parse(drawn.Item1.Text, inputs));
        });

    [Fact]
    public void So_they_are_on_limit_states_that_cancel() =>
        Gen.Select(Gen.Int[0, 5], Seeded.Between(0, 9), Marginal(), Marginal()).Mostly(48, share: 0.5, drawn =>
        {
            Variable x = new("x", drawn.Item3), y = new("y", drawn.Item4);
            Expression large = Math.Pow(10, drawn.Item2) * Functions.Exp(y / 10);
            return Agree(drawn.Item1 switch
            {
                0 => large + x - large,
                1 => ((large + x) * (large - x)) - (large * large),
                2 => Functions.Sqrt((large * large) + x) - large,
                3 => Functions.Ln(1 + (x / large)) * large,
                4 => (1 / (large + x)) - (1 / large),
                _ => Functions.If(large + x < large + 1, x, -y),
            });
        });

    [Fact]
    public void And_on_inputs_from_1e_minus_30_to_1e30() =>
        Gen.Select(Gen.Int[0, 3], Gen.Int[-30, 30], Gen.Int[-30, 30]).Mostly(60, share: 0.4, drawn =>
        {
            double first = Math.Pow(10, drawn.Item2), second = Math.Pow(10, drawn.Item3);
            Variable x = new("x", Lognormal.FromMoments(first, 0.3 * first));
            Variable y = new("y", Normal.FromMoments(second, 0.1 * second));
            return Agree(drawn.Item1 switch { 0 => x * y, 1 => x / y, 2 => x - y, _ => Functions.Pow(x, 0.7) * y });
        });

    [Fact]
    public void The_workloads_are_screened_by_default_and_say_how_much_was_done_again() => Assert.All(
        [Workloads.Quadratic(), Workloads.Mixed()],
        problem =>
        {
            MonteCarloResult screened = problem.Solve(new MonteCarlo { Samples = 20_000_001 });
            MonteCarloResult plain = problem.Solve(new MonteCarlo { Samples = 20_000_001, Screen = false });
            Assert.Equal((plain.Failures, 0, 0), (screened.Failures, plain.ScreenedShare, plain.RedoneShare));
            Assert.InRange(screened.ScreenedShare, 0.8, 1);
            Assert.InRange(screened.RedoneShare, 1e-4, 5e-3);
        });

    [Fact]
    public void The_shares_are_the_same_at_every_width_and_for_any_threads()
    {
        Problem problem = Workloads.Mixed();
        var method = new MonteCarlo { Samples = 300_007, Screening = ScreenUse.Always };
        IEnumerable<RunOptions> ways =
            VectorWidths.Supported
                .Select((width, i) => new RunOptions { Device = new CpuDevice(width), Threads = i + 1 });
        Assert.Single(ways.Select(way => problem.Solve(method, way)).DistinctBy(one => (one.Failures, one.Screening)));
    }

    [Fact]
    public void Statistics_and_margins_that_are_mostly_at_their_limit_are_not_screened()
    {
        Variable x = Standard("x");
        var withStatistics = new MonteCarlo { Samples = 30_000_000, Statistics = [x] };
        Assert.Equal(0, Problem.FailsWhen(x > 1).Solve(withStatistics).ScreenedShare);
        Problem oftenAtItsLimit = Problem.FailsWhen(Functions.Max(x, 0) <= 0);
        Assert.Equal(0, oftenAtItsLimit.Solve(new MonteCarlo { Samples = 30_000_000 }).ScreenedShare);
    }

    [Fact]
    public void Samples_whose_numbers_wrap_a_word_are_the_same()
    {
        SamplingJob job = MonteCarlo.JobFor(Workloads.Quadratic(), [], seed: 1);
        long first = (((1L << 32) / job.BlockSize) - 1) * job.BlockSize;
        Assert.Equal(
            Tally(job with { Screening = ScreenUse.Never }, first, 3 * job.BlockSize).Counts,
            Tally(job with { Screening = ScreenUse.Always }, first, 3 * job.BlockSize).Counts);
    }

    [Fact]
    public void A_bound_that_is_too_tight_is_caught()
    {
        SamplingJob job = MonteCarlo.JobFor(Workloads.Quadratic(), [], seed: 1);
        var kernel = new SimdKernel(job.Tape, job.Inputs, VectorWidths.Widest, NormalStream.Reach);
        Bounded margin = SingleGraph.Of(kernel.Tape)!.Value;
        Bounded rash = margin with { Bound = margin.Bound with { Absolute = 1e-7, Relative = 0 } };
        var tally = new BlockTally([]);
        SingleScreen.For(job, rash, VectorWidths.Widest)(kernel.CreateWorkspace()).Run(0, Samples, tally);
        Assert.True(tally.Screening.Misses > 0);
    }

    private static Gen<Distribution> Marginal() => Gen.OneOf<Distribution>(
        Normal.FromMoments(0, 1),
        Normal.FromMoments(3, 0.3),
        Lognormal.FromMoments(1, 0.4),
        Weibull.FromMoments(2, 0.6),
        Gamma.FromMoments(1, 0.5),
        GeneralizedExtremeValue.FromMoments(1, 0.2, 0.1));

    private static Workspace InSingles(Tape tape, int inputs, int bits) =>
        new SimdKernel(new Schedule(tape, inputs), (VectorWidth)bits, inSingles: true).CreateWorkspace();

    private static SampleTally Tally(SamplingJob job, long first, int samples)
    {
        var tally = new SampleTally(0);
        Sampler sampler = Device.Cpu.CreateSampler(job, threads: 1);
        sampler.Draw(tally, first, first + samples, _ => { }, CancellationToken.None);
        return tally;
    }

    // The limit is the value at the means, so that many samples are near it. False if the formula has no bound.
    private static bool Agree(Expression value)
    {
        double limit = value.AtMeans();
        SamplingJob job = MonteCarlo.JobFor(Problem.FailsWhen(value < (double.IsFinite(limit) ? limit : 0)), [], 1);
        var kernel = new SimdKernel(job.Tape, job.Inputs, VectorWidths.Widest, NormalStream.Reach);
        if (SingleGraph.Of(kernel.Tape) is not var (node, bound))
        {
            return false;
        }

        Workspace singles = InSingles(new Tape([node]), job.Inputs, (int)VectorWidths.Widest);
        Workspace doubles = kernel.CreateWorkspace();
        for (int first = 0; first < Samples; first += Tile.Singles)
        {
            foreach (Workspace workspace in new[] { singles, doubles })
            {
                workspace.Draw(job.Stream, first);
                workspace.Evaluate(Tile.Size);
            }

            ReadOnlySpan<float> rough = MemoryMarshal.Cast<double, float>(singles.Output(0));
            for (int i = 0; i < Tile.Size; i++)
            {
                double truth = doubles.Output(0)[i];
                if (!float.IsNaN(rough[i]))
                {
                    Near(truth, rough[i], bound.Absolute + (bound.Relative * Math.Abs(truth)));
                }
            }
        }

        SampleTally screened = Tally(job with { Screening = ScreenUse.Always }, 0, Samples + 5);
        Assert.Equal(Tally(job with { Screening = ScreenUse.Never }, 0, Samples + 5).Counts, screened.Counts);
        Assert.Equal((Samples + 5, 0), (screened.Screening.Screened, screened.Screening.Misses));
        return true;
    }
}
