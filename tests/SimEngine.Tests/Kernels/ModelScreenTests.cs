using CsCheck;
using SimEngine.Formulas;
using SimEngine.Kernels;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Tallies;
using SimEngine.Pavement;
using SimEngine.Studies.Devices;
using SimEngine.Tests.Properties;
using SimEngine.Tests.Roads;

namespace SimEngine.Tests.Kernels;

/// <summary>The screen of pavements and roads by their rough versions changes no count.</summary>
public class ModelScreenTests
{
    [Fact]
    public void The_pavement_and_the_road_are_screened_by_default() => Assert.All(
        [(Workloads.Pavement(), 60_001), (RoadWorkload.Create(), 3001)],
        ((Problem Problem, int Samples) one) =>
        {
            MonteCarloResult screened = one.Problem.Solve(new MonteCarlo { Samples = one.Samples });
            MonteCarloResult plain = one.Problem.Solve(new MonteCarlo { Samples = one.Samples, Screen = false });
            Assert.Equal(plain.Failures, screened.Failures);
            Assert.InRange(screened.ScreenedShare, 0.8, 1);
            Assert.InRange(screened.RedoneShare, 0.001, 0.05);
        });

    // Thin and thick layers, slip, wander and both rutting models. A miss is allowed, since it only costs time.
    [Fact]
    public void Random_roads_and_tracks_keep_their_counts() => Gen.Select(
        Seeded.Between(1.5, 2.55), Seeded.Between(1.5, 2.3), Gen.Int[0, 5], Gen.Bool).Mostly(18, share: 0.7, drawn =>
        {
            var (logThickness, logModulus, kind, wanders) = drawn;
            double thickness = Math.Pow(10, logThickness), modulus = Math.Pow(10, logModulus);
            Variable h = new("h", Normal.FromMoments(thickness, 0.25 * thickness));
            Variable e = new("E", Lognormal.FromMoments(modulus, 0.4 * modulus));
            var road = new Road(
                TestRoad.Seasons(kind == 1 ? PavementMeSet.Year2004 : null, h, e),
                TestRoad.Trucks,
                wander: wanders ? 200 : 0);
            var section = new PavementSection(
                [
                    new(Material.Asphalt, h, 3000, 0.35),
                    new(Material.Base, 200, 3 * e, 0.35),
                    new(Material.Subgrade, null, e, 0.4),
                ],
                TestRoad.Duals);
            Expression distress = kind switch
            {
                0 or 1 => road.Rut().Total,
                2 => Fatigue.BottomUpCracking(road.FatigueDamage(TransferFunction.AsphaltInstitute(new(5, 11))), h),
                3 => road.SubgradeDamage(TransferFunction.AsphaltInstituteSubgrade),
                _ => new RutDepth(section, [new(80, 1e6), new(120, 2e5)], 20, wander: wanders && kind == 5 ? 200 : 0)
                    .Total,
            };
            return Agree(Problem.FailsWhen(distress > distress.AtMeans()), 600).ScreenedShare > 0;
        });

    [Theory]
    [InlineData("m - 1")]
    [InlineData("0.5 - 1/(m - 0.9)")]
    [InlineData("abs(m - 1) - 0.05")]
    [InlineData("(m - 1)*(x - 0.2) - 0.01")]
    [InlineData("if(m < 1.1, ln(m), -sqrt(m))")]
    [InlineData("min(m - 0.8, max(1.2 - m, x))")]
    [InlineData("sqrt(m - 1) - 0.3")]
    public void An_enclosure_follows_a_models_error_through_any_formula(string margin)
    {
        Variable x = Standard("x");
        Variable m = Standard("m");
        var binding =
            new Binding(new Dictionary<Variable, Expression> { [m] = Model(x, actual: 0.004, declared: 0.01) });
        Expression value = binding.Of(Expression.Parse(margin, x, m));
        Assert.Equal(1, Agree(Problem.FailsWhen(value < 0), 20_000).ScreenedShare);
    }

    [Theory]
    [InlineData(0.001)]
    [InlineData(0.07)]
    public void An_error_above_half_the_declared_one_switches_the_screen_off_and_the_work_is_repeated(double declared)
    {
        Expression model = Model(Standard("x"), actual: 0.05, declared);
        Assert.Equal(0, Agree(Problem.FailsWhen(model > 1), 20_000).ScreenedShare);
    }

    [Fact]
    public void Counts_among_the_statistics_are_screened_and_other_statistics_are_not()
    {
        Variable x = Standard("x");
        Expression model = Model(x, actual: 0.004, declared: 0.01), indicator = Functions.If(model > 1.2, 1, 0);
        MonteCarloResult Run(ScreenUse use, params Expression[] statistics) => Problem.FailsWhen(model > 1)
            .Solve(new MonteCarlo { Samples = 20_000, Screening = use, Statistics = statistics });
        MonteCarloResult screened = Run(ScreenUse.Always, indicator, x), plain = Run(ScreenUse.Never, indicator, x);
        Assert.Equal(1, screened.ScreenedShare);
        Assert.All([indicator, x], one => Assert.Equal(plain.Statistics[one].Mean, screened.Statistics[one].Mean));
        Assert.Equal(0, Run(ScreenUse.Always, model).ScreenedShare);
    }

    [Fact]
    public void The_share_that_is_done_again_is_the_same_at_every_width()
    {
        Problem road = RoadWorkload.Create();
        var method = new MonteCarlo { Samples = 500, Screening = ScreenUse.Always };
        IEnumerable<RunOptions> ways =
            VectorWidths.Supported.Select(width => new RunOptions { Device = new CpuDevice(width) });
        Assert.Single(ways.Select(way => road.Solve(method, way)).DistinctBy(one => (one.Failures, one.Screening)));
    }

    private static Expression Model(Expression x, double actual, double declared) =>
        new(Node.Call(new Growth(0, 0) { Cheap = new Growth(actual, declared) }, [x.Node])[0]);

    private static MonteCarloResult Agree(Problem problem, int samples)
    {
        MonteCarloResult screened = problem.Solve(new MonteCarlo { Samples = samples, Screening = ScreenUse.Always });
        MonteCarloResult plain = problem.Solve(new MonteCarlo { Samples = samples, Screen = false });
        Assert.Equal((plain.Failures, plain.Undefined), (screened.Failures, screened.Undefined));
        return screened;
    }

    // e^(x/5), with an error that swings from sample to sample.
    private sealed class Growth(double actual, double declared) : BatchFunction
    {
        public Growth? Cheap { get; init; }

        public override string Description => "a test model";

        public override bool MayBeCostly => false;

        public override int Results => 1;

        public override BatchFunction? Rough => Cheap;

        public override double RelativeError => declared;

        public override BatchEvaluator CreateEvaluator(VectorWidth width) => (arguments, results, count) =>
        {
            for (int i = 0; i < count; i++)
            {
                results[i] = Math.Exp(arguments[i] / 5) * (1 + (actual * Math.Sin(1e4 * arguments[i])));
            }
        };
    }
}
