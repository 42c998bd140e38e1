using SimEngine.Kernels.Graph;
using SimEngine.Pavement;
using SimEngine.Pavement.Roads;
using SimEngine.Pavement.RoadSolver;
using SimEngine.Sampling;
using static SimEngine.Tests.Roads.TestRoad;

namespace SimEngine.Tests.Roads;

public class RoadTests
{
    private static readonly AsphaltMix Mix = new(airVoids: 6, binder: 11);

    // The tolerance is that of the road's 4 to 12 depths in a layer, and with wander of its 12 tracks.
    [Theory]
    [InlineData("paper", null, 0, 0.002)]
    [InlineData("2004", PavementMeSet.Year2004, 0, 0.002)]
    [InlineData("2008", PavementMeSet.Year2008, 0, 0.002)]
    [InlineData("wander", null, 250, 0.01)]
    public void Each_layers_rut_matches_an_independent_solution(
        string name, PavementMeSet? set, double wander, double tolerance) =>
        AssertRuts(name, new Road(Seasons(set), Trucks, wander: wander), tolerance);

    [Theory]
    [InlineData("phases", null)]
    [InlineData("2004 phases", PavementMeSet.Year2004)]
    public void Phases_follow_each_other_by_time_hardening(string name, PavementMeSet? set)
    {
        var traffic = RoadTraffic.InPhases((new(150, 2, 1350), 4e5), (new(70), 0), (new(60), 3e6), (new(110), 2e5));
        AssertRuts(name, new Road(Seasons(set), traffic), 0.002);
    }

    [Fact]
    public void Fatigue_and_the_subgrades_damage_match_an_independent_solution()
    {
        var road = new Road(Seasons(), Trucks);
        var model = TransferFunction.PavementMeNational(PavementMeSet.Year2008, Mix);
        NearRelative(Expected.At("fatigue.1"), road.FatigueDamage(model).AtMeans(), 5e-4);
        NearRelative(
            Expected.At("subgrade.0"), road.SubgradeDamage(TransferFunction.AsphaltInstituteSubgrade).AtMeans(), 5e-4);
        NearRelative(
            Expected.At("fatigue.1") * 0.007566 / 0.00432,
            road.FatigueDamage(TransferFunction.PavementMeNational(PavementMeSet.Year2004, Mix)).AtMeans(),
            5e-4);
    }

    [Fact]
    public void Fatigue_finds_the_bottom_of_a_lift_that_slips()
    {
        var section = new PavementSection(
            [
                new(Material.Asphalt, 120, 4000, 0.35) { Bond = 0 },
                new(Material.Asphalt, 40, 4000, 0.35),
                new(Material.Subgrade, null, 150, 0.4),
            ],
            Duals);
        double upper = section.TensileStrainIn(1, 100).AtMeans(), lower = section.TensileStrainIn(2, 100).AtMeans();
        var road = new Road([new(section)], RoadTraffic.InPhases((new(100), 1e6)));
        Assert.True(upper > 1.5 * lower);
        NearRelative(1e6 * Math.Pow(upper, 3), road.FatigueDamage(TransferFunction.PowerLaw(1, 3)).AtMeans(), 1e-9);
    }

    /// <summary>IRC:37-2018, annex II, prints 0.6995 MPa and 0.48. OpenPave gives 0.7003 and 0.485.</summary>
    [Fact]
    public void The_published_Miner_sum_of_a_cemented_base_is_reproduced()
    {
        var section = new PavementSection(
            [
                new(Material.Asphalt, 100, 3000, 0.35),
                new(Material.Base, 100, 450, 0.35),
                new(Material.Cemented, 120, 5000, 0.25),
                new(Material.Subbase, 250, 600, 0.25),
                new(Material.Subgrade, null, 62, 0.35),
            ],
            Tyres.TwoAtEachEnd(310, 800));
        double[] loads = [190, 180, 170, 160, 150, 140, 130, 120, 110, 100, 90, 85];
        double[] thousands = [70, 90, 92, 300, 280, 650, 600, 1340, 1300, 1500, 1350, 3700];
        var traffic = RoadTraffic.InPhases(
            loads.Zip(thousands, (load, n) => (new AxleGroup(load), (Expression)(1000 * n))));
        double damage = new Road([new(section)], traffic).CementedDamage(3, new CementedLife(1.4)).AtMeans();
        NearRelative(0.6995, section.Response(ResponseQuantity.StressYy, 190, 0, 0, 320, 3).AtMeans(), 0.003);
        Near(0.485, damage, 0.005);
    }

