namespace SimEngine.Tests.Methods;

public class FormTests
{
    private static readonly Variable A = Standard("a"), B = Standard("b");

    [Fact]
    public void Lognormal_resistance_and_load_give_every_figure_in_closed_form()
    {
        var r = new Variable("R", Lognormal.FromMoments(mean: 200, standardDeviation: 20));
        var s = new Variable("S", Lognormal.FromMoments(mean: 100, standardDeviation: 25));

        FormResult result = Problem.FailsWhen(r <= s).Solve(new Form());

        double vr = Math.Log(1.01), vs = Math.Log(1.0625),
            beta = (Math.Log(2) - (vr / 2) + (vs / 2)) / Math.Sqrt(vr + vs);
        double design = 200 * Math.Exp((-vr / 2) - (beta * vr / Math.Sqrt(vr + vs)));
        Near(beta, result.ReliabilityIndex, 1e-10);
        NearRelative(Phi(-beta), result.FailureProbability, 1e-9);
        NearRelative(design, result.DesignPoint[r], 1e-7);
        NearRelative(design / 100, result.PartialSafetyFactors[s], 1e-7);
        Near(-Math.Sqrt(vr / (vr + vs)), result.DirectionCosines[r], 1e-7);
        Near(vs / (vr + vs), result.Importance[s], 1e-7);
        Near(beta, result.Iterations[^1].Distance, 1e-9);
    }

    /// <summary>The oracle is brute force: the nearest sign change along rays, refined about the best angle.</summary>
    [Theory]
    [InlineData("3 - b + 0.4*(a - 0.5)^2 <= 0")]
    [InlineData("3 - b + 25*(a - 0.5)^2 <= 0")]
    [InlineData("3 - b - 0.4*a^2 <= 0")]
    [InlineData("a*b >= 4.5")]
    [InlineData("a*b <= -4.5")]
    [InlineData("a^2 + 2*b^2 > 16")]
    [InlineData("a^3 + b^3 > 20")]
    [InlineData("sqrt(10 + 2*a) <= exp(0.2*b)")]
    [InlineData("ln(5 + a) + 0.1*b < -2")]
    [InlineData("(10 + 5*a)^4 + 2*(10 + 5*b)^4 <= 20")]
    [InlineData("exp(4*a) + b > 1e6")]
    [InlineData("1e-200*(a + b) > 3e-200")]
    [InlineData("1e200*(a + b) > 3e200")]
    [InlineData("a + 0.2*b^2 > -1.5")]
    [InlineData("max(a, 0.2) + max(b, 0.2) > 4")]
    [InlineData("sin(0.9*a - 1.4) > 0.5 + 0.01*b")]
    public void The_index_is_the_signed_distance_to_the_nearest_point_of_the_limit_state(string failure)
    {
        Problem problem = Problem.FailsWhen(Condition.Parse(failure, A, B));
        var margin = new SimEngine.Methods.LimitState(problem.Inputs.InStandardSpace(problem.Failure.Margin), 2);
        double side = Math.Sign(margin.Value([0, 0])), angle = 0;
        for (double step = Math.PI / 180; step > 1e-7; step /= 10)
        {
            angle = Enumerable.Range(0, step > 0.01 ? 360 : 21).Select(i => angle + ((i - 10) * step)).MinBy(Distance);
        }

        Near(side * Distance(angle), problem.Solve(new Form()).ReliabilityIndex, 1e-7);

        double Distance(double theta)
        {
            double from = 0;
            for (double step = 0.02; step > 1e-11; step /= 400)
            {
                double[] radii = [.. Enumerable.Range(0, 402).Select(i => from + (i * step))];
                int crossed = Array.FindIndex(
                    margin.Values([.. radii.Select(r => new[] { r * Math.Cos(theta), r * Math.Sin(theta) })]),
                    g => !(g * side > 0));
                from = crossed < 1 ? 99 : radii[crossed - 1];
            }

            return from;
        }
    }

    [Theory]
    [InlineData("a^2 + 1 < 0")]
    [InlineData("exp(a) + exp(b) < 0")]
    [InlineData("(a - 2)^2 <= 0")]
    [InlineData("if(a > 2, -1, 1) < 0")]
    [InlineData("if(a > 2, -1, 5) - 0.1*a < 0")]
    [InlineData("sqrt(-1 - a^2) < 1")]
    [InlineData("a > 50")]
    [InlineData("1 > 2")]
    public void Without_a_point_on_the_limit_state_there_is_no_answer(string failure)
    {
        FormResult result = Problem.FailsWhen(Condition.Parse(failure, A, B)).Solve(new Form());
        Assert.Equal((false, null, null), (result.IsSound, result.ReliabilityIndex, result.FailureProbability));
        Assert.Empty(result.DesignPoint);
        Assert.Equal(["no-design-point"], CodesOf(result));
    }

    [Theory]
    [InlineData(550)]
    [InlineData(3000)]
    public void The_far_upper_tail_keeps_its_digits(double limit)
    {
        var load = new Variable("S", Gumbel.FromParameters(100, 10));
        NearRelative(
            Math.Exp(-(limit - 100) / 10), Problem.FailsWhen(load > limit).Solve(new Form()).FailureProbability, 1e-8);
    }

    [Fact]
    public void With_correlation_the_importances_are_those_of_the_scores_in_any_order()
    {
        foreach (bool reversed in new[] { false, true })
        {
            Variable first = Standard("p"), second = Standard("q");
            var (x, y) = reversed ? (second, first) : (first, second);
            Problem problem = Problem.FailsWhen((3 * x) + (4 * y) > 10)
                .WithCorrelations(Correlation.Pearson(x, y, 0.5));
            FormResult form = problem.Solve(new Form());
            Near(10 / Math.Sqrt(37), form.ReliabilityIndex, 1e-12);
            Near(0.36, form.Importance[x], 1e-12);
            Near(10 * (3 + 2) / 37.0, form.DesignPoint[x], 1e-12);

            FosmResult fosm = problem.Solve(new Fosm());
            Near(10 / Math.Sqrt(37), fosm.ReliabilityIndex, 1e-12);
            Near((9 + 6) / 37.0, fosm.VarianceShares[x], 1e-12);
        }
    }

    [Fact]
    public void The_mean_value_index_depends_on_how_the_condition_is_written()
    {
        Variable f = new("F", Lognormal.FromMoments(40, 6)), z = new("Z", Lognormal.FromMoments(50, 5)),
            m = new("M", Lognormal.FromMoments(900, 225));
        Near(1100 / 425.0, Problem.FailsWhen(f * z <= m).Solve(new Fosm()).ReliabilityIndex, 1e-12);
        Near(22 / Math.Sqrt(36 + (1.8 * 1.8) + (4.5 * 4.5)), Problem.FailsWhen(f <= m / z)
            .Solve(new Fosm()).ReliabilityIndex, 1e-12);
        Assert.False(Problem.FailsWhen(A * B > 1).Solve(new Fosm()).IsSound);
    }
}
