using System.Text.Json.Nodes;
using SimEngine.Pavement;
using static SimEngine.Tests.Roads.TestRoad;

namespace SimEngine.Tests.Roads;

/// <summary>What an agency asks of a road.</summary>
public class RoadAnswerTests
{
    // With only the trucks random, Miner's sum is lognormal: its value at the means times trucks over their mean.
    private static readonly string OnlyTrucks =
        Study.With(
            "{distribution: normal, mean: 160, cv: 8%}", "160",
            "{distribution: lognormal, mean: 3000, cv: 20%}", "3000");

    private static readonly double Damage = RunStudy(Study).Value("fatigue_damage");
    private static readonly double Spread = Math.Sqrt(Math.Log(1 + (0.25 * 0.25)));

    private static readonly string Of2004 = Study.With(
        "poisson: 0.35}\n    - {material: base",
        "poisson: 0.35, rutting: {model: pavement-me-2004}}\n    - {material: base",
        "*wet,", "*wet, rutting: {model: pavement-me-2004, water_content: 9},");

    [Fact]
    public void Reliability_against_age_and_the_life_follow_the_closed_form()
    {
        JsonNode life =
            RunStudy(OnlyTrucks + "failure: fatigue_damage > 1\nanalyses: [{method: service-life, samples: 4000}]");
        JsonNode curve = life["analyses"]![0]!["curves"]![0]!;
        Assert.Equal(40, curve["ages"]!.AsArray().Count);
        foreach (JsonNode? at in curve["ages"]!.AsArray())
        {
            double p = Phi(Index(at!.At("age")));
            Near(p, at!.At("failure_probability"), (StandardErrors * Math.Sqrt(p * (1 - p) / 4000)) + (1.0 / 4000));
        }

        foreach (JsonNode? at in curve["lives"]!.AsArray())
        {
            double p = 1 - at!.At("reliability");
            Near(p, Phi(Index(at!.At("age"))), StandardErrors * Math.Sqrt(p * (1 - p) / 4000));
            Assert.InRange(at!.At("age"), at!.At("age_interval.0"), at!.At("age_interval.1"));
        }

        static double Index(double age) =>
            (Math.Log(Damage * (Math.Pow(1.03, age) - 1) / (Math.Pow(1.03, 20) - 1)) / Spread) - (Spread / 2);
    }

    [Fact]
    public void Each_age_and_each_mode_has_the_counts_of_a_study_of_its_own()
    {
        const string Sampled = "analyses: [{method: monte-carlo, samples: 500}]";
        JsonNode life = RunStudy(Study + EitherMode + "analyses: [{method: service-life, samples: 500, years: 25}]");
        string older = Study.With("years: 20", "years: 23");
        JsonNode system = RunStudy(older + EitherMode + Sampled)["analyses"]![0]!;
        Assert.Equal(system.At("failure_probability"), life.At("analyses.0.curves.0.ages.22.failure_probability"));
        (int, string, string)[] modes = [(1, "rutting", "rut > 8.5"), (2, "cracking", "fatigue_damage > 2.5")];
        foreach (var (curve, mode, failure) in modes)
        {
            double alone = RunStudy($"{older}failure: {failure}\n{Sampled}").At("analyses.0.failure_probability");
            Assert.InRange(alone, 0.05, system.At("failure_probability") - 0.005);
            Assert.Equal(alone, system.At($"modes.{mode}.failure_probability"));
            Assert.Equal(alone, life.At($"analyses.0.curves.{curve}.ages.22.failure_probability"));
        }
    }

    [Fact]
    public void A_failure_that_does_not_change_with_age_has_no_service_life() => Assert.Contains(
        "does not change with age",
        Assert.Throws<InputException>(
            () => RunStudy(Study + "failure: h < 140\nanalyses: [{method: service-life}]")).Message);

