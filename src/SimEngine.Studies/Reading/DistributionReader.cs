using SimEngine.Studies.Files;

namespace SimEngine.Studies.Reading;

/// <summary>Reads one entry of <c>variables</c>.</summary>
internal static class DistributionReader
{
    private static readonly string[] MomentKeys = ["mean", "sd", "cv"];

    private static readonly (string, Family)[] Families =
    [
        ("normal", new([], (_, mean, sd) => Normal.FromMoments(mean, sd), [], null)),
        ("lognormal", new(
            [], (_, mean, sd) => Lognormal.FromMoments(mean, sd),
            ["log_mean", "log_sd"], f => Lognormal.FromParameters(f["log_mean"].AsNumber(), f["log_sd"].AsNumber()))),
        ("weibull", new(
            ["location"], (f, mean, sd) => Weibull.FromMoments(mean, sd, f.Find("location")?.AsNumber() ?? 0),
            ["shape", "scale"], f => Weibull.FromParameters(
                f["shape"].AsNumber(), f["scale"].AsNumber(), f.Find("location")?.AsNumber() ?? 0))),
        ("gev", new(
            ["shape"], (f, mean, sd) => GeneralizedExtremeValue.FromMoments(mean, sd, f["shape"].AsNumber()),
            ["location", "scale"], f => GeneralizedExtremeValue.FromParameters(
                f["location"].AsNumber(), f["scale"].AsNumber(), f["shape"].AsNumber()))),
        ("gumbel", new(
            [], (_, mean, sd) => Gumbel.FromMoments(mean, sd),
            ["location", "scale"], f => Gumbel.FromParameters(f["location"].AsNumber(), f["scale"].AsNumber()))),
        ("gamma", new(
            [], (_, mean, sd) => Gamma.FromMoments(mean, sd),
            ["shape", "scale"], f => Gamma.FromParameters(f["shape"].AsNumber(), f["scale"].AsNumber()))),
        ("exponential", new([], null, ["mean"], f => Exponential.FromMean(f["mean"].AsNumber()))),
        ("uniform", new([], null, [], f => Uniform.Between(f["lower"].AsNumber(), f["upper"].AsNumber()))),
    ];

    public static Distribution Read(YamlValue entry, Action<Warning> warn)
    {
        if (entry is YamlScalar)
        {
            return new Constant(entry.AsNumber());
        }

        (Family family, Fields fields) = entry.AsKind("distribution", Families, KeysOf);
        return entry.Place.Blame(
            () => Truncated(Untruncated(family, fields, warn), fields), culprit => PlaceOf(culprit, fields));
    }

    public static Distribution Truncated(Distribution whole, Fields fields) => whole.Truncate(
        fields.Find("lower")?.AsNumber() ?? double.NegativeInfinity,
        fields.Find("upper")?.AsNumber() ?? double.PositiveInfinity);

    private static Distribution Untruncated(Family family, Fields fields, Action<Warning> warn)
    {
        if (family.ByMoments is null || (family.OwnKeys.Any(fields.Has) && !MomentKeys.Any(fields.Has)))
        {
            return family.ByParameters!(fields);
        }

        fields.Refuse(family.OwnKeys, $"give either the mean with sd or cv, or {Wording.List(family.OwnKeys)}");
        double mean = fields["mean"].AsNumber(), sd = StandardDeviation(fields, mean, warn);

        // A constant has no use for these, but a mistake in one is still a mistake.
        Array.ForEach(family.SharedKeys, key => fields.Find(key)?.AsNumber());
        return sd == 0 ? new Constant(mean) : family.ByMoments(fields, mean, sd);
    }

    private static double StandardDeviation(Fields fields, double mean, Action<Warning> warn)
    {
        if (fields.Find("cv") is not { } written)
        {
            double sd = (fields.Find("sd") ?? throw fields.Place.Error("The spread is missing; give sd or cv."))
                .AsNumber();
            return Require.That(sd >= 0, sd, "The standard deviation", "0 or more");
        }

        fields.Refuse(["sd"], "give the spread as sd or as cv, not both");
        double cv = written.AsFraction();
        Require.That(cv >= 0, cv, "The coefficient of variation", "0 or more");
        Require.That(mean != 0 || cv == 0, mean, "The mean", "other than 0 for a cv to give a spread; give sd instead");
        if (cv >= 3 && !written.AsText().EndsWith('%'))
        {
            warn(new(
                Codes.ImplausibleInput,
                $"{written.Place}: A cv of {cv.Show()} means {(100 * cv).Show()}%. For {cv.Show()} percent, write "
                + $"{cv.Show()}%."));
        }

        return cv * Math.Abs(mean);
    }

    private static Place? PlaceOf(object parameter, Fields fields) => fields.Find(parameter switch
    {
        "standardDeviation" or "variation" => fields.Has("sd") ? "sd" : "cv",
        "logMean" => "log_mean",
        "logStandardDeviation" => "log_sd",
        _ => $"{parameter}",
    })?.Place;

    private static string[] KeysOf(Family family) =>
        [.. family.ByMoments is null ? [] : MomentKeys, .. family.OwnKeys, .. family.SharedKeys, "lower", "upper"];

    /// <summary>
    /// The two ways to give a distribution. Shared keys go with either, and own keys only with the second.
    /// </summary>
    private sealed record Family(
        string[] SharedKeys, Func<Fields, double, double, Distribution>? ByMoments, string[] OwnKeys,
        Func<Fields, Distribution>? ByParameters);
}
