using SimEngine.Pavement;
using Xunit.Abstractions;

namespace SimEngine.Tests.Fps;

// The tables are those of Darter and Hudson (1973).
public class FpsModelTests(ITestOutputHelper output)
{
    // Table 6.2: whether a1 to a4, D1 to D3, α, P1 and the daily traffic take their high value of Table 6.1. Then
    // Table 6.3's estimated and simulated variances of log N and of log n, whose rows 8 and 9 are swapped in print.
    private static readonly (string High, double Estimated, double Simulated, double OfTraffic,
        double OfTrafficSimulated)[] Situations =
    [
        ("1001110100", 0.2992, 0.3001, 0.0355, 0.0360), ("0000110010", 0.2212, 0.2365, 0.0355, 0.0361),
        ("0111001110", 0.3272, 0.3457, 0.0355, 0.0353), ("1110000110", 0.2266, 0.2397, 0.0355, 0.0361),
        ("0011011001", 0.3008, 0.3330, 0.0388, 0.0402), ("0101111100", 0.2634, 0.2987, 0.0355, 0.0374),
        ("0010110110", 0.2156, 0.2315, 0.0355, 0.0361), ("0110010101", 0.3630, 0.3775, 0.0388, 0.0407),
        ("0110000100", 0.2455, 0.2735, 0.0355, 0.0357), ("1010010001", 0.2560, 0.2940, 0.0388, 0.0402),
    ];

    [Fact]
    public void Chapter_3s_example_has_a_reliability_of_91_percent()
    {
        var model = new FpsReliability(
            new Variable("log N", Normal.FromMoments(7.1, 0.4)), new Variable("log n", Normal.FromMoments(6.5, 0.2)));
        Near(1.342, model.ReliabilityIndex, 5e-4);
        Near(0.91, model.Reliability, 5e-3);
        Near(model.ReliabilityIndex, model.Problem.Solve(new Form()).ReliabilityIndex, 1e-8);
        NearRelative(Math.Pow(10, 7.1), model.DesignTraffic(model.Reliability), 1e-12);
        Assert.Equal([0.8, 0.2], model.Shares.Values.Select(share => Math.Round(share, 12)));
    }

    [Fact]
    public void Splitting_a_layer_or_adding_an_empty_one_changes_nothing()
    {
        double whole = FpsEquations.SurfaceCurvature([(0.96, 5), (0.6, 12)], 0.26).AtMeans();
        NearRelative(whole, FpsEquations.SurfaceCurvature([(0.96, 2), (0.96, 3), (2, 0), (0.6, 12), (0.26, 40)], 0.26)
            .AtMeans(), 1e-12);
        NearRelative(0.891087 * (0.01 - Math.Pow(15.62, -2)), FpsEquations.SurfaceCurvature([], 1).AtMeans(), 1e-14);
    }

    [SlowFact]
    public void Table_6_3_is_repeated_with_millions_of_trials()
    {
        const int Trials = 4_000_000;
        foreach (var (i, situation) in Situations.Index())
        {
            var (allowable, applied) = Model(situation.High);
            var model = new FpsReliability(allowable, applied);
            double estimated = Square(model.LogAllowable.StandardError),
                ofTraffic = Square(model.LogApplied.StandardError);
            var simulated =
                model.Problem.Solve(new MonteCarlo { Samples = Trials, Statistics = [allowable, applied] }).Statistics;
            output.WriteLine(string.Join(" | ", new[]
            {
                i + 1, estimated, situation.Estimated, Square(simulated[allowable].StandardDeviation),
                situation.Simulated,
                ofTraffic, Square(simulated[applied].StandardDeviation),
                100.0 * simulated[allowable].Undefined / Trials,
            }.Select(figure => figure.ShowDecimals(4))));

            // An independent recomputation has situation 6 at 0.2725, and the rest within 0.0003 of the print.
            Near(i == 5 ? 0.2725 : situation.Estimated, estimated, 3e-4, $"situation {i + 1}");
            Near(situation.OfTraffic, ofTraffic, 3e-4);

            // The report's own simulation had 1000 trials, which sets the tolerance.
            foreach (var (quantity, printed) in new[] { (allowable, situation.Simulated),
                (applied, situation.OfTrafficSimulated) })
            {
                NearRelative(
                    Square(simulated[quantity].StandardDeviation), printed,
                    StandardErrors * Math.Sqrt((simulated[quantity].ExcessKurtosis + 2) / 1000));
            }
        }

        static double Square(double? x) => x!.Value * x.Value;
    }

    private static (Expression Allowable, Expression Applied) Model(string high)
    {
        (double Mean, double Sd)[][] levels =
        [
            [(0.8, 0.08), (1.2, 0.12)], [(0.6, 0.08), (0.85, 0.16)], [(0.5, 0.06), (0.6, 0.085)],
            [(0.23, 0.01), (0.29, 0.03)],
            [(1, 0.1), (4, 0.4)], [(4, 0.4), (10, 1)], [(6, 0.6), (12, 1.2)], [(19, 4.24), (33, 4.24)],
            [(3.9, 0.36), (4.5, 0.36)],
            [(1000, 150), (10_000, 2000)],
        ];
        Variable[] x =
            [.. levels.Select((pair, i) => Scattered($"x{i}", pair[high[i] - '0'].Mean, pair[high[i] - '0'].Sd))];
        Expression curvature = FpsEquations.SurfaceCurvature([(x[0], x[4]), (x[1], x[5]), (x[2], x[6])], x[3]);
        return (
            FpsEquations.LogAllowable(curvature, x[8], 3, x[7]) + Scattered("lack of fit", 0, 0.284),
            FpsEquations.LogApplied(x[9], Scattered("axles", 1, 0.15), Scattered("trucks", 1, 0.15))
                + Scattered("loads", 0, 0.151));

        static Variable Scattered(string name, double mean, double sd) => new(name, Normal.FromMoments(mean, sd));
    }
}