    /// <summary>The guide's example: its chart reads SN = 5.0, and the equation gives 4.976.</summary>
    [Fact]
    public void The_AASHTO_equation_gives_the_guides_structural_number()
    {
        const string Design = """
            variables: {sn: 5, z: {distribution: normal, mean: 0, sd: 0.35}}
            failure: aashto_1993(sn, 5000, 1.9)*10^z < 5e6
            analyses: [{method: design, vary: sn, between: [3, 7], reliability: 95%}]
            """;
        Near(4.976, RunStudy(Design).At("analyses.0.value"), 6e-4);
        Assert.Contains("in psi", Assert.Throws<InputException>(() => RunStudy(Design.With("5000", "35"))).Message);
        Assert.Contains("takes the", Assert.Throws<InputException>(() => RunStudy(Design.With(", 1.9", ""))).Message);
    }

    [Theory]
    [InlineData(0, 0.003)]
    [InlineData(200, 0.01)]
    public void One_season_of_single_axles_is_the_test_track(double wander, double tolerance)
    {
        var section = new PavementSection(
            [
                new(Material.Asphalt, 100, 3000, 0.35),
                new(Material.Base, 300, 200, 0.35),
                new(Material.Subgrade, null, 60, 0.4),
            ],
            Duals,
            floorDepth: 3000);
        var track = new RutDepth(section, [new(80, 5e5), new(120, 3e5)], 15, wander: wander);
        var phases = RoadTraffic.InPhases((new(80), 5e5), (new(120), 3e5));
        RutDepth road = new Road([new(section, 15)], phases, wander: wander).Rut();
        Assert.All(
            track.Layers.Zip(road.Layers),
            pair => NearRelative(pair.First.AtMeans(), pair.Second.AtMeans(), tolerance));
    }

    [Theory]
    [InlineData(null)]
    [InlineData(PavementMeSet.Year2004)]
    public void The_order_of_seasons_and_loads_changes_nothing_and_nor_does_splitting_them(PavementMeSet? set)
    {
        Season[] halves = [.. Seasons(set).Reverse().SelectMany(season => Enumerable.Repeat(Half(season), 2))];
        var turned = new Road(halves, RoadTraffic.Mixed(600, 0.025, 15, Spectrum.Reverse()));
        var road = new Road(Seasons(set), Trucks);
        var model = TransferFunction.AsphaltInstitute(Mix);
        NearRelative(road.Rut().Total.AtMeans(), turned.Rut().Total.AtMeans(), 1e-8);
        NearRelative(road.FatigueDamage(model).AtMeans(), turned.FatigueDamage(model).AtMeans(), 1e-12);

        static Season Half(Season season) => new(season.Section, season.Temperature) { Share = season.Share! / 2 };
    }

    [Theory]
    [InlineData(null)]
    [InlineData(PavementMeSet.Year2004)]
    public void Frozen_asphalt_does_not_rut(PavementMeSet? set)
    {
        RutDepth rut = new Road([new(Seasons(set)[0].Section, -5)], Trucks).Rut();
        Assert.Equal(0, rut.Asphalt.AtMeans());
        Assert.True(rut.Granular.AtMeans() > 0);
    }

    // A layer that is called a subbase is integrated, and has the factor 1.673 where a subgrade has 1.35.
    [Fact]
    public void Where_the_strain_rises_with_depth_the_subgrades_rut_is_its_integral()
    {
        NearRelative(RutOf(Material.Subbase) * 1.35 / 1.673, RutOf(Material.Subgrade), 0.002);

        static double RutOf(Material material)
        {
            Layer soil = new(material, null, 80, 0.45)
            {
                Rutting = new() { PavementMe = PavementMeSet.Year2004, WaterContent = 14 },
            };
            var section = new PavementSection([new(Material.Asphalt, 150, 4000, 0.35) { Bond = 0 }, soil], Duals);
            return new Road([new(section, 20)], Trucks).Rut().Layers[1].AtMeans();
        }
    }

    [Fact]
    public void A_local_factor_on_the_strain_scales_the_rut()
    {
        Season Of(Expression? beta) => new(
            new PavementSection(
                Seasons(PavementMeSet.Year2004)[2].Section.Layers.Select(layer =>
                    new Layer(layer.Material, layer.Thickness, layer.Modulus, layer.Poisson)
                    {
                        Rutting = layer.Rutting with { Beta1 = beta },
                    }),
                Duals),
            29);
        NearRelative(
            0.6 * new Road([Of(null)], Trucks).Rut().Total.AtMeans(),
            new Road([Of(0.6)], Trucks).Rut().Total.AtMeans(),
            1e-9);
    }

