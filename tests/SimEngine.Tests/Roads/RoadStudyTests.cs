using System.Text.Json.Nodes;
using SimEngine.Pavement;
using static SimEngine.Tests.Roads.TestRoad;

namespace SimEngine.Tests.Roads;

/// <summary>A road as a study describes it.</summary>
public class RoadStudyTests
{
    private const string Asphalt = "modulus: E*10^(-0.021*(temperature - 20))";

    private static readonly JsonNode Plain = RunStudy(Study);

    [Fact]
    public void Its_keys_give_the_road_of_the_library()
    {
        Season Of(double share, double temperature, double wet) => new(
            new PavementSection(
                [
                    new(Material.Asphalt, 160, 3000 * Math.Pow(10, -0.021 * (temperature - 20)), 0.35),
                    new(Material.Base, 250, 250 * wet, 0.35),
                    new(Material.Subgrade, null, 80 * wet, 0.4),
                ],
                Tyres.TwoAtEachEnd(340, 800)),
            temperature)
        { Share = share };
        var road = new Road(
            [Of(0.25, -4, 4), Of(0.75, 16, 1)],
            RoadTraffic.Mixed(300, 0.03, 20, [(new(80), 1.3), (new(150, 2, 1300), 0.8)]));
        double damage = road.FatigueDamage(TransferFunction.AsphaltInstitute(new(5, 11))).AtMeans();
        double axles = 365 * 300 * (Math.Pow(1.03, 20) - 1) / 0.03 * (1.3 + (2 * 0.8));
        NearRelative(road.Rut().Total.AtMeans(), Plain.Value("rut"), 1e-9);
        NearRelative(damage, Plain.Value("fatigue_damage"), 1e-9);
        NearRelative(axles, Plain.Value("fatigue_passes"), 1e-12);
        NearRelative(axles / damage, Plain.Value("fatigue_life"), 1e-9);
        Assert.Empty(Plain.WarningCodes());
    }

    [Fact]
    public void US_units_give_the_same_road()
    {
        JsonNode result = RunStudy(Study.With(
            "pavement:", "pavement:\n  units: us",
            "thickness: h", "thickness: h/25.4",
            Asphalt, "modulus: {model: reference-temperature, value: 3 GPa, reference_temperature: 68}",
            "thickness: 250", "thickness: 250 mm",
            "*wet", "*wet*145.0377377",
            "spacing: 340, pressure: 800", "spacing: 340 mm, pressure: 800 kPa",
            "temperature: -4", "temperature: -4 °C",
            "temperature: 16", "temperature: 60.8",
            "axle_load: 80", "axle_load: 80 kN",
            "axle_load: 150, axles: 2, axle_spacing: 1300", "axle_load: 150 kN, axles: tandem, axle_spacing: 1.3 m"));
        NearRelative(Plain.Value("rut") / 25.4, result.Value("rut"), 1e-7);
        NearRelative(Plain.Value("fatigue_damage"), result.Value("fatigue_damage"), 1e-7);
    }

    [Fact]
    public void A_bond_in_psi_per_inch_is_the_same_interface()
    {
        string bonded =
            Study.With("poisson: 0.35}\n    - {material: base", "poisson: 0.35, bond: 2}\n    - {material: base");
        double damage = RunStudy(bonded).Value("fatigue_damage");
        Assert.True(damage > 1.05 * Plain.Value("fatigue_damage"));
        NearRelative(damage, RunStudy(bonded.With("bond: 2", "bond: 7367.917 psi/in")).Value("fatigue_damage"), 1e-6);
    }

    [Fact]
    public void Air_temperatures_and_quintiles_are_seasons_written_out()
    {
        double[] scores = [-1.2816, -0.5244, 0, 0.5244, 1.2816];
        IEnumerable<string> five = scores.Select(z => AsphaltTemperature.FromAir(12 + (5 * z), 160.0 / 3).AtMeans())
            .Select(temperature => $"{{share: 15%, temperature: {temperature.ShowExactly()}, wet: 1}}");
        const string Rest = "{name: rest, share: 75%, temperature: 16, wet: 1}";
        NearRelative(
            RunStudy(Study.With(Rest, string.Join("\n    - ", five))).Value("rut"),
            RunStudy(Study.With("temperature: 16", "air_temperature: 12, temperature_sd: 9 °F")).Value("rut"),
            1e-9);
    }

