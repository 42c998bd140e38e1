using SimEngine.Studies.Files;
using SimEngine.Studies.Schema;

namespace SimEngine.Studies.Model;

/// <summary>
/// A distribution as study files know it. It is given by its moments, by its own parameters, or in either way.
/// </summary>
internal sealed record DistributionEntry(string Word, string Help) : IKind
{
    public static Key Mean { get; } = Key.Number("mean", "The mean, before any truncation.");

    public static Key[] MomentKeys { get; } =
    [
        Mean,
        Key.Number("sd", "The standard deviation, in place of cv; 0 makes a constant."),
        Key.Fraction("cv", "The standard deviation over the size of the mean, as 25% or 0.25, in place of sd."),
    ];

    public static Key Observations { get; } = Key.Number(
        "observations", "How many measurements its parameters rest on, for the method parameter-uncertainty.");

    /// <summary>The keys that change any distribution, whether it is stated or fitted.</summary>
    public static Key[] ModifierKeys { get; } =
    [
        Key.Number("lower", "Truncates the distribution below this value."),
        Key.Number("upper", "Truncates the distribution above this value."),
        Key.Fraction("probability_of_zero", "How often it is 0 and not drawn at all, as 90% or 0.9."),
    ];

    /// <summary>Makes it from its keys, its mean and its standard deviation; null if it cannot be given so.</summary>
    public Func<Fields, double, double, Distribution>? ByMoments { get; init; }

    /// <summary>Makes it from its own parameters; null if it cannot be given so.</summary>
    public Func<Fields, Distribution>? ByParameters { get; init; }

    /// <summary>The keys that <see cref="ByParameters"/> needs, and that may not stand beside the moments.</summary>
    public Key[] OwnKeys { get; init; } = [];

    /// <summary>The keys that go with either way.</summary>
    public Key[] SharedKeys { get; init; } = [];

    public IEnumerable<Key> Keys
    {
        get
        {
            Key[] ways = ByMoments is null
                ? Array.ConvertAll(OwnKeys, key => key with { IsRequired = true })
                : [.. MomentKeys, .. OwnKeys];

            // Where lower and upper are its own ends, they truncate nothing.
            return ways.Concat(SharedKeys).Concat(ModifierKeys).DistinctBy(key => key.Name).Select(OrFormula)
                .Append(Observations);

            static Key OrFormula(Key key) =>
                key.Definition == "parameters" ? key : key with { Definition = "parameter" };
        }
    }
}
