using System.Text.Json.Nodes;
using SimEngine.Studies.Files;
using SimEngine.Studies.Schema;

namespace SimEngine.Studies.Model;

/// <summary>Reads one entry of <c>variables</c>.</summary>
internal static class DistributionReader
{
    private const string Chooser = "distribution";

    private static readonly (string, DistributionEntry)[] Families =
        [.. DistributionEntries.All.Select(family => (family.Word, family))];

    /// <summary>The schema of a variable that states its distribution.</summary>
    public static JsonObject Schema() =>
        KindSchema.Of(Chooser, "The distribution, which decides what the other keys are.", DistributionEntries.All);

    /// <summary>The distribution, with its bounds and any probability of zero.</summary>
    /// <param name="entry">Its keys, with numbers for any formulas.</param>
    /// <param name="warn">Told of doubts.</param>
    /// <param name="alter">Gives another distribution in place of the stated one, before those are applied.</param>
    public static Distribution Read(
        YamlValue entry, Action<Warning> warn, Func<Distribution, Distribution>? alter = null)
    {
        if (entry is YamlScalar)
        {
            return new Constant(entry.AsNumber());
        }

        (DistributionEntry family, Fields fields) = entry.AsKind(Chooser, Families, kind => Names(kind.Keys));
        ObservationsOf(entry);
        Distribution stated =
            entry.Place.Blame(() => Untruncated(family, fields, warn), culprit => PlaceOf(culprit, fields));
        return Modified(alter?.Invoke(stated) ?? stated, fields);
    }

    /// <summary>The number of measurements that a stated distribution rests on, if that is given.</summary>
    public static long? ObservationsOf(YamlValue entry) =>
        entry.Find(DistributionEntry.Observations.Name)?.AsWhole(3, 1_000_000_000);

    public static Distribution Modified(Distribution whole, Fields fields) => fields.Place.Blame(
        () => whole
            .Truncate(
                fields.Find("lower")?.AsNumber() ?? double.NegativeInfinity,
                fields.Find("upper")?.AsNumber() ?? double.PositiveInfinity)
            .OrZero(fields.Find("probability_of_zero")?.AsFraction() ?? 0),
        culprit => PlaceOf(culprit, fields));

    private static Distribution Untruncated(DistributionEntry family, Fields fields, Action<Warning> warn)
    {
        string[] ownKeys = Names(family.OwnKeys);
        bool hasMoments = Names(DistributionEntry.MomentKeys).Any(fields.Has);
        if (family.ByMoments is null || (ownKeys.Any(fields.Has) && !hasMoments))
        {
            return family.ByParameters!(fields);
        }

        fields.Refuse(ownKeys, $"give either the mean with sd or cv, or {Wording.List(ownKeys)}");
        double mean = fields["mean"].AsNumber(), sd = StandardDeviation(fields, mean, warn);

        // A constant has no use for these, but a mistake in one is still a mistake.
        Array.ForEach(family.SharedKeys, key => fields.Find(key.Name)?.AsNumber());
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
        "probability" => "probability_of_zero",
        "logMean" => "log_mean",
        "logStandardDeviation" => "log_sd",
        _ => $"{parameter}",
    })?.Place;

    private static string[] Names(IEnumerable<Key> keys) => [.. keys.Select(key => key.Name)];
}
