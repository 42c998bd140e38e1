namespace SimEngine.Kernels.Gpu.Host;

/// <summary>
/// Drivers' compilers have miscompiled kernels that passed simpler tests, so every run first compares some of its own
/// values with the processor's. The test is coarse, because a user's formula may magnify rounding or jump.
/// </summary>
internal static class SpotCheck
{
    public const int Samples = 64;

    private const double Tolerance = 1e-6, Nudge = 1e-12, NoiseMargin = 1000;

    /// <param name="card">The device.</param>
    /// <param name="points">Each trial sample's arguments.</param>
    /// <param name="found">Each one's results on the device.</param>
    /// <param name="onProcessor">Gives the results of some samples.</param>
    /// <param name="mayBeUndefined">Whether the device has no value for some samples that have one.</param>
    /// <exception cref="DeviceException">Over an eighth of the samples do not agree.</exception>
    public static void Judge(
        Card card, double[][] points, double[][] found, Func<double[][], double[][]> onProcessor, bool mayBeUndefined)
    {
        // A result that is truly zero, such as the shear on the surface, is all rounding. A nudge shows how much.
        double[][] expected = onProcessor(points);
        double[][] nudged = onProcessor([.. points.Select(point => Array.ConvertAll(point, x => x * (1 + Nudge)))]);
        double[] noise = [.. expected[0].Select((_, j) => Noise(j))];
        int wrong = expected.Zip(found, AllAgree).Count(agrees => !agrees);
        if (wrong > points.Length / 8)
        {
            card.Condemn($"it and the processor disagree on {wrong} of {points.Length} trial samples");
        }

        double Noise(int result) => expected.Zip(nudged, (a, b) => Math.Abs(a[result] - b[result]))
            .Where(double.IsFinite).DefaultIfEmpty().Max();

        bool AllAgree(double[] cpu, double[] gpu) => cpu.Index().All(one => Agree(one.Item, gpu[one.Index], one.Index));

        bool Agree(double cpu, double gpu, int result) => cpu.Equals(gpu)
            || (mayBeUndefined && double.IsNaN(gpu))
            || Math.Abs(cpu - gpu) <= (Tolerance * Math.Abs(cpu)) + (NoiseMargin * noise[result]);
    }
}
