using System.Diagnostics.CodeAnalysis;

namespace SimEngine.Pavement.Rutting;

/// <summary>
/// The lateral positions of the wheels, in standard deviations, with the logarithm of each one's share.
/// </summary>
internal sealed class Wander
{
    private Wander(int eachSide)
    {
        Positions = [.. Enumerable.Range(-eachSide, (2 * eachSide) + 1).Select(i => i / 10.0)];
        double logTotal = Math.Log(Positions.Sum(x => Math.Exp(-x * x / 2)));
        LogShares = Array.ConvertAll(Positions, x => (-x * x / 2) - logTotal);
    }

    public static Wander None { get; } = new(0);

    /// <summary>A normal distribution, out to four standard deviations.</summary>
    public static Wander Normal { get; } = new(40);

    /// <summary>Whether a standard deviation of the position is given, and is not simply 0.</summary>
    public static bool Occurs([NotNullWhen(true)] Expression? deviation) => deviation is not null
        && (deviation.Decide(mean => mean != 0)
            || Expression.VariablesOf(deviation).Any(variable => variable.IsRandom));

    public int Count => Positions.Length;

    public double[] Positions { get; }

    public double[] LogShares { get; }
}
