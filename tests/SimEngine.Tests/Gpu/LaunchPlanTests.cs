using SimEngine.Kernels.Gpu.Sampling;

namespace SimEngine.Tests.Gpu;

/// <summary>Launches on a modelled device, whose time is that of its busiest multiprocessor.</summary>
public class LaunchPlanTests
{
    private const int Multiprocessors = 40, Group = 128, Block = 24576;

    private static LaunchPlan NewPlan(int? fixedRun = null) => new(Multiprocessors * Group, 1 << 20, Block, fixedRun);

    [Theory]
    [InlineData(2e6, null)]
    [InlineData(3.34e8, null)]
    [InlineData(1.3e10, null)]
    [InlineData(3.34e8, 128)]
    public void Launches_soon_fill_the_device_and_last_about_50_ms(double rate, int? fixedRun)
    {
        LaunchPlan plan = Settled(NewPlan(fixedRun), rate);
        TimeSpan time = TimeOf(plan, plan.Samples, rate);
        Assert.Equal(0, plan.Samples % Block);
        Assert.InRange(time.TotalMilliseconds, 25, 55);
        Assert.InRange(plan.Samples / time.TotalSeconds / rate, 0.85, 1.001);
    }

    [Fact]
    public void A_kernel_that_is_too_slow_for_50_ms_still_has_every_multiprocessor()
    {
        LaunchPlan plan = Settled(NewPlan(), rate: 1e3);
        Assert.InRange(plan.Samples / plan.RunLength(plan.Samples) / Group, Multiprocessors, 2 * Multiprocessors);
    }

    [Fact]
    public void A_short_launch_does_not_change_the_next()
    {
        LaunchPlan plan = Settled(NewPlan(), rate: 3.34e8);
        long full = plan.Samples;
        plan.Observe(1000, TimeOf(plan, 1000, 3.34e8));
        Assert.Equal(full, plan.Samples);
    }

    private static LaunchPlan Settled(LaunchPlan plan, double rate)
    {
        for (int launch = 0; launch < 8; launch++)
        {
            plan.Observe(plan.Samples, TimeOf(plan, plan.Samples, rate));
        }

        return plan;
    }

    private static TimeSpan TimeOf(LaunchPlan plan, long samples, double rate)
    {
        int run = plan.RunLength(samples);
        double rounds = Math.Ceiling(Math.Ceiling((double)samples / run / Group) / Multiprocessors);
        return TimeSpan.FromSeconds(rounds * Multiprocessors * Group * run / rate);
    }
}
