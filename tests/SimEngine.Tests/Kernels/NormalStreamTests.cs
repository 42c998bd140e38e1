using SimEngine.Kernels.Random;

namespace SimEngine.Tests.Kernels;

public class NormalStreamTests
{
    /// <summary>The known answers published with Random123: counter, key, result.</summary>
    public static TheoryData<uint[], ulong, uint[]> KnownAnswers => new()
    {
        { [0, 0, 0, 0], 0, [0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8] },
        { [~0u, ~0u, ~0u, ~0u], ~0ul, [0x408f276d, 0x41c83b0e, 0xa20bc7c6, 0x6d5451fd] },
        { [0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344], 0x299f31d0_a4093822,
            [0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1] },
    };

    [Theory]
    [MemberData(nameof(KnownAnswers))]
    public void Philox_gives_its_published_answers(uint[] counter, ulong key, uint[] result) => Assert.Equal(
        new Words(result[0], result[1], result[2], result[3]),
        Philox.Generate(new Words(counter[0], counter[1], counter[2], counter[3]), key));

    [Theory]
    [InlineData(1ul, 0L, 0u)]
    [InlineData(0xFEDC_BA98_7654_3210, (1L << 32) - 100, 0u)]
    [InlineData(~0ul, 999_999_999_999_000, 7u)]
    public void The_vector_stream_follows_its_documented_definition(ulong seed, long first, uint stream)
    {
        double[][] rows = new NormalStream(seed, stream).Draw(first, 3000, 6);
        foreach (var (i, row) in rows.Index())
        {
            for (uint pair = 0; pair < 3; pair++)
            {
                Words words = Philox.Generate(
                    new Words(pair, (uint)(first + i), stream, (uint)((first + i) >> 32)), seed);
                double radius = Math.Sqrt(-2 * Math.Log(Uniform(words.W0, words.W1))),
                    turns = 2 * Uniform(words.W2, words.W3);
                Near(radius * double.CosPi(turns), row[2 * pair], 2e-15 * radius);
                Near(radius * double.SinPi(turns), row[(2 * pair) + 1], 2e-15 * radius);
            }
        }

        static double Uniform(uint upper, uint lower) => Math.ScaleB(((((ulong)upper << 32) | lower) >> 12) + 0.5, -52);
    }

    [Fact]
    public void Both_variates_of_a_pair_fill_every_bin_of_the_normal_curve()
    {
        Variable x = Standard("x"), y = Standard("y");
        MonteCarloResult result = Problem.FailsWhen(x > y)
            .Solve(new MonteCarlo { Samples = 100_000_000, Statistics = [x, y] });
        foreach (HistogramBin bin in result.Statistics.Values.SelectMany(statistics => statistics.Histogram()))
        {
            // Farther out, too few are expected for a standard error. MonteCarloTests goes on to six.
            double expected = 1e8 * (Phi(bin.Upper) - Phi(bin.Lower));
            Assert.True(
                expected < 30 || Math.Abs(bin.Count - expected) < StandardErrors * Math.Sqrt(expected), $"{bin}");
        }

        Assert.All(result.Statistics.Values, s => Near(0, s.ExcessKurtosis, StandardErrors * Math.Sqrt(24 / 1e8)));
    }

    [Fact]
    public void Variables_neighbouring_samples_streams_and_seeds_are_independent()
    {
        const int N = 200_000;
        double[][] rows = new NormalStream(1).Draw(0, N, 4);
        List<double[]> columns = [.. Enumerable.Range(0, 4).Select(j => Array.ConvertAll(rows, row => row[j]))];
        columns.Add(First(new NormalStream(1), 1));
        columns.AddRange(
            new NormalStream[] { new(0), new(2), new(1 + (1ul << 32)), new(1, 1) }.Select(stream => First(stream, 0)));

        // Pearson's chi-square on a table of 8 × 8 equally likely cells sees any kind of dependence.
        foreach (var (a, b) in from i in Enumerable.Range(0, columns.Count)
                               from j in Enumerable.Range(0,
            i)
                               select (columns[i], columns[j]))
        {
            double chiSquare = a.Zip(b).CountBy(pair => ((int)(8 * Phi(pair.First)), (int)(8 * Phi(pair.Second))))
                .Sum(cell => Math.Pow(cell.Value - (N / 64.0), 2) / (N / 64.0));
            Near(63, chiSquare, StandardErrors * Math.Sqrt(2 * 63));
            Near(0, a.Zip(b, (x, y) => x * y).Average(), StandardErrors / Math.Sqrt(N));
        }

        static double[] First(NormalStream stream, long from) =>
            Array.ConvertAll(stream.Draw(from, N, 1), row => row[0]);
    }
}