    [Fact]
    public void The_speed_gives_the_frequency_at_a_third_of_the_layer()
    {
        const string Curve = "modulus: {model: master-curve, minimum: 40, maximum: 22000, beta: -0.9, gamma: -0.5, "
            + "activation_energy: 2e5, reference_temperature: 20, factor: 0.5, speed: 45.6}";
        NearRelative(
            RunStudy(Study.With(Asphalt, Curve, "speed: 45.6", "frequency: 50 Hz")).Value("rut"),
            RunStudy(Study.With(Asphalt, Curve)).Value("rut"),
            1e-9);
    }

    [Fact]
    public void A_name_of_the_study_keeps_its_meaning_without_seasons()
    {
        const string Track = """
            variables: {temperature: 20}
            pavement:
              layers: [{material: subgrade, modulus: 5*temperature, poisson: 0.5}]
              temperature: 40
              tyres: {count: 1, pressure: 1000}
              traffic: [{axle_load: 62.83185307, passes: 1e6}]
              responses: {w: {quantity: deflection, x: 0, depth: 0}}
            """;

        // A half-space deflects by 1.5 p a / E.
        NearRelative(1.5, RunStudy(Track).Value("w"), 1e-6);
        NearRelative(0.75, RunStudy(Track.With("{temperature: 20}", "{other: 20}")).Value("w"), 1e-6);
    }

    [Fact]
    public void A_response_takes_its_own_season_and_group_or_says_that_it_has_the_first()
    {
        const string Point = "quantity: strain_yy, x: 0, depth: h, layer: 1";
        JsonNode result = RunStudy(Study.With(
            "  traffic:",
            $"  responses:\n    first: {{{Point}}}\n    cold: {{{Point}, axle_load: 80, season: winter}}\n"
            + $"    warm: {{{Point}, axle_load: 80, season: 2}}\n  traffic:"));
        Assert.Equal(result.Value("cold"), result.Value("first"));
        Assert.True(result.Value("warm") > 2 * result.Value("cold"));
        Assert.Equal([Codes.SimplifiedModel, Codes.SimplifiedModel], result.WarningCodes());
    }

    [Fact]
    public void The_lives_of_layers_define_their_damage()
    {
        string study = Study.With(
            "base, thickness: 250, modulus: 250*wet", "cemented, life: {strength: 1.4}, thickness: 150, modulus: 5000",
            "poisson: 0.4", "poisson: 0.4, life: {model: asphalt-institute}");
        JsonNode result = RunStudy(study);
        JsonNode other = RunStudy(study.With(
            "strength: 1.4", "strength: 1.4, intercept: 1.0545",
            "{model: asphalt-institute}", "{model: power-law, k1: 2.73e-9, k2: 4.477}"));
        NearRelative(result.Value("cemented_damage") / 10, other.Value("cemented_damage"), 1e-9);
        NearRelative(result.Value("subgrade_damage") / 2, other.Value("subgrade_damage"), 1e-9);
        Assert.Equal(0, result.Value("rut_granular"));
    }

