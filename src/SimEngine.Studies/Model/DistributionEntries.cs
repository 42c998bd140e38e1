using SimEngine.Studies.Files;
using SimEngine.Studies.Schema;

namespace SimEngine.Studies.Model;

/// <summary>The distributions of study files. Their keys, schema and help all come from here.</summary>
internal static class DistributionEntries
{
    private static readonly Key
        Shape = Key.Number("shape", "The shape parameter, which goes with scale."),
        Scale = Key.Number("scale", "The scale parameter, in place of the mean and the spread."),
        Least = Key.Number("lower", "The least value."),
        Greatest = Key.Number("upper", "The greatest value."),
        Threshold = Key.Number("location", "The least possible value; the default is 0.");

    public static IReadOnlyList<DistributionEntry> All { get; } =
    [
        new("normal", "The normal distribution, by its mean with sd or cv.")
        {
            ByMoments = (_, mean, sd) => Normal.FromMoments(mean, sd),
        },
        new("lognormal", "The lognormal distribution, by its mean with sd or cv, or by log_mean and log_sd.")
        {
            OwnKeys =
            [
                Key.Number("log_mean", "The mean of the natural logarithm."),
                Key.Number("log_sd", "The standard deviation of the natural logarithm."),
            ],
            SharedKeys = [Threshold],
            ByMoments = (f, mean, sd) => Lognormal.FromMoments(mean, sd, Location(f)),
            ByParameters = f => Lognormal.FromParameters(f["log_mean"].AsNumber(), f["log_sd"].AsNumber(), Location(f)),
        },
        new("weibull", "The Weibull distribution of minima, by its mean with sd or cv, or by shape and scale.")
        {
            OwnKeys = [Shape, Scale],
            SharedKeys = [Threshold],
            ByMoments = (f, mean, sd) => Weibull.FromMoments(mean, sd, Location(f)),
            ByParameters = f => Weibull.FromParameters(f["shape"].AsNumber(), f["scale"].AsNumber(), Location(f)),
        },
        new("gev", "The generalized extreme value distribution: shape, with moments or location and scale.")
        {
            OwnKeys = [Key.Number("location", "The location parameter, which goes with scale."), Scale],
            SharedKeys =
            [
                Key.Number("shape", "The shape, positive for a heavy upper tail, and below 0.5 if the mean is given."),
            ],
            ByMoments = (f, mean, sd) => GeneralizedExtremeValue.FromMoments(mean, sd, f["shape"].AsNumber()),
            ByParameters = f => GeneralizedExtremeValue.FromParameters(
                f["location"].AsNumber(), f["scale"].AsNumber(), f["shape"].AsNumber()),
        },
        new("gumbel", "The Gumbel distribution of maxima, by its mean with sd or cv, or by location and scale.")
        {
            OwnKeys = [Key.Number("location", "The most likely value, which goes with scale."), Scale],
            ByMoments = (_, mean, sd) => Gumbel.FromMoments(mean, sd),
            ByParameters = f => Gumbel.FromParameters(f["location"].AsNumber(), f["scale"].AsNumber()),
        },
        new("gamma", "The gamma distribution, by its mean with sd or cv, or by shape and scale.")
        {
            OwnKeys = [Shape, Scale],
            ByMoments = (_, mean, sd) => Gamma.FromMoments(mean, sd),
            ByParameters = f => Gamma.FromParameters(f["shape"].AsNumber(), f["scale"].AsNumber()),
        },
        new("exponential", "The exponential distribution, by its mean.")
        {
            OwnKeys = [DistributionEntry.Mean],
            ByParameters = f => Exponential.FromMean(f["mean"].AsNumber()),
        },
        new("uniform", "The uniform distribution, between lower and upper.")
        {
            OwnKeys = [Least, Greatest],
            ByParameters = f => Uniform.Between(f["lower"].AsNumber(), f["upper"].AsNumber()),
        },
        new("triangular", "The triangular distribution, between lower and upper, with its peak at mode.")
        {
            OwnKeys = [Least, Key.Number("mode", "The most likely value, which may equal lower or upper."), Greatest],
            ByParameters = f => Triangular.FromParameters(
                f["lower"].AsNumber(), f["mode"].AsNumber(), f["upper"].AsNumber()),
        },
        new("beta", "The beta distribution between lower and upper, by its mean with sd or cv, or by alpha and beta.")
        {
            OwnKeys =
            [
                Key.Number("alpha", "The shape of the lower end, which goes with beta."),
                Key.Number("beta", "The shape of the upper end."),
            ],
            SharedKeys = [Least with { IsRequired = true }, Greatest with { IsRequired = true }],
            ByMoments = (f, mean, sd) => Beta.FromMoments(mean, sd, f["lower"].AsNumber(), f["upper"].AsNumber()),
            ByParameters = f => Beta.FromParameters(
                f["alpha"].AsNumber(), f["beta"].AsNumber(), f["lower"].AsNumber(), f["upper"].AsNumber()),
        },
        new("frechet", "The Fréchet distribution of maxima, by its mean with sd or cv, or by shape and scale.")
        {
            OwnKeys = [Shape, Scale],
            SharedKeys = [Threshold],
            ByMoments = (f, mean, sd) => Frechet.FromMoments(mean, sd, Location(f)),
            ByParameters = f => Frechet.FromParameters(f["shape"].AsNumber(), f["scale"].AsNumber(), Location(f)),
        },
        new("discrete", "A variable that takes only some values, each with its probability.")
        {
            OwnKeys =
            [
                new("values", "parameters", "The values that it can take."),
                new("probabilities", "parameters", "The probability of each, as 25% or 0.25. They add up to 1."),
            ],
            ByParameters = f => Discrete.Of(
                [.. f["values"].AsList().Select(value => value.AsNumber())],
                [.. f["probabilities"].AsList().Select(probability => probability.AsFraction())]),
        },
    ];

    private static double Location(Fields fields) => fields.Find("location")?.AsNumber() ?? 0;
}
