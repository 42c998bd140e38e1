using MathNet.Numerics.Statistics;
using SimEngine.Kernels.Graph;

namespace SimEngine.Learning;

/// <summary>
/// An input of the model as Kriging sees it: in standard deviations from its mean, of its logarithm if that is much
/// less skewed. Models are simple in their inputs or in the logarithms, and seldom in the normal scores.
/// </summary>
/// <param name="Floor">The least value that a logarithm is taken of; null if none is taken.</param>
/// <param name="Centre">The mean.</param>
/// <param name="Scale">The standard deviation.</param>
internal sealed record Feature(double? Floor, double Centre, double Scale)
{
    /// <summary>From some usual values of the input, and some from far out in its tails.</summary>
    public static Feature Of(IEnumerable<double> usual, IEnumerable<double> extreme)
    {
        double[] values = [.. usual.Where(double.IsFinite)];
        double[] logarithms = Array.ConvertAll(values, Math.Log);
        double least = extreme.Concat(values).Where(double.IsFinite).DefaultIfEmpty().Min();
        bool isLogarithmic = least > 0 && Math.Abs(logarithms.Skewness()) < Math.Abs(values.Skewness()) / 3;
        var (mean, deviation) = (isLogarithmic ? logarithms : values).MeanStandardDeviation();
        return new(isLogarithmic ? least * 1e-3 : null, mean, deviation > 0 ? deviation : 1);
    }

    public Node Of(Node input)
    {
        Node seen = Floor is { } floor ? Node.Log(Node.Apply(Operation.Max, input, floor)) : input;
        return (seen - Centre) / Scale;
    }

    /// <summary>A value with no more digits than a person needs to type: to a hundredth of a deviation.</summary>
    public double Rounded(double value)
    {
        double step = (Floor is null ? Scale : Scale * value) / 100;
        int digits = 1 + (int)(Math.Floor(Math.Log10(Math.Abs(value))) - Math.Floor(Math.Log10(step)));
        return Wording.ReadNumber(value.Show(Math.Clamp(digits, 3, 15))) ?? value;
    }
}