    [Theory]
    [InlineData("share: 75%", "share: 70%", 11, "add up to 95%")]
    [InlineData("share: 75%", "share: 75", 11, "add up to 7525%")]
    [InlineData("share: 75%, ", "", 13, "no share")]
    [InlineData(", wet: 1}", "}", 13, "'wet' is missing")]
    [InlineData("temperature: 16, ", "", 13, "'temperature' is missing")]
    [InlineData("temperature: 16", "air_temprature: 16", 13, "'air_temprature' is none")]
    [InlineData("wet: 1}", "wet: 0}", 8, "In rest: The modulus of layer 2 is 0")]
    [InlineData("temperature: 16", "temperature: 16, air_temperature: 9", 13, "or the air's")]
    [InlineData("thickness: 250", "thickness: 250*wet", 8, "changes with the season")]
    [InlineData("trucks", "wet", 8, "Rename one")]
    [InlineData(" axle_spacing: 1300,", "", 20, "'axle_spacing' is missing")]
    [InlineData(" axles: 2,", "", 20, "number of 'axles'")]
    [InlineData("axles: 2", "axles: 2.5", 20, "from 1 to 8")]
    [InlineData("axle_load: 80", "axle_load: 18000", 18, "Check its units")]
    [InlineData("pavement:", "pavement:\n  units: us", 19, "Check its units")]
    [InlineData("per_truck: 1.3", "per_truck: -1", 19, "0 or more")]
    [InlineData("growth: 3%", "growth: 3", 16, "such as 0.07")]
    [InlineData("years: 20", "years: 0", 17, "above 0")]
    [InlineData("poisson: 0.4", "poisson: 0.4, bond: 1", 9, "no floor")]
    [InlineData("poisson: 0.35}", "poisson: 0.35, bond: -1}", 7, "0 or more")]
    [InlineData("poisson: 0.4", "poisson: 0.4, rutting: {model: pavement-me-2004}", 9, "'water_content' is missing")]
    [InlineData("poisson: 0.4", "poisson: 0.4, rutting: {model: pavement-me-2004, water_content: 0.1}", 9, "percent")]
    [InlineData("250*wet", "250*wet, life: {strength: 1}", 8, "only cemented")]
    [InlineData("binder_volume: 11", "binder_volume: 11, model_error: 0.3", 21, "a percentage")]
    [InlineData("binder_volume: 11", "binder_volume: 11, thickness: 50", 21, "the layers give")]
    [InlineData("binder_volume: 11}", "binder_volume: 11, model_error: c}\nformulas: {c: 0.3}", 21, "random variable")]
    [InlineData("binder_volume: 11", "binder_volume: 11, strain: 1e-4", 21, "several axle loads")]
    public void A_mistake_is_refused_with_its_line(string right, string wrong, int line, string cause)
    {
        string study =
            right == "trucks" ? Study.With("trucks:", "wet:", ": trucks", ": 300") : Study.With(right, wrong);
        string message = Assert.Throws<InputException>(() => RunStudy(study)).Message;
        Assert.StartsWith($"study.yaml, line {line} ", message);
        Assert.Contains(cause, message);
    }

    [Theory]
    [InlineData("wet: 4", "wet: 4, shares: 1", Codes.UnusedInput)]
    [InlineData("axle_spacing: 1300", "axle_spacing: 52", Codes.ImplausibleInput)]
    [InlineData("temperature: -4", "temperature: -60", Codes.ImplausibleInput)]
    [InlineData("per_truck: 1.3", "per_truck: 45", Codes.ImplausibleInput)]
    [InlineData("  tyres:", "  wander: 200\n  tyres:", Codes.SimplifiedModel)]
    public void A_doubtful_input_is_warned_of(string right, string wrong, string code) =>
        Assert.Equal([code], RunStudy(Study.With(right, wrong)).WarningCodes().Distinct());

    [Theory]
    [InlineData("rut > 9\nanalyses: [{method: sweep, vary: T, values: [16, 73], using: fosm}]", "At T = 73")]
    [InlineData("rut > 0.75\nanalyses: [{method: evaluate}]", "The limit on the rut")]
    public void So_is_a_slip_of_units_in_a_sweep_or_a_limit(string rest, string words)
    {
        string study = Study.With("temperature: 16", "temperature: T") + "formulas: {T: 16}\nfailure: " + rest;
        Assert.Contains(words, $"{RunStudy(study)["warnings"]}");
    }

    [Fact]
    public void Too_many_seasons_are_refused()
    {
        string many =
            string.Concat(Enumerable.Repeat("    - {share: 0, temperature: 9, temperature_sd: 1, wet: 1}\n", 24));
        string study = Study.With("  traffic:", many + "  traffic:");
        Assert.Contains("from 1 to 120", Assert.Throws<InputException>(() => RunStudy(study)).Message);
    }
}
