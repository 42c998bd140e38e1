namespace SimEngine.Fitting;

/// <summary>
/// The log-likelihood of a sample in one family. The data are first moved and scaled to t, of about mean 0 and spread
/// 1, so that neither their units nor their size matter. A family of positive values works on their logarithms.
/// </summary>
internal sealed class Likelihood
{
    private readonly Family family;
    private readonly (double Lower, double Upper, double Count)[] data;
    private readonly double median;

    public Likelihood(Sample sample, Family family)
    {
        this.family = family;
        Observation[] items = sample.Items;
        double[] typical = [.. items.Select(Typical).Where(double.IsFinite)];

        // Intervals with an open lower end come first, wherever their upper ends are.
        if (sample.Censored > 0)
        {
            Array.Sort(typical);
        }

        median = typical[typical.Length / 2];
        Spread = typical.Sum(x => Math.Abs(Centred(x)) / typical.Length);
        Spread = Spread > 0 ? Spread : family.IsPositive ? 1 : Math.Max(Math.Abs(median), 1);
        Width = family.CanBeScaled ? Spread : 1;
        data = Array.ConvertAll(items, o => (Centred(o.Lower) / Width, Centred(o.Upper) / Width, (double)o.Count));
        Jacobian = -items.Where(o => o.IsExact).Sum(
            o => o.Count * (Math.Log(Width) + (family.IsPositive ? Math.Log(o.Lower) : 0)));
    }

    /// <summary>The mean distance of the data, or of their logarithms, from the median.</summary>
    public double Spread { get; }

    /// <summary>The value, or its logarithm, at which t is 0.</summary>
    public double Origin => family.IsPositive ? Math.Log(median) : median;

    /// <summary>The length of one unit of t.</summary>
    public double Width { get; }

    /// <summary>What turns the log-likelihood of t into that of the data.</summary>
    public double Jacobian { get; }

    public Jet At(double[] parameters)
    {
        if (family.LawAt(parameters) is not { } law)
        {
            return new Jet(double.NaN);
        }

        // A point outside the support is at one of the ends, so those come first.
        Jet sum = Term(law, ^1);
        for (int i = 0; i < data.Length - 1 && double.IsFinite(sum.Value); i++)
        {
            sum += Term(law, i);
        }

        return sum;
    }

    /// <summary>The log-likelihood of one sighting of each distinct observation.</summary>
    public IEnumerable<Jet> Terms(double[] parameters)
    {
        Law law = family.LawAt(parameters)!;
        return data.Select((item, i) => 1 / item.Count * Term(law, i));
    }

    /// <summary>Roughly the t with a share of the distinct observations below it.</summary>
    public double Quantile(double share) => Finite(data[(int)(share * data.Length)]);

    /// <summary>Roughly the logarithm of the mean of e^t.</summary>
    public double LogMean() => Math.Log(data.Sum(o => o.Count * Math.Exp(Finite(o))) / data.Sum(o => o.Count));

    private static double Finite((double Lower, double Upper, double) o) =>
        double.IsFinite(o.Lower) ? o.Lower : double.IsFinite(o.Upper) ? o.Upper : 0;

    private Jet Term(Law law, Index index)
    {
        var (lower, upper, count) = data[index];
        return count * (lower == upper ? law.LogDensity(lower) : law.LogProbability(lower, upper));
    }

    private double Typical(Observation o) =>
        double.IsFinite(o.Lower) && (o.Lower > 0 || !family.IsPositive) ? o.Lower : o.Upper;

    private double Centred(double x) =>
        !family.IsPositive ? x - median
        : x <= 0 ? double.NegativeInfinity
        : Math.Abs(x - median) < median / 2 ? Numerics.Elementary.Log1P((x - median) / median)
        : Math.Log(x) - Math.Log(median);
}
