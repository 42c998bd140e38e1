using SimEngine.Studies.Analyses;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Reading;

/// <summary>Reads the long form of <c>surrogate</c>.</summary>
internal static class SurrogateReader
{
    public static SurfaceSettings Read(YamlValue value)
    {
        Fields fields = value.AsFields("design", "centre_points", "spread", "response", "validation_points");
        var usual = new SurfaceSettings();
        return (fields.Find("spread") ?? value).Place.Blame(() => new SurfaceSettings
        {
            Design = new CentralCompositeDesign
            {
                Kind = fields.Find("design")?.AsChoice(SurfaceReport.Designs) ?? usual.Design.Kind,
                CentrePoints = (int?)fields.Find("centre_points")?.AsWhole(1, 1000) ?? usual.Design.CentrePoints,
                Spread = fields.Find("spread")?.AsNumber() ?? usual.Design.Spread,
            },
            Logarithmic = fields.Find("response")?.AsChoice(SurfaceReport.Responses) ?? usual.Logarithmic,
            ValidationPoints = (int?)fields.Find("validation_points")?.AsWhole(10, 1_000_000),
        });
    }
}
