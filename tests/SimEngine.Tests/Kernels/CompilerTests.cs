using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Random;
using SimEngine.Sampling;

namespace SimEngine.Tests.Kernels;

public class CompilerTests
{
    private static readonly Variable[] Variables =
        [new("x", Normal.FromMoments(1, 2)), new("y", Lognormal.FromMoments(3, 1)), new(
            "w", Weibull.FromMoments(2, 0.7))];

    public static TheoryData<string> Formulas =>
    [
        "7", "x", "x/3 - 2*y + y*w - (x*w - 1) + 9", "y^1.5 * (150/w)^-0.6 * x", "(x*y)^0.3", "(-2*y/x)^1.7",
        "ln(3*y/w) + 9", "ln(x/y) + 30",
        "900 + x*y - 2*y*w + x*x*w/3 - y + 4*x - w*w*y*0.5 - (x - 1)/2*y",
        "-(3 - (2*x + 1)*4)/7 + 0*sqrt(x)",
        "x^2 + x^-4 + x^7 + x^0.5 + x^0 + x^18", "2^x + y^x + x^y", "exp(x)*exp(y)*x*exp(-w)", "exp(x)*y + exp(x)",
        "sqrt(x)^0",
        "if(x > 0, sqrt(x), y) + min(x, y, w) + max(x, 1)/3 + 9", "if(sqrt(x) <= 1, 1, 2)",
        "sin(x) + cos(9*y) + abs(tan(w)) + 3", "log10(y) + 5", "erf(x/y) + w*erfc(x) + 2",
    ];

    [Theory]
    [MemberData(nameof(Formulas))]
    public void A_compiled_formula_has_the_values_and_the_domain_of_the_formula_as_written(string formula)
    {
        Tape tape = Lower(formula);
        double[][] points = new NormalStream(5).Draw(0, 300, 3);
        foreach (var (written, compiled) in new Interpreter(tape).Evaluate(points)
            .Zip(Compiled(tape[tape.Outputs[0]], NormalStream.Reach, points)))
        {
            Assert.Equal(double.IsNaN(written[0]), double.IsNaN(compiled));
            Assert.False(
                Math.Abs(compiled - written[0]) > 1e-10 * Math.Abs(written[0]), $"{compiled}, not {written[0]}");
        }
    }

    [Theory]
    [MemberData(nameof(Formulas))]
    public void Exact_derivatives_match_differences(string formula)
    {
        var interpreter = new Interpreter(Lower(formula));
        double[] point = [formula.Contains("-2*y/x") ? -0.9 : 0.3, -0.4, 0.6];
        foreach (var (i, derivative) in interpreter.Gradient(point).Index())
        {
            // Central differences with this step err by about 1e-10 of the third derivative.
            double[][] values = interpreter.Evaluate([Moved(1e-6), Moved(-1e-6)]);
            Near((values[0][0] - values[1][0]) / 2e-6, derivative,
                1e-7 * (1 + Math.Abs(values[0][0]) + Math.Abs(derivative)));

            double[] Moved(double step) => [.. point.Select((u, j) => j == i ? u + step : u)];
        }
    }

    [Fact]
    public void A_polynomial_written_out_costs_one_operation_for_each_coefficient()
    {
        Node[] x = [.. Enumerable.Range(0, 5).Select(Node.Input)];
        Node sum = Node.Sum(
            from i in Enumerable.Range(0, 5)
            from j in Enumerable.Range(0,
                i + 1)
            select (2 + i + (7 * j)) * x[i] * x[j]);
        Assert.InRange(
            Optimizer.Optimize(new Tape([sum])).Nodes.Count(node => node.Operands.Length > 0), 15, 15 + 5);
    }

    [Fact]
    public void A_product_of_powers_costs_one_exponential()
    {
        Tape tape = Optimizer.Optimize(Lower("w * 1e-3 * (2 * y^0.6 / w^0.2)^-3.291 * y^-0.854"));
        Assert.Equal(
            ["Curve", "Exp"], tape.Nodes.Where(node => node.Operation.IsCostly).Select(PrimitiveTests.NameOf));
    }

    /// <summary>Each of these sits exactly on its limit whenever x is at most 5, and above it otherwise.</summary>
    [Theory]
    [InlineData("max(x, 5)/3", "5/3")]
    [InlineData("max(x, 5)^2", "25")]
    [InlineData("max(x, 5)^1.7", "5^1.7")]
    [InlineData("10^max(x - 3, 2)", "100")]
    [InlineData("log10(200*max(x, 5))", "3")]
    [InlineData("ln(if(x > 5, 1, 0)*y + 7)", "ln(7)")]
    [InlineData("exp(if(x <= 5, 0.3, 4))", "exp(0.3)")]
    public void A_flat_part_of_a_formula_keeps_its_exact_value(string formula, string limit)
    {
        NearProbability(
            Phi(2), Problem.FailsWhen(Condition.Parse($"{formula} <= {limit}", Variables)).Solve(new MonteCarlo()));
        Assert.Equal(
            0, Problem.FailsWhen(Condition.Parse($"{formula} < {limit}", Variables)).Solve(new MonteCarlo()).Failures);
    }

    [Fact]
    public void A_sum_of_many_thousand_terms_compiles()
    {
        Node sum = Node.Sum(Enumerable.Range(1, 20_000).Select(k => k * Node.Input(k % 2)));
        Assert.Equal([100_010_000 + (2 * 100_000_000.0)], Compiled(sum, [1, 2]));
    }

    private static Tape Lower(string formula) =>
        new JointDistribution(Variables, []).InStandardSpace(Expression.Parse(formula, Variables));
}
