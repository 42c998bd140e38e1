namespace SimEngine.Kernels.Gpu.Host;

/// <summary>
/// Drivers' compilers have miscompiled kernels that passed simpler tests, so every run first compares some of its own
/// values with the processor's. The test is coarse, because a user's formula may magnify rounding or jump.
/// </summary>
internal static class SpotCheck
{
    public const int Samples = 64;

    public static bool Agree(double processor, double device) =>
        processor.Equals(device) || Math.Abs(processor - device) <= 1e-6 * Math.Abs(processor);

    /// <exception cref="DeviceException">Too many trial samples do not agree.</exception>
    public static void Judge(Card card, bool[] agreements)
    {
        int wrong = agreements.Count(agrees => !agrees);
        if (wrong > (agreements.Length + 7) / 8)
        {
            throw new DeviceException(
                $"{card.Name} and the processor disagree on {wrong} of {agreements.Length} trial samples, so it was "
                + "not used. Run on the CPU.");
        }
    }
}