    [Fact]
    public void Passes_that_do_not_grow_with_age_are_refused_and_a_timeless_mode_is_named()
    {
        const string Life = "analyses: [{method: service-life, samples: 100}]";
        string own = Study.With("binder_volume: 11", "binder_volume: 11, traffic: 5e6");
        Assert.Contains("of its own", Assert.Throws<InputException>(() => RunStudy(own + EitherMode + Life)).Message);
        JsonNode result = RunStudy(own + "failure: {series: {rutting: rut > 8, thin: h < 140}}\n" + Life);
        Assert.Equal([Codes.SimplifiedModel], result["analyses"]![0]!.WarningCodes());
    }

    [Fact]
    public void A_life_has_no_shares_of_loads()
    {
        JsonNode shares = RunStudy(Study + "analyses: [{method: damage-shares, quantities: fatigue_life}]");
        Assert.Null(shares["analyses"]![0]!["quantities"]![0]!["loads"]![0]!["share"]);
        Assert.Equal([Codes.NoAnswer], shares["analyses"]![0]!.WarningCodes());
    }

    [Fact]
    public void The_shares_of_Miners_sum_are_its_parts()
    {
        JsonNode shares = RunStudy(Study + "analyses: [{method: damage-shares}]")["analyses"]![0]!["quantities"]!;
        double winter = RunStudy(Study.With("25%, t", "100%, t", "75%", "0")).Value("fatigue_damage") / 4;
        double tandems = RunStudy(Study.With("per_truck: 1.3", "per_truck: 0")).Value("fatigue_damage");
        NearRelative(winter / Damage, shares.At("1.seasons.0.share"), 1e-9);
        NearRelative(tandems / Damage, shares.At("1.loads.1.share"), 1e-9);
        Assert.Equal((150, 2), (shares.At("1.loads.1.axle_load"), shares.At("1.loads.1.axles")));
        Near(1, shares.At("0.seasons.1.share"), 1e-6, "the rut's share of the season that is not frozen");
    }

    [Fact]
    public void Model_error_adds_its_variance_and_without_it_the_result_says_so()
    {
        const string Solved = "failure: fatigue_damage > 4\nanalyses: [{method: form, check: false}]";
        JsonNode without = RunStudy(OnlyTrucks + Solved);
        JsonNode with = RunStudy(OnlyTrucks.With("binder_volume: 11", "binder_volume: 11, model_error: 75%") + Solved);
        double distance = Math.Log(4 / Damage) + (Spread * Spread / 2);
        NearRelative(distance / Spread, without.At("analyses.0.beta"), 1e-4);
        NearRelative(distance / Math.Sqrt((Spread * Spread) + Math.Log(1.5625)), with.At("analyses.0.beta"), 1e-4);
        Assert.Equal([Codes.InputScatterOnly], without.WarningCodes());
        Assert.Empty(with.WarningCodes());
    }

    [Fact]
    public void A_design_stands_beside_that_of_the_closed_form_for_the_mode_that_it_knows()
    {
        const string Rutting = "failure: {series: {rutting: rut > 14, cracking: fatigue_damage > 5}}\n";
        const string Design = "analyses: [{method: design, vary: h, between: [120, 350], reliability: 90%, "
            + "using: {method: form, check: false}, beside: pavement-me}]";
        JsonNode design = RunStudy(Of2004 + Rutting + Design)["analyses"]![0]!;
        string atAnswer = Of2004.With("mean: 160", $"mean: {design.At("beside.0.value").ShowExactly()}");
        JsonNode closedForm = RunStudy(atAnswer + "failure: rut > 14\nanalyses: [{method: pavement-me}]");
        Near(0.9, closedForm.At("analyses.0.reliability"), 1e-4);
        Assert.Equal("rutting", $"{design["beside"]![0]!["mode"]}");
        Assert.NotEqual(design.At("value"), design.At("beside.0.value"), 1.0);
    }

