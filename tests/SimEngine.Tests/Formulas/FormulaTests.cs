using SimEngine.Formulas;
using SimEngine.Kernels.Graph;
using static SimEngine.Functions;

namespace SimEngine.Tests.Formulas;

public class FormulaTests
{
    private static readonly Variable X = new("x", Normal.FromMoments(2, 1)),
        Strain = new("ε_t", Normal.FromMoments(3, 1));

    [Theory]
    [InlineData("1 + 2*3 - 8/4/2 - 1", 5)]
    [InlineData("2^3^2", 512)]
    [InlineData("-x^2", -4)]
    [InlineData("(-x)^3", -8)]
    [InlineData("x^-3", 0.125)]
    [InlineData("x^-1*4", 2)]
    [InlineData("2^-x^2", 0.0625)]
    [InlineData("3 - -x * +2", 7)]
    [InlineData("1.5e2 + .5 + 2. + 25E-2", 152.75)]
    [InlineData("min(5, x, 3) + max(1) + max(x, ε_t)", 6)]
    [InlineData("if(x < 2, 1, 0) + if(x <= 2, 10, 0) + if(x > 2, 100, 0) + if(x >= 2, 1000, 0)", 1010)]
    [InlineData("log10(50*x) + ln(exp(x)) + abs(-x) + sqrt(8*x)", 10)]
    [InlineData("sin(pi/x) + cos(pi*x) + tan(pi/4)", 3)]
    public void Formulas_mean_what_the_manual_says(string formula, double expected) =>
        Near(expected, Expression.Parse(formula, X, Strain).AtMeans(), 1e-14);

    [Theory]
    [InlineData("log(x)", "ln for base e")]
    [InlineData("X + 1", "Did you mean 'x'?")]
    [InlineData("sqr(x)", "Did you mean 'sqrt'?")]
    [InlineData("ln x", "ln(x) is the natural logarithm.")]
    [InlineData("x**2", "with ^")]
    [InlineData("2x", "To multiply")]
    [InlineData("x(1 + x)", "to multiply")]
    [InlineData("1,5*x", "Decimals take a point")]
    [InlineData("(x + 1", "expected ')', but found the end")]
    [InlineData("x +", "found the end")]
    [InlineData("1.2.3", "not a number")]
    [InlineData("1e999", "not a number")]
    [InlineData("if(x, 1, 2)", "a comparison")]
    [InlineData("x < 1", "One comparison")]
    public void A_mistake_is_explained(string formula, string advice) =>
        Assert.Contains(advice, Assert.Throws<InputException>(() => Expression.Parse(formula, X)).Message);

    /// <summary>erf(0.5) is from mpmath.</summary>
    [Fact]
    public void A_variable_may_have_the_name_of_a_function()
    {
        Variable erf = new("erf", Normal.FromMoments(0.5, 1)), erfc = new("erfc", Normal.FromMoments(3, 1));
        Assert.Equal(1.5, Expression.Parse("erf*erfc", erf, erfc).AtMeans());
        Near(0.5204998778130465, Expression.Parse("erf(erf)", erf).AtMeans(), 1e-15);
    }

    /// <summary>erfc 20 is from mpmath. x is 18 standard deviations from 20, where 1 - erf x has no digits.</summary>
    [Fact]
    public void Form_finds_a_limit_in_the_far_tail_of_erfc() => Near(
        18, Problem.FailsWhen(Ln(Erfc(X)) < Math.Log(5.395865611607901e-176)).Solve(new Form()).ReliabilityIndex, 1e-6);

    [Fact]
    public void The_manual_gives_every_function_with_its_help()
    {
        string page = File.ReadAllText(Path.Combine(Repository, "docs", "study-files.md"));
        Assert.All(FunctionEntry.All, entry => Assert.Contains($"| `{entry.Name}(x)` | {entry.Help} |", page));
    }

    [Fact]
    public void Endless_nesting_is_an_error_and_not_a_crash() =>
        Assert.Contains(
            "too deeply", Assert.Throws<InputException>(() => Expression.Parse(new string('(', 1_000_000), X)).Message);

    [Fact]
    public void Text_and_operators_build_the_same_graph()
    {
        Expression written = If(X >= 1, Pow(X, -1.5) * Ln(Strain), Min(X, 2, Strain)) - (3 / Sqrt(X));
        var tape = new Tape(
            [written.Node, Expression.Parse("if(x >= 1, x^-1.5*ln(ε_t), min(x, 2, ε_t)) - 3/sqrt(x)", X, Strain).Node]);
        Assert.Equal(tape.Outputs[0], tape.Outputs[1]);
    }

    [Fact]
    public void A_delegate_is_a_model_for_every_method()
    {
        Problem formula = Problem.FailsWhen(X * Strain > 14);
        Problem function = Problem.FailsWhen(Expression.FromFunction(v => v[0] * v[1], X, Strain) > 14);
        var simulation = new MonteCarlo { Samples = 100_001 };
        Assert.Equal(formula.Solve(simulation).Failures, function.Solve(simulation).Failures);
        Near(formula.Solve(new Form()).ReliabilityIndex!.Value, function.Solve(new Form()).ReliabilityIndex, 1e-6);
        Near(8 / Math.Sqrt(13), function.Solve(new Fosm()).ReliabilityIndex, 1e-9);
        Near(1, ResponseSurface.Fit(function).Validation.RSquared, 1e-12);
    }

    [Fact]
    public void A_delegate_runs_once_for_each_sample_and_its_exception_reaches_the_caller()
    {
        int calls = 0;
        Expression counted = Expression.FromFunction(v => v[0] + (0 * Interlocked.Increment(ref calls)), X);
        Problem.FailsWhen(counted > 3).Solve(new MonteCarlo { Samples = 1001, Statistics = [counted] });
        Assert.Equal(1001, calls);

        Expression faulty = Expression.FromFunction(v => v[0] > 5 ? throw new TimeoutException() : v[0], X);
        Assert.Throws<TimeoutException>(
            () => Problem.FailsWhen(faulty > 3).Solve(new MonteCarlo(), new RunOptions { Threads = 3 }));
    }
}
