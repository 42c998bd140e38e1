using System.Text.Json.Nodes;

namespace SimEngine.Tests.Studies;

/// <summary>Parameters that are formulas, systems within systems, and shares of correlated inputs.</summary>
public sealed class InputStudyTests : Scratch
{
    private const string Nominal = """
        variables:
          nominal: 10
          R: {distribution: normal, mean: 1.5 * nominal, sd: nominal / 5}
        failure: R < 9

        """;

    private const string Scores = """
        variables:
          a: {distribution: normal, mean: 0, sd: 1}
          b: {distribution: normal, mean: 0, sd: 1}
          c: {distribution: normal, mean: 0, sd: 1}

        """;

    /// <summary>The index is 7.5 - 45 / nominal.</summary>
    [Fact]
    public void Set_sweep_and_design_move_a_mean_and_a_spread()
    {
        JsonNode result = RunJson("run", Write("s.yaml", Nominal + """
            analyses:
              - {method: form}
              - {method: sweep, vary: nominal, values: [9, 18], using: form}
              - {method: design, vary: nominal, between: [6.5, 12], reliability: 0.9772498680518208, using: form}
            """), "--set", "nominal=15");
        Near(4.5, result.At("analyses.0.beta"), 1e-6);
        Near(5, result.At("analyses.1.points.1.beta"), 1e-6);
        NearRelative(45 / 5.5, result.At("analyses.2.value"), 1e-3);
    }

    [Theory]
    [InlineData("nominal / 5", "R / 5", "R")]
    [InlineData("nominal / 5", "5 - nominal", "-5")]
    [InlineData("nominal: 10", "nominal: {distribution: normal, mean: 10, sd: 1}", "constant")]
    public void A_parameter_that_is_no_fixed_valid_number_is_refused(string right, string wrong, string message) =>
        Refused(message, "run", Write("s.yaml", Nominal.Replace(right, wrong)));

    [Theory]
    [InlineData("auto")]
    [InlineData("monte-carlo")]
    [InlineData("subset-simulation")]
    [InlineData("active-learning")]
    public void Systems_nest(string method)
    {
        JsonNode result = RunStudy(Scores + $$"""
            failure:
              series:
                pair: {parallel: {first: a > 1, second: b > 1.5} }
                single: c > 2.2
            analyses: [{method: {{method}}}]
            """);
        double exact = 1 - ((1 - (Phi(-1) * Phi(-1.5))) * Phi(2.2));
        NearRelative(exact, result.At("analyses.0.failure_probability"), StandardErrors * result.At("analyses.0.cv"));
    }

    /// <summary>
    /// The variance is 1 + 4 + 2 + 1. Alone, a explains 4, b 6.25 and c 1; a adds 0.75 to b. A Shapley effect is the
    /// mean of what a variable adds, over the orders.
    /// </summary>
    [Fact]
    public void Shapley_effects_of_a_correlated_sum_have_their_closed_form()
    {
        JsonNode result = RunStudy(Scores + """
            correlations: [[a, b, 0.5]]
            formulas: {y: a + 2 * b + c}
            analyses: [{method: sobol-indices, quantity: y}]
            """)["analyses"]![0]!;
        Assert.All(
            new (string Kind, string Name, double Variance)[]
            {
                ("shapley", "a", 2.375), ("shapley", "b", 4.625), ("shapley", "c", 1), ("first_order", "a", 4),
                ("total", "a", 0.75),
            },
            share => Near(share.Variance / 8, result.At($"{share.Kind}.{share.Name}"), Within(share.Kind, share.Name)));
        Near(1, result["shapley"]!.AsObject().Sum(effect => (double)effect.Value!), 1e-12);

        double Within(string kind, string name) =>
            StandardErrors * (result.At($"{kind}_intervals.{name}.1") - result.At($"{kind}.{name}")) / 1.96;
    }
}
