using SimEngine.Numerics;

namespace SimEngine.Sampling;

/// <summary>Converts between the correlation of two variables and that of their normal scores.</summary>
internal sealed class Nataf
{
    private readonly Dictionary<Distribution, HermiteSeries> series = [];

    /// <summary>The correlation of the scores that gives the variables the correlation asked for.</summary>
    public double OfScores(Correlation correlation)
    {
        var (first, second, wanted) = (correlation.First, correlation.Second, correlation.Coefficient);
        Variable[] tied = Array.FindAll([first, second], variable => variable.Distribution.Breaks.Length > 0);
        if (correlation.IsOfRanks && tied.Length > 0 && wanted != 0)
        {
            throw new InputException(
                $"{tied[0]} takes the same value again and again, so its ranks are tied, and it can have no Spearman "
                + "correlation; give a Pearson correlation or a copula instead.",
                correlation);
        }

        if (correlation.IsOfRanks)
        {
            return 2 * Math.Sin(Math.PI * wanted / 6);
        }

        if (wanted == 0 || (first.Distribution is Normal && second.Distribution is Normal))
        {
            return wanted;
        }

        if (Array.Find(
            [first, second], variable => double.IsInfinity(variable.Distribution.StandardDeviation)) is { } heavy)
        {
            throw new InputException(
                $"{heavy} has no finite standard deviation, so it has no Pearson correlation; give a Spearman "
                + "correlation instead.",
                correlation);
        }

        double least = Pearson(first, second, -1), most = Pearson(first, second, 1);
        if (tied.Length == 2)
        {
            // Both series then fall off so slowly that they hold only up to this correlation of the scores.
            const double Strongest = 0.97;
            (least, most) = (Pearson(first, second, -Strongest), Pearson(first, second, Strongest));
        }

        string advice = tied.Length > 0 ? "" : " A Spearman correlation has no such limits.";
        return wanted > least && wanted < most
            ? Root.Between(r => Pearson(first, second, r) - wanted, -1, 1)
            : throw new InputException(
                $"The correlation of {first} and {second} is {wanted.Show()}; with their distributions it "
                + "must be above "
                + $"{least.Show(4)} and below {most.Show(4)}.{advice}",
                correlation);
    }

    /// <summary>The Pearson correlation of two variables whose scores have the correlation r.</summary>
    public double Pearson(Variable first, Variable second, double r) => Series(first).Pearson(Series(second), r);

    private HermiteSeries Series(Variable variable) =>
        series.GetValueOrDefault(variable.Distribution)
            ?? (series[variable.Distribution] = new HermiteSeries(variable.Distribution));
}
