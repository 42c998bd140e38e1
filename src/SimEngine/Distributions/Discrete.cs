using SimEngine.Kernels.Graph;
using SimEngine.Numerics;

namespace SimEngine;

/// <summary>A variable that takes only some values, each with its probability.</summary>
public sealed class Discrete : Distribution
{
    private const int MostValues = 200;

    private readonly double[] values, probabilities;

    // The scores at which each value gives way to the next.
    private readonly double[] steps;

    private Discrete((double Value, double Probability)[] rising)
    {
        double total = rising.Sum(one => one.Probability);
        values = Array.ConvertAll(rising, one => one.Value);
        probabilities = Array.ConvertAll(rising, one => one.Probability / total);
        steps = Array.ConvertAll(values[..^1], x => StandardNormal.Quantile(Tails(x).Below, Tails(x).Above));
        Mean = Vectors.Dot(values, probabilities);
        StandardDeviation = Vectors.Length([.. values.Zip(probabilities, (x, p) => (x - Mean) * Math.Sqrt(p))]);
    }

    /// <summary>The values that can occur, in rising order.</summary>
    public IReadOnlyList<double> Values => values;

    /// <summary>The probability of each.</summary>
    public IReadOnlyList<double> Probabilities => probabilities;

    /// <inheritdoc/>
    public override double Mean { get; }

    /// <inheritdoc/>
    public override double StandardDeviation { get; }

    /// <inheritdoc/>
    public override double Minimum => values[0];

    /// <inheritdoc/>
    public override double Maximum => values[^1];

    internal override double[] Breaks => steps;

    /// <summary>From values and their probabilities. If only one can occur, it is a <see cref="Constant"/>.</summary>
    /// <exception cref="InputException">The lists differ in length, or the sum of the second is not 1.</exception>
    public static Distribution Of(IReadOnlyList<double> values, IReadOnlyList<double> probabilities)
    {
        Require.Between(values.Count, 1, MostValues, "The number of values");
        if (probabilities.Count != values.Count)
        {
            throw new InputException(
                $"There are {values.Count} values and {probabilities.Count} probabilities; each value needs one.",
                nameof(probabilities));
        }

        foreach (var (value, probability) in values.Zip(probabilities))
        {
            Require.Finite(value, "A value", nameof(values));
            bool isShare = probability is >= 0 and <= 1;
            Require.That(isShare, probability, "A probability", "from 0 to 1", nameof(probabilities));
        }

        double total = probabilities.Sum();
        Require.That(Math.Abs(total - 1) <= 1e-6, total, "The sum of the probabilities", "1", nameof(probabilities));
        return InProportion(values.Zip(probabilities));
    }

    /// <inheritdoc/>
    public override double FromStandardNormal(double z) => double.IsNaN(z) ? z : values[steps.Count(step => z > step)];

    internal static Distribution InProportion(IEnumerable<(double Value, double Weight)> outcomes)
    {
        (double Value, double)[] rising =
        [
            .. from outcome in outcomes
               where outcome.Weight > 0
               group outcome.Weight by outcome.Value + 0.0 into same
               orderby same.Key
               select (same.Key, same.Sum()),
        ];
        return rising.Length == 1 ? new Constant(rising[0].Value) : new Discrete(rising);
    }

    internal override (double Below, double Above) Tails(double x) =>
        (probabilities.Where((_, i) => values[i] <= x).Sum(), probabilities.Where((_, i) => values[i] > x).Sum());

    internal override double LogDensity(double x) => double.NegativeInfinity;

    internal override double Slope(double z) => 0;

    internal override Node Transform(Node z)
    {
        return Among(0, values.Length - 1);

        Node Among(int first, int last) => (first + last) / 2 is var middle && first < last
            ? Node.Apply(Operation.IfLess, steps[middle], z, Among(middle + 1, last), Among(first, middle))
            : values[first];
    }

    private protected override Distribution Within(double lower, double upper) =>
        values.Zip(probabilities).Where(one => one.First >= lower && one.First <= upper).ToArray() is [_, ..] kept
            ? InProportion(kept)
            : throw new InputException($"No value lies from {lower.Show()} to {upper.Show()}.", nameof(lower));

    private protected override Distribution WithZero(double probability) =>
        InProportion(values.Zip(probabilities, (x, p) => (x, p * (1 - probability))).Append((0, probability)));
}
