using MathNet.Numerics;

namespace SimEngine.Tests.Methods;

/// <summary>Problems that mislead a search, each with its probability in closed form.</summary>
internal static class HardProblems
{
    private static readonly Dictionary<string, Func<(Problem, double)>> All = new()
    {
        ["rare switch"] = () => Of(
            7, "x1 >= if(min(x2, x3, x4, x5, x6, x7) > 1.5, 0, 6)", (Math.Pow(Phi(-1.5), 6) / 2) + Phi(-6)),
        ["window"] = () => Of(
            3,
            "x1 >= if(max(abs(x2 - 2.5), abs(x3 + 2.5)) < 0.01, 0, 5.8)",
            (Math.Pow(Phi(2.51) - Phi(2.49), 2) / 2) + Phi(-5.8)),
        ["two switches at once"] = () => Of(
            6,
            "x1 >= 6.5 - if(min(x2, x3, x4) > 2, 1, 0) * if(min(x5, x6) > 1.9, 6.5, 0)",
            (Math.Pow(Phi(-2), 3) * Math.Pow(Phi(-1.9), 2) / 2) + Phi(-6.5)),
        ["side undefined elsewhere"] = () => Of(
            4,
            "x1 >= if(min(x2, x3, x4) > 2.6, 0*sqrt(x2 - 2.6), 6)",
            (Math.Pow(Phi(-2.6), 3) / 2) + Phi(-6)),
        ["jump"] = () => Of(2, "x1 >= if(x2 > 4, 1, 6)", (Phi(-4) * Phi(-1)) + (Phi(4) * Phi(-6))),
        ["slab"] = () => Of(2, "abs((x1 + x2)/sqrt(2) - 4) <= 0.001", Phi(-3.999) - Phi(-4.001)),
        ["core"] = () => Of(10, $"{Squares(1, 10)} <= 0.2", SpecialFunctions.GammaLowerRegularized(5, 0.1)),
        ["shell"] = () => Of(8, $"{Squares(1, 8)} >= 48", SpecialFunctions.GammaUpperRegularized(4, 24)),
        ["many modes"] = () => Of(
            40,
            $"max({string.Join(", ", Enumerable.Range(1, 40).Select(i => $"abs(x{i})"))}) >= 5.8",
            1 - Math.Pow(1 - (2 * Phi(-5.8)), 40)),
        ["corner"] = () => Of(3, "min(x1, x2, x3) > 2.5", Math.Pow(Phi(-2.5), 3)),
        ["skewed"] = Skewed,
    };

    public static (Problem Problem, double Exact) Named(string name) => All[name]();

    public static Problem Parse(int inputs, string failure) => Problem.FailsWhen(
        Condition.Parse(failure, [.. Enumerable.Range(1, inputs).Select(i => Standard($"x{i}"))]));

    public static string Squares(int first, int last) =>
        string.Join(" + ", Enumerable.Range(first, last - first + 1).Select(i => $"x{i}^2"));

    private static (Problem, double) Of(int inputs, string failure, double exact) => (Parse(inputs, failure), exact);

    // ln R - ln 2S is normal, and the covariance of the logarithms is ln(1 + 0.9 × 1 × 2).
    private static (Problem, double) Skewed()
    {
        Variable r = new("R", Lognormal.FromMoments(30, 30)), s = new("S", Lognormal.FromMoments(1, 2));
        double mean = Math.Log(30 / 2.0) - (Math.Log(2) / 2) + (Math.Log(5) / 2);
        double variance = Math.Log(2) + Math.Log(5) - (2 * Math.Log(2.8));
        return (
            Problem.FailsWhen(r <= 2 * s).WithCorrelations(Correlation.Pearson(r, s, 0.9)),
            Phi(-mean / Math.Sqrt(variance)));
    }
}