    [Theory]
    [InlineData("2004", "2004", false)]
    [InlineData("2004", "2008", true)]
    [InlineData("water_content: 9", "water_content: 9, beta1: 0.5", true)]
    [InlineData(", rutting: {model: pavement-me-2004}", "", true)]
    public void The_appendixs_errors_are_like_with_like_only_for_the_2004_models(
        string right, string other, bool isTold)
    {
        const string Analyses = "failure: rut > 19\nanalyses:\n- {method: pavement-me}\n"
            + "- {method: sweep, vary: h, values: [170], using: pavement-me}\n"
            + "- {method: pavement-me, standard_error: 3}\n";
        JsonNode analyses = RunStudy(Of2004.With(right, other) + Analyses)["analyses"]!;
        Assert.Equal(isTold, analyses[0]!.WarningCodes().Contains(Codes.MixedCalibrations));
        Assert.Equal(isTold, analyses[1]!["points"]![0]!.WarningCodes().Contains(Codes.MixedCalibrations));
        Assert.DoesNotContain(Codes.MixedCalibrations, analyses[2]!.WarningCodes());
    }

    [Fact]
    public void An_audit_of_a_test_track_is_told_that_its_models_are_others()
    {
        var h = new Variable("h", Normal.FromMoments(100, 10));
        Expression life = TransferFunction.AsphaltInstitute(new(5, 11)).Life(2e-4, 4000);
        ClosedForm form =
            Distress.BottomUpCracking.Predict([("mean", Fatigue.BottomUpCracking(1e6 / life, h)), ("thickness", h)]);
        Assert.Empty(form.CodedWarnings);
        Assert.Equal(Codes.MixedCalibrations, Assert.Single(ClosedFormAudit.Run(form).CodedWarnings).Code);
    }

    [Fact]
    public void An_audit_that_counts_model_error_twice_is_not_sound()
    {
        string study = Of2004.With("  tyres:", "  model_error: 25%\n  tyres:") + "failure: rut > 19\n";
        JsonNode once = RunStudy(study + "analyses: [{method: audit, samples: 1e4}]")["analyses"]![0]!;
        JsonNode twice = RunStudy(study + "analyses: [{method: audit, samples: 1e4, model_error: 25%}]");
        Assert.Equal((true, false), ((bool)once["sound"]!, (bool)twice["sound"]!));
        Assert.DoesNotContain("add model_error", $"{once["note"]}");
    }

    [Fact]
    public void Shares_of_Pavement_MEs_asphalt_rut_come_with_its_quirk() => Assert.Equal(
        [Codes.SimplifiedModel],
        RunStudy(Of2004 + "analyses: [{method: damage-shares}]")["analyses"]![0]!.WarningCodes());

    [Fact]
    public void A_study_that_mixes_sets_is_told_so()
    {
        Assert.Empty(RunStudy(Of2004.With("asphalt-institute", "pavement-me-2004")).WarningCodes());
        Assert.Equal(
            [Codes.MixedCalibrations], RunStudy(Of2004.With("asphalt-institute", "pavement-me-2008")).WarningCodes());
        Assert.Equal([Codes.MixedCalibrations], RunStudy(Of2004.With("2004}", "2008}")).WarningCodes());
    }

    // The asphalt freezes in some samples, which must not trouble the methods that take derivatives.
    [Theory]
    [InlineData("form", 0.1)]
    [InlineData("sorm", 0.05)]
    [InlineData("form, surrogate: {response: logarithmic}", 0.15)]
    [InlineData("importance-sampling, samples: 4000", 0.1)]
    [InlineData("latin-hypercube, samples: 4000", 0.1)]
    [InlineData("subset-simulation, target_cv: 10%", 0.2)]
    [InlineData("auto, target_cv: 5%", 0.15)]
    public void Every_method_agrees_with_simulation(string method, double inIndex)
    {
        JsonNode analysis = RunStudy(Thawing.Study + $"analyses: [{{method: {method}}}]")["analyses"]![0]!;
        Assert.True((bool)analysis["sound"]!);
        Near(Thawing.Index, analysis.At("beta"), inIndex);
    }

    private static class Thawing
    {
        public static readonly string Study = TestRoad.Study.With(
            "variables:",
            "variables:\n  cold: {distribution: normal, mean: 0, sd: 2}\n"
            + "  g: {distribution: normal, mean: 0.03, sd: 0.01}",
            "temperature: -4",
            "temperature: cold",
            "growth: 3%",
            "growth: g") + "failure: rut > 10\n";

        public static readonly double Index =
            RunStudy(Study + "analyses: [{method: monte-carlo, samples: 5e4}]").At("analyses.0.beta");
    }
}
