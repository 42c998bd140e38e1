using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using SimEngine.Studies;
using SimEngine.Tests.Roads;

namespace SimEngine.Tests.Studies;

/// <summary>The schema of results describes every key of every kind of result, and no other.</summary>
public class ResultSchemaTests
{
    private const string EveryKind = """
        variables:
          R: {distribution: lognormal, mean: 200, cv: 10%}
          S: {distribution: normal, mean: 120, sd: 25}
        fatigue: {model: power-law, k1: 1e-6, k2: 3.3, strain: S*1e-6, traffic: 1e6}
        failure: S > R
        analyses:
          - {method: evaluate}
          - {method: auto, target_cv: 20%}
          - {method: monte-carlo, samples: 1000, statistics: [S], surrogate: ccd}
          - {method: form}
          - {method: sorm}
          - {method: fosm}
          - {method: corrected}
          - {method: latin-hypercube, samples: 1000}
          - {method: sobol-indices, samples: 1000}
          - {method: design, vary: R, between: [150, 400], reliability: 99%}
          - {method: design, vary: R, between: [390, 400], reliability: 60%}
          - {method: sweep, vary: R, values: [150, 200], across: {vary: S, values: [100, 140]}, using: fosm}
          - {method: pavement-me, mean: S, standard_error: 10, limit: 150}
          - {method: audit, mean: S, standard_error: 10, limit: 150, samples: 1e4, vary: S, values: [110, 150, 200]}
          - {method: fatigue-damage, life_cv: 50%, samples: 1000}
        """;

    private static readonly JsonSchema Schema = JsonSchema.FromText(File.ReadAllText(Example("result.schema.json")));

    [Fact]
    public void A_study_of_every_method_meets_it() => Assert.True(Meets(RunStudy(EveryKind)));

    [Fact]
    public void So_do_the_answers_of_a_road() => Assert.True(Meets(RunStudy(TestRoad.Study + TestRoad.EitherMode + """
        analyses:
          - {method: service-life, samples: 100}
          - {method: damage-shares}
          - {method: design, vary: trucks, between: [10, 900], reliability: 90%, using: fosm, beside: pavement-me}
        """)));

    [Theory]
    [InlineData("run", "cores.yaml", "")]
    [InlineData("check", "se-18.yaml", "")]
    [InlineData("fit", "cores.csv", "--column subgrade --column modulus --distribution normal")]
    [InlineData("calibrate", "faulting.csv", "--distress jpcp-faulting")]
    [InlineData("punchouts", "punchouts-45-5035.csv", "--panels 143 --at 2e7 --limit 100")]
    [InlineData("fps", "fps-us59.yaml", "--designs 2")]
    [InlineData("pavement-me jpcp-cracking --table", "predictions.csv", "--column cracking --limit 15")]
    public void So_does_each_command(string command, string file, string options)
    {
        string[] rest = options.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.True(Meets(RunJson([.. command.Split(' '), Example(file), .. rest])));
    }

    [Theory]
    [InlineData("\"beta\":", "\"index\":")]
    [InlineData("\"margin_sd\":", "\"extra\": 1, \"margin_sd\":")]
    [InlineData("\"sound\": true", "\"sound\": 1")]
    public void A_key_that_is_missing_unknown_or_of_another_type_does_not(string right, string wrong)
    {
        const string Modes = """
            variables: {x: {distribution: normal, mean: 0, sd: 1}}
            failure: {series: {high: x > 2, low: x < -3}}
            analyses: [{method: fosm, check: false}]
            """;
        string json = Study.Parse(Modes).Run().ToJson();
        Assert.True(Meets(JsonNode.Parse(json)));
        Assert.False(Meets(JsonNode.Parse(json.Replace(right, wrong))));
    }

    private static bool Meets(JsonNode result) => Schema.Evaluate(JsonSerializer.SerializeToElement(result)).IsValid;
}
