namespace SimEngine.Benchmarks;

/// <summary>
/// Sixteen problems of TNO's public structural reliability benchmark set, with references by quadrature or a closed
/// form. Each fails where its margin in x1, x2 and so on is at most 0.
/// </summary>
internal static class PublicProblems
{
    public static (string Name, double Reference, Problem Problem)[] All { get; } =
    [
        ("Axial stressed beam", 0.0291982, Of(
            "x1 - x2/(100*pi)", Lognormal.FromMoments(300, 30), Normal.FromMoments(75_000, 5000))),
        ("Four branch", 0.0022228, Of(
            "min(3 + 0.1*(x1 - x2)^2 - (x1 + x2)/sqrt(2), 3 + 0.1*(x1 - x2)^2 + (x1 + x2)/sqrt(2), "
                + "x1 - x2 + 7/sqrt(2), x2 - x1 + 7/sqrt(2))",
            Standard(2))),
        ("R-S", 0.0786496, Of("x1 - x2", Normal.FromMoments(4, 1), Normal.FromMoments(2, 1))),
        ("RP8", 7.89794e-4, Of(
            "x1 + 2*x2 + 2*x3 + x4 - 5*x5 - 5*x6",
            [
                .. Repeat(Lognormal.FromMoments(120, 12), 4), Lognormal.FromMoments(50, 10),
                Lognormal.FromMoments(40, 8),
            ])),
        ("RP22", 0.00420731, Of("2.5 - (x1 + x2)/sqrt(2) + 0.1*(x1 - x2)^2", Standard(2))),
        ("RP25", 4.14857e-5, Of("max(x1^2 - 8*x2 + 16, 32 - 16*x1 + x2)", Standard(2))),
        ("RP31", 0.00322668, Of("2 - x2 + 256*x1^4", Standard(2))),
        ("RP33", 0.0025756, Of("min(3*sqrt(3) - x1 - x2 - x3, 3 - x3)", Standard(3))),
        ("RP53", 0.0313205, Of(
            "2 + sin(2.5*x1) - (x1^2 + 4)*(x2 - 1)/20", Normal.FromMoments(1.5, 1), Normal.FromMoments(2.5, 1))),
        ("RP54", 9.90603e-4, Of($"{Sum(1, 20, "")} - 8.951", Repeat(Exponential.FromMean(1), 20))),
        ("RP55", 0.560014, Of(
            "min(0.2 + 0.6*(x1 - x2)^4 - (x1 - x2)/sqrt(2), 0.2 + 0.6*(x1 - x2)^4 + (x1 - x2)/sqrt(2), "
                + "x1 - x2 + 5/sqrt(2) - 2.2, x2 - x1 + 5/sqrt(2) - 2.2)",
            Repeat(Uniform.Between(-1, 1), 2))),
        ("RP63", 3.76944e-4, Of($"0.1*({Sum(2, 100, "^2")}) - 4.5 - x1", Standard(100))),
        ("RP75", 0.0098193, Of("3 - x1*x2", Standard(2))),
        ("RP77", 2.69084e-7, Of(
            "if(x3 <= 5, x1 - x2 - x3, x3 - x2)",
            Normal.FromMoments(10, 0.5),
            Normal.FromMoments(0, 1),
            Normal.FromMoments(4, 1))),
        ("RP89", 0.00547128, Of("min(8 - x1^2 - x2, 6 - x1/5 - x2)", Standard(2))),
        ("RP107", 2.86652e-7, Of($"5*sqrt(10) - ({Sum(1, 10, "")})", Standard(10))),
    ];

    public static Problem Of(string margin, params Distribution[] inputs) => Problem.FailsWhen(
        Condition.Parse($"{margin} <= 0", [.. inputs.Select((input, i) => new Variable($"x{i + 1}", input))]));

    public static Distribution[] Standard(int count) => Repeat(Normal.FromMoments(0, 1), count);

    private static Distribution[] Repeat(Distribution input, int count) => [.. Enumerable.Repeat(input, count)];

    private static string Sum(int first, int last, string power) =>
        string.Join(" + ", Enumerable.Range(first, last - first + 1).Select(i => $"x{i}{power}"));
}
