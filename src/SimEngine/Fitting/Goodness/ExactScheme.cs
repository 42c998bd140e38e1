using SimEngine.Numerics;

namespace SimEngine.Fitting;

/// <summary>
/// Measured values, perhaps rounded, and perhaps some known only to be above a bound. The empirical distribution is
/// Kaplan and Meier's, and so is that of the bounds.
/// </summary>
internal sealed class ExactScheme : Scheme
{
    private readonly double origin, step;
    private readonly bool isPositive;
    private readonly double[] bounds, boundShares;

    public ExactScheme(Sample sample, int size)
    {
        // Rounding adds to both statistics as √n times its step, so a smaller sample is rounded more coarsely.
        var rounding = new Rounding(sample);
        origin = rounding.Origin;
        step = rounding.Step * Math.Sqrt((double)sample.Count / size);
        isPositive = sample.Items.First(o => o.IsExact).Lower > 0;
        (double At, double Share)[] stops = [.. ProductLimit(sample, o => !o.IsExact)];
        (bounds, boundShares) = ([.. stops.Select(stop => stop.At)], [.. stops.Select(stop => stop.Share)]);
    }

    public override Observation Observe(double value, double z)
    {
        // A positive distribution could not be fitted to a value that was rounded to 0.
        double rounded = step > 0 ? origin + (step * Math.Round((value - origin) / step)) : value;
        value = isPositive && rounded < step / 2 ? value : rounded;
        int found = bounds.Length == 0 ? 0 : Array.BinarySearch(boundShares, StandardNormal.Cdf(z));
        int stop = found < 0 ? ~found : found;
        return stop < bounds.Length && value > bounds[stop]
            ? Observation.Above(bounds[stop])
            : Observation.Exactly(Math.Clamp(value, double.MinValue, double.MaxValue));
    }

    // A² = n ∫ (c - u)² / (u (1 - u)) du, where u is the fitted probability and c the empirical one. On each step of c
    // that has a closed form. It ends at the last observation if that is only a bound.
    public override Distances Measure(Sample sample, Distribution distribution)
    {
        double squares = 0, gap = 0, c = 0;
        (double Below, double Above) from = (1e-300, 1);
        foreach (var (at, share) in ProductLimit(sample, o => o.IsExact))
        {
            Advance(Tails(distribution, at));
            c = share;
            gap = Math.Max(gap, Math.Abs(c - from.Below));
        }

        Advance(sample.Items[^1].IsExact ? (1, 1e-300) : Tails(distribution, sample.Items[^1].Lower));
        return new(sample.Count * squares, gap);

        void Advance((double Below, double Above) to)
        {
            squares += (c * c * Math.Log(to.Below / from.Below)) - ((1 - c) * (1 - c) * Math.Log(to.Above / from.Above))
                - (to.Below - from.Below);
            (gap, from) = (Math.Max(gap, Math.Abs(c - to.Below)), to);
        }
    }

    // Bolshev's correction.
    public override double Scaled(double gap, double size) => base.Scaled(gap, size) + (1 / (6 * Math.Sqrt(size)));

    private static IEnumerable<(double At, double Share)> ProductLimit(Sample sample, Func<Observation, bool> isEvent)
    {
        double atRisk = sample.Count, surviving = 1;
        foreach (Observation o in sample.Items)
        {
            if (isEvent(o))
            {
                surviving *= (atRisk - o.Count) / atRisk;
                yield return (o.Lower, 1 - surviving);
            }

            atRisk -= o.Count;
        }
    }
}
