using System.Text.Json.Nodes;
using SimEngine.Pavement;
using static SimEngine.Pavement.ResponseQuantity;

namespace SimEngine.Tests.Roads;

public class SlipAndGroupTests
{
    public static TheoryData<int> Cases => [.. Enumerable.Range(0, 36)];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Slipping_layers_under_groups_match_an_independent_solver(int index)
    {
        JsonNode given = TestRoad.Expected["responses"]![index]!;
        JsonNode[] rows = [.. given["layers"]!.AsArray()!];
        Layer[] layers = [.. rows.Select((row, i) => LayerOf(row, isLast: i == rows.Length - 1))];
        Expression? floor = rows[^1].At("0") > 0 ? (Expression)rows.Sum(row => row.At("0")) : null;
        var section = new PavementSection(layers, TestRoad.Duals, floor);
        var group = new AxleGroup(given.At("load"), (int)given.At("axles"), 1350);
        int layer = (int)given.At("layer");
        double modulus = rows[layer - 1].At("1");
        foreach (ResponseQuantity quantity in Enum.GetValues<ResponseQuantity>())
        {
            double expected = given.At($"values.{(int)quantity}");
            double scale = quantity == Deflection ? 100 / modulus : $"{quantity}".Contains("Strain") ? 1 / modulus : 1;
            Expression response =
                section.ResponseTo(group, quantity, given.At("x"), given.At("y"), given.At("depth"), layer);
            Near(expected, response.AtMeans(), (1e-4 * Math.Abs(expected)) + (1e-6 * scale), $"{quantity}");
        }

        static Layer LayerOf(JsonNode row, bool isLast) =>
            new(Material.Base, isLast ? null : (Expression)row.At("0"), row.At("1"), row.At("2"))
            {
                Bond = row[3] is null ? null : (Expression)row.At("3"),
            };
    }

    /// <summary>The FAA's LEAF, for a lift on a tack coat of 10 MPa/mm.</summary>
    [Theory]
    [InlineData(StrainXx, 170, 60, 1, 4.2571e-5)]
    [InlineData(Deflection, 170, 60, 2, 0.44829)]
    [InlineData(StrainYy, 0, 180, 2, 1.5587e-4)]
    [InlineData(StrainXx, 0, 480, 4, 1.3771e-4)]
    public void A_debonded_lift_matches_LEAF(
        ResponseQuantity quantity, double x, double depth, int layer, double expected)
    {
        var section = new PavementSection(
            [
                new(Material.Asphalt, 60, 3000, 0.35) { Bond = 10 },
                new(Material.Asphalt, 120, 5000, 0.35),
                new(Material.Base, 300, 250, 0.35),
                new(Material.Subgrade, null, 70, 0.4),
            ],
            Tyres.TwoAtEachEnd(340, 700));
        NearRelative(expected, section.Response(quantity, 99.959, x, 0, depth, layer).AtMeans(), 0.003);
    }

    /// <summary>Far from a small circle, Boussinesq's point load gives -3 P x z² / (2π R⁵).</summary>
    [Fact]
    public void Shear_has_the_sign_and_size_of_Boussinesqs()
    {
        var soil = new PavementSection([new(Material.Subgrade, null, 100, 0.3)], Tyres.OneAtEachEnd(8000));
        double perMillimetre = -3 * 1000 * 800 * 800 / (2 * Math.PI * Math.Pow(850, 5));
        NearRelative(perMillimetre * 240, soil.Response(StressXz, 2, 240, -157.797338, 800).AtMeans(), 1e-3);
        NearRelative(perMillimetre * -157.797338, soil.Response(StressYz, 2, 240, -157.797338, 800).AtMeans(), 1e-3);
    }

    [Fact]
    public void A_horizontal_strain_needs_its_layer_where_the_interface_slips()
    {
        PavementSection section = TestRoad.Seasons()[0].Section;
        Assert.Contains("jumps", Assert.Throws<InputException>(() => section.Response(StrainXx, 80, 0, 0, 50)).Message);
        Assert.True(section.Response(StrainXx, 80, 0, 0, 160).AtMeans() > 0);
    }
}
