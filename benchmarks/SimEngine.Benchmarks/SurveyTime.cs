using System.Diagnostics;
using SimEngine.Pavement;
using SimEngine.Pavement.Deflections;

namespace SimEngine.Benchmarks;

/// <summary>The time to backcalculate ten thousand noisy three-layer basins on one thread.</summary>
internal static class SurveyTime
{
    private const int Count = 10_000;
    private const double Scatter = 0.4, Noise = 0.01;

    private static readonly double[] Moduli = [5000, 300, 100];

    public static void Report()
    {
        SurveyLayer[] layers = Array.ConvertAll(
            [Material.Asphalt, Material.Base, Material.Subgrade],
            material => new SurveyLayer(material, Poisson: 0.35, SurveyLayer.UsualBounds(material)));
        var layout = new SurveyLayout(
            layers, PlateRadius: 150, Offsets: [0, 200, 300, 450, 600, 900, 1200, 1500, 1800], HasFloor: false);
        var model = new BasinModel(layout);
        var scores = new MathNet.Numerics.Distributions.Normal(0, 1, new Random(1));
        Basin[] basins = [.. Enumerable.Range(0, Count).Select(_ => Drop())];

        var clock = Stopwatch.StartNew();
        BasinFit?[] fits = Backcalculation.Fit(layout, basins, new() { Threads = 1 });
        Console.WriteLine($"{fits.OfType<BasinFit>().Count()} basins in {clock.Elapsed.TotalSeconds.Show(3)} s");

        Basin Drop()
        {
            var unread = new Basin(Load: 50, Thicknesses: [Scattered(160, 0.1), Scattered(300, 0.1), 0], []);
            double[] exact = model.Deflections(unread, [Array.ConvertAll(Moduli, one => Scattered(one, Scatter))])[0];
            return unread with { Deflections = Array.ConvertAll(exact, one => Scattered(one, Noise)) };
        }

        double Scattered(double median, double spread) => median * Math.Exp(spread * scores.Sample());
    }
}
