using SimEngine.Kernels.Graph;
using SimEngine.Pavement.Roads;

namespace SimEngine.Pavement;

/// <summary>Which seasons and which loads do a road's damage, with the variables at their means.</summary>
/// <remarks>
/// A share is how much the distress grows with a little more of that traffic, over its growth with a little more of
/// all. For Miner's sum, that is exactly its part of the sum.
/// </remarks>
public sealed class DamageShares
{
    private const double Step = 1e-3;

    private DamageShares(double value, (string, double)[] seasons, (AxleGroup, double)[] loads) =>
        (Value, Seasons, Loads) = (value, seasons, loads);

    /// <summary>The distress itself.</summary>
    public double Value { get; }

    /// <summary>The share of each season, in their order. They are NaN if the traffic does no damage.</summary>
    public IReadOnlyList<(string Season, double Share)> Seasons { get; }

    /// <summary>The share of each axle group, likewise.</summary>
    public IReadOnlyList<(AxleGroup Group, double Share)> Loads { get; }

    /// <summary>What to know before using the shares.</summary>
    public IReadOnlyList<Warning> Warnings { get; private init; } = [];

    /// <summary>
    /// The shares in a distress of a <see cref="Road"/>, or in any quantity that is computed from one.
    /// </summary>
    /// <exception cref="InputException">The quantity is not computed from a road.</exception>
    public static DamageShares Of(Expression distress)
    {
        Tape tape = Expression.WithMeans(new Tape([distress.Node]));
        var seasons = Dial.In<SeasonDial>(tape).OrderBy(one => one.Dial.Index).ToArray();
        var loads = Dial.In<LoadDial>(tape).OrderBy(one => one.Dial.Index).ToArray();
        if (seasons.Length == 0)
        {
            throw new InputException("The quantity does not depend on the seasons and loads of a road.");
        }

        // Each dial is multiplied by an input of its own.
        int[] dials = [.. seasons.Select(one => one.Position), .. loads.Select(one => one.Position)];
        var turned = new Interpreter(new Tape(tape.Rewrite((position, operands) =>
        {
            Node node = tape[position].With(operands);
            return Array.IndexOf(dials, position) is >= 0 and var input ? node * Node.Input(input) : node;
        })));
        double[][] more = turned.Evaluate(Points(1 + Step)), less = turned.Evaluate(Points(1 - Step));
        double[] growth = [.. more.Zip(less, (above, below) => above[0] - below[0])];
        double value = distress.AtMeans();
        double[] ofSeasons = Shares(growth[..seasons.Length]), ofLoads = Shares(growth[seasons.Length..]);
        IEnumerable<(string, double)> byName = seasons.Zip(ofSeasons)
            .GroupBy(pair => pair.First.Dial.Name, (name, parts) => (name, parts.Sum(part => part.Second)));
        return new(value, [.. byName], [.. loads.Select(load => load.Dial.Group).Zip(ofLoads)])
        {
            Warnings = [.. distress.Node.Notes.OfType<Doubt>().Select(doubt => doubt.Warning).Distinct()],
        };

        // A quantity that more of all the traffic does not change, such as a life, leaves only rounding to share.
        double[] Shares(double[] parts)
        {
            double total = Math.Abs(parts.Sum()) > Step * Step * Math.Abs(value) ? parts.Sum() : double.NaN;
            return Array.ConvertAll(parts, part => part / total);
        }

        double[][] Points(double factor) =>
            [.. dials.Select(chosen => Array.ConvertAll(dials, dial => dial == chosen ? factor : 1))];
    }

    /// <summary>Whether a quantity is computed from a road's seasons and loads.</summary>
    internal static bool Exist(Expression quantity) => Dial.In<SeasonDial>(new Tape([quantity.Node])).Length > 0;

    /// <summary>The note on a distress whose shares need a warning.</summary>
    internal sealed record Doubt(Warning Warning);
}