    // Compiled asserts that every width gives the same bits. Each sample is also evaluated without neighbours.
    [Theory]
    [InlineData(null)]
    [InlineData(PavementMeSet.Year2008)]
    public void A_sample_depends_neither_on_its_neighbours_nor_on_what_shares_its_solution(PavementMeSet? set)
    {
        Variable lift = new("h", Normal.FromMoments(110, 25)), soil = new("E", Lognormal.FromMoments(75, 40));
        var road = new Road(Seasons(set, lift, soil), Trucks);
        Expression rut = road.Rut().Total, damage = road.FatigueDamage(TransferFunction.AsphaltInstitute(Mix));
        Tape tape = new JointDistribution([lift, soil], []).InStandardSpace([rut, damage]);
        double[][] points = [.. Enumerable.Range(0, 9).Select(i => new[] { 3 * Math.Sin(i), 3 * Math.Cos(2.0 * i) })];
        var ofRut = new Interpreter(new Tape([tape[tape.Outputs[0]]]));
        double[] alone = [.. points.Select(point => ofRut.Evaluate([point])[0][0])];
        Assert.Equal(alone, new Interpreter(tape).Evaluate(points).Select(outputs => outputs[0]));
        Assert.All(
            alone.Zip(Compiled(tape[tape.Outputs[0]], points)), pair => NearRelative(pair.First, pair.Second, 1e-9));
        Assert.Equal(3, tape.Functions.OfType<RoadFunction>().Count());
        Assert.Single(SharedCalls.Join(tape).Functions.OfType<RoadFunction>());
    }

    [Theory]
    [InlineData(null)]
    [InlineData(PavementMeSet.Year2004)]
    public void The_ruts_at_many_ages_are_interpolated_closely(PavementMeSet? set)
    {
        var tape = new Tape([new Road(Seasons(set), Trucks).Rut().Total.Node]);
        int years = Assert.Single(Dial.In<AgeDial>(tape)).Position;
        Expression[] ruts = [.. Enumerable.Range(1, 60).Select(age => new Expression(tape.Replace(years, age)[0]))];
        Assert.All(ruts.Zip(Expression.AtMeans(ruts)), pair => NearRelative(pair.First.AtMeans(), pair.Second, 1e-6));
    }

    [Fact]
    public void A_call_that_needs_anothers_result_is_not_joined_with_it()
    {
        var road = new Road(Seasons(), Trucks);
        Expression rut = road.Rut().Total, exponent = 3 + (rut / 1000);
        NearRelative(
            road.SubgradeDamage(TransferFunction.PowerLaw(1e-6, exponent.AtMeans())).AtMeans(),
            road.SubgradeDamage(TransferFunction.PowerLaw(1e-6, exponent)).AtMeans(),
            1e-12);
    }

    [Fact]
    public void A_sample_out_of_range_is_undefined()
    {
        var lift = new Variable("h", Normal.FromMoments(110, 100));
        Expression rut = new Road(Seasons(lift: lift), Trucks).Rut().Total;
        double[][] rows = [.. Problem.FailsWhen(rut > 30).Sample(60, [lift, rut])];
        Assert.Contains(rows, row => row[0] < 0);
        Assert.All(rows, row => Assert.Equal(row[0] <= 0, double.IsNaN(row[1])));
    }

    [Fact]
    public void Seasons_of_different_pavements_are_refused() => Assert.Contains(
        "differ", Assert.Throws<InputException>(() => new Road([Seasons()[0], Seasons(lift: 111)[1]], Trucks)).Message);

    [Fact]
    public void A_result_in_CSharp_says_what_the_road_leaves_out_or_mixes()
    {
        var road = new Road(Seasons(PavementMeSet.Year2004, new Variable("h", Normal.FromMoments(110, 9))), Trucks);
        var ofOtherSet = TransferFunction.PavementMeNational(PavementMeSet.Year2008, Mix);
        Assert.Equal([Codes.InputScatterOnly], CodesFor(road.Rut().Total > 32));
        Assert.Empty(CodesFor(road.Rut(ModelError.Lognormal("error", 0.3)).Total > 32));
        Assert.Equal([Codes.MixedCalibrations], CodesFor(road.FatigueDamage(ofOtherSet, modelError: 1) > 0.2));

        static string[] CodesFor(Condition failure) =>
            CodesOf(Problem.FailsWhen(failure).Solve(new Fosm { Check = false }));
    }

    private static void AssertRuts(string name, Road road, double tolerance) => Assert.All(
        road.Rut().Layers.Index(),
        layer => NearRelative(
            Expected.At($"{name}.{layer.Index}"), layer.Item.AtMeans(), tolerance, $"layer {layer.Index + 1}"));
}
