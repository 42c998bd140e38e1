using CsCheck;
using SimEngine.Kernels.Gpu.Sampling;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Random;
using SimEngine.Kernels.Tallies;
using SimEngine.Sampling;
using static SimEngine.Tests.Properties.Seeded;

namespace SimEngine.Tests.Properties;

public class PropertyTests
{
    private static readonly Variable[] Variables =
    [
        new("x", Normal.FromMoments(1, 2)), new("y", Lognormal.FromMoments(3, 1)),
        new("w", Weibull.FromMoments(2, 0.7)),
    ];

    /// <summary>A shape of distribution, as a function of its mean.</summary>
    private static readonly Gen<Func<double, Distribution>> Shape = Gen.Select(
        Gen.Int[0, 9], Between(0.03, 0.6), Between(-0.4, 0.3), (family, cv, tail) => (Func<double, Distribution>)(
            mean => family switch
            {
                0 => Normal.FromMoments(mean, cv * mean),
                1 => Lognormal.FromMoments(mean, cv * mean),
                2 => Weibull.FromMoments(mean, cv * mean),
                3 => GeneralizedExtremeValue.FromMoments(mean, cv * mean, tail),
                4 => Gumbel.FromMoments(mean, cv * mean),
                5 => Gamma.FromMoments(mean, cv * mean),
                6 => Exponential.FromMean(mean),
                7 => Uniform.Between(mean * (1 - cv), mean * (1 + cv)),
                8 => Triangular.FromParameters(
                    mean * (1 - cv), mean * (1 + (cv * tail)), mean * (1 + (cv * (1 - tail)))),
                _ => Gamma.FromMoments(mean, cv * mean).Truncate(mean * (0.5 + tail), mean * (1.5 + tail)),
            }));

    private static readonly Gen<double> Unit = Between(-9, 9).Select(power => Math.Pow(10, power));

    [Fact]
    public void The_quantile_and_the_distribution_function_invert_each_other() =>
        Gen.Select(Shape, Unit, Between(-8, 8)).Always(3000, one =>
        {
            var (shape, mean, z) = one;
            Distribution distribution = shape(mean);
            double tail = Phi(-Math.Abs(z)),
                x = z < 0 ? distribution.Quantile(tail) : distribution.FromStandardNormal(z);

            // Near a bound, the last bits of x hold much of the tail, so the tail is bracketed.
            double reach = 1e-12 * (Math.Abs(x) + (distribution.Minimum == 0 ? 0 : mean));
            double[] ends = [.. new[] { x - reach, x + reach }.Select(
                z < 0 ? distribution.Cdf : (Func<double, double>)distribution.Survival)];
            Assert.InRange(tail, ends.Min() * (1 - 1e-10), ends.Max() * (1 + 1e-10));
        });

    [Fact]
    public void The_index_does_not_change_with_the_units_or_the_order_of_the_variables() =>
        Gen.Select(Shape.Array[3], Unit.Array[3], Gen.Shuffle(new[] { 0, 1, 2 }), Between(-0.5, 0.5)).Mostly(
            200, 0.8, one =>
        {
            var (shapes, units, order, correlation) = one;
            double? plain = Index([1, 1, 1], [0, 1, 2]), changed = Index(units, order);
            Assert.Equal(plain is null, changed is null);

            // Each search ends within 1e-6 of the limit state.
            Near(plain ?? 0, changed ?? 0, 4e-6);
            return plain is not null;

            double? Index(double[] unit, int[] sequence)
            {
                var v = new Variable[3];
                Array.ForEach(sequence, i => v[i] = new Variable($"v{i}", shapes[i](unit[i])));
                return Problem.FailsWhen(unit[2] * ((1.5 * v[0] / unit[0]) + (v[1] / unit[1])) <= 1.4 * v[2])
                    .WithCorrelations(Correlation.Pearson(v[0], v[2], correlation)).Solve(new Form()).ReliabilityIndex;
            }
        });

    [Fact]
    public void The_interpreter_and_every_vector_width_agree_with_plain_arithmetic() =>
        RandomFormula.Any.Mostly(500, 0.8, formula =>
        {
            Tape tape = Lower(formula);
            double[][] points = new NormalStream(3).Draw(0, 64, 3);
            Agree(formula, points, [.. new Interpreter(tape).Evaluate(points).Select(outputs => outputs[0])]);
            return Agree(formula, points, Compiled(tape[tape.Outputs[0]], NormalStream.Reach, points));
        });

    [Fact]
    public void The_gpu_kernel_agrees_with_plain_arithmetic() => RandomFormula.Any.Mostly(40, 0.7, formula =>
    {
        var stream = new NormalStream(3);
        var sampler = new GpuSampler(GpuDevice.Emulator.Card, new SamplingJob(Lower(formula), 3, 0, stream));
        return Agree(formula, stream.Draw(0, 64, 3), sampler.Margins(0, 64));
    });

    [Fact]
    public void Derivatives_agree_with_differences() =>
        Gen.Select(RandomFormula.Any, Between(-2, 2).Array[3], Gen.Int[0, 2]).Mostly(3000, 0.5, one =>
        {
            const double Step = 1e-5;
            var (formula, point, axis) = one;
            Rounded[] f = [.. Enumerable.Range(-1, 3)
                .Select(k => Plain(formula, [.. point.Select((u, i) => i == axis ? u + (k * Step) : u)]))];

            // A step says nothing of a function that turns within it, such as cos(w^10).
            if (!f.All(at => at.IsWellPosed && double.IsFinite(at.Value))
                || Step * f[1].Sensitivity > 0.01 * (1 + Math.Abs(f[1].Value)))
            {
                return false;
            }

            // The slope lies between those to the left and to the right, but for rounding and the third derivative.
            double left = (f[1].Value - f[0].Value) / Step, right = (f[2].Value - f[1].Value) / Step;
            Near(
                (left + right) / 2,
                new Interpreter(Lower(formula)).Gradient(point)[axis],
                Math.Abs(right - left) + (1e-14 * f[1].Sensitivity / Step) + (1e-6 * Math.Abs(left)),
                formula.Text);
            return true;
        });

    private static Tape Lower(RandomFormula formula) =>
        new JointDistribution(Variables, []).InStandardSpace(Expression.Parse(formula.Text, Variables));

    private static Rounded Plain(RandomFormula formula, double[] point) =>
        formula.At([.. Variables.Zip(point, (variable, u) => variable.Distribution.FromStandardNormal(u))]);

    // Each step is held to 1e-12, the accuracy of a compiled marginal. False if no point could be compared.
    private static bool Agree(RandomFormula formula, double[][] points, double[] values)
    {
        var pairs = points.Select(point => Plain(formula, point)).Zip(values)
            .Where(pair => pair.First.IsWellPosed).ToList();
        foreach (var (expected, value) in pairs.Where(pair => !pair.First.Value.Equals(pair.Second)))
        {
            Near(expected.Value, value, 1e-12 * (1 + expected.Sensitivity), formula.Text);
        }

        return pairs.Count > 0;
    }
}
