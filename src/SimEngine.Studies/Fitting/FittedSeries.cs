using System.Text.Json.Nodes;
using SimEngine.Studies.Results;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Fitting;

/// <summary>The tested fits of one series, and how they appear in results.</summary>
internal sealed record FittedSeries(
    Series Series, FitRanking Ranking, IReadOnlyDictionary<DistributionFit, GoodnessOfFit> Tests)
{
    // Fits this close in AIC cannot be told apart.
    private const double Tie = 2;

    /// <summary>The rows that it was fitted to, where the result does not give them elsewhere.</summary>
    public RowAccount? Rows { get; init; }

    /// <summary>
    /// The fit for a study: the first by AIC, unless it has a warning and one that ties with it has fewer.
    /// </summary>
    public DistributionFit? Best =>
        Tied.OrderBy(fit => (double.IsInfinity(fit.Distribution.StandardDeviation), fit.Warnings.Count))
            .FirstOrDefault();

    /// <summary>The others that the data cannot tell from it, in words; null if there are none.</summary>
    public string? Rivals => Tied.Count() > 1
        ? Wording.List(Tied.Where(fit => fit != Best).Select(fit => Wording.Word(fit.Family)), "or")
        : null;

    /// <summary>Why those matter.</summary>
    public string? TieAdvice => Rivals is null
        ? null
        : $"The {Wording.Word(Best!.Family)} is used, but the data cannot tell it from the {Rivals}. Their tails "
            + "differ, and so may a small failure probability, many times over.";

    private IEnumerable<DistributionFit> Tied => Ranking.Fits.Where(fit => fit.Aic < Ranking.Fits[0].Aic + Tie);

    public IEnumerable<string> Failures => Ranking.NotFitted.GroupBy(
        pair => pair.Value,
        (reason, families) => $"No {Wording.List(families.Select(f => Wording.Word(f.Key)), "or")} fit: {reason}");

    /// <summary>Doubts about the best fit, which is the one that goes into a study.</summary>
    public Caveats Caveats => Best is not { } best
        ? Caveats.None.Reject(Codes.NoAnswer, $"{Series.Label}: {string.Join(' ', Failures)}")
        : best.Caveats.And(Tests[best].Caveats).At(Name(best));

    /// <summary>Fits one family or all, and tests each or only the best.</summary>
    public static FittedSeries Of(Series series, DistributionFamily? only, RunOptions options, bool testsAll = true)
    {
        Dictionary<DistributionFit, GoodnessOfFit> tests = [];
        var fitted = new FittedSeries(
            series,
            new(series.Sample, only is { } family ? [family] : Enum.GetValues<DistributionFamily>(), options.Threads),
            tests);
        foreach (DistributionFit fit in fitted.Ranking.Fits)
        {
            tests[fit] = testsAll || fit == fitted.Best ? fit.Test(options) : new(null, null);
        }

        return fitted;
    }

    public JsonObject Figures() =>
        Rows is null ? FitFigures() : Json.Join(FitFigures(), new JsonObject { ["rows"] = Rows.Figures() });

    private JsonObject FitFigures() => new()
    {
        ["column"] = Series.Column,
        ["group"] = Series.Group,
        ["count"] = Series.Sample.Count,
        ["censored"] = Series.Sample.Censored,
        ["skipped"] = Series.Skipped,
        ["fits"] = Json.List(Ranking.Fits.Select(fit => Figures(fit, Tests[fit]))),
        ["chosen"] = Best is null ? null : Wording.Word(Best.Family),
        ["not_fitted"] = Json.List(Ranking.NotFitted.Select(
            pair => new JsonObject { ["distribution"] = Wording.Word(pair.Key), ["reason"] = pair.Value })),
    };

    public Table Table()
    {
        string[] notes =
        [
            .. Ranking.Fits.SelectMany(fit => fit.Warnings, (fit, warning) => (fit.Family, Text: warning))
                .Concat(Tests.Where(pair => pair.Value.Note is not null)
                    .Select(pair => (pair.Key.Family, Text: pair.Value.Note!)))
                .GroupBy(note => note.Text, (text, notes) =>
                    $"{Wording.List(notes.Select(note => Wording.Word(note.Family)))}: {text}"),
            .. Failures,
            .. TieAdvice is null ? [] : (string[])[$"{TieAdvice} Try them too."],
            .. Rows is null ? [] : (string[])[Rows.Summary],
        ];
        bool hasChiSquare = Tests.Values.Any(test => test.ChiSquare is not null);
        return new Table(
            $"{Series.Label}: {Series.Sample.Count.Show()} observations"
                + (Series.Sample.Censored > 0 ? $", {Series.Sample.Censored.Show()} of them censored" : ""),
            ["Distribution", "Parameters ± standard error", "Mean", "SD", "Log-likelihood", "AIC less best", "A² (p)",
                "KS (p)", .. hasChiSquare ? (string[])["Chi-square (p)"] : []],
            [.. Ranking.Fits.Select(fit => (string[])
            [
                Wording.Word(fit.Family),
                string.Join(", ", fit.Parameters.Select(pair => $"{pair.Key} {Cell.Estimate(pair.Value)}")),
                Cell.Figure(fit.Distribution.Mean, 5),
                Cell.Figure(fit.Distribution.StandardDeviation, 4),
                Cell.Decimals(fit.LogLikelihood, 2),
                Cell.Decimals(fit.Aic - Ranking.Fits[0].Aic, 1),
                Show(Tests[fit].AndersonDarling),
                Show(Tests[fit].KolmogorovSmirnov),
                .. hasChiSquare ? (string[])[Show(Tests[fit].ChiSquare)] : [],
            ])],
            notes.Length == 0 ? null : string.Join('\n', notes));
    }

    private static JsonObject Figures(DistributionFit fit, GoodnessOfFit test) => new()
    {
        ["distribution"] = Wording.Word(fit.Family),
        ["parameters"] = Json.Numbers(fit.Parameters.Select(pair => (pair.Key, pair.Value.Value))),
        ["standard_errors"] =
            Json.Named(fit.Parameters.Select(pair => (pair.Key, Json.Number(pair.Value.StandardError)))),
        ["log_likelihood"] = fit.LogLikelihood,
        ["aic"] = fit.Aic,
        ["mean"] = Json.Number(fit.Distribution.Mean),
        ["sd"] = Json.Number(fit.Distribution.StandardDeviation),
        ["anderson_darling"] = Figures(test.AndersonDarling),
        ["kolmogorov_smirnov"] = Figures(test.KolmogorovSmirnov),
        ["chi_square"] = Figures(test.ChiSquare),
        ["warnings"] = Json.Messages(NotesOn(fit, test)),
        ["warning_codes"] = Json.Codes(NotesOn(fit, test)),
    };

    public static JsonObject? Figures(FitTest? test) => test is var (statistic, p)
        ? new JsonObject { ["statistic"] = Json.Number(statistic), ["p_value"] = Json.Number(p) }
        : null;

    // Its p-values stand beside these, so a poor fit needs no sentence.
    private static IEnumerable<Warning> NotesOn(DistributionFit fit, GoodnessOfFit test) =>
        test.Note is null ? fit.CodedWarnings : fit.CodedWarnings.Append(new(Codes.UntestedFit, test.Note));

    private static string Show(FitTest? test) =>
        test is var (statistic, p) ? $"{Cell.Figure(statistic, 3)} ({Cell.Decimals(p, 3)})" : Cell.None;

    private string Name(DistributionFit fit) => $"{Series.Label}, {Wording.Word(fit.Family)}";
}
