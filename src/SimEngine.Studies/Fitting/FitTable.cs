using SimEngine.Studies.Views;

namespace SimEngine.Studies.Fitting;

/// <summary>The fits of one series, side by side.</summary>
internal static class FitTable
{
    public static ResultTable Of(FittedSeries series)
    {
        string[] headers =
        [
            "Distribution", "Parameters ± standard error", "Mean", "SD", "Log-likelihood", "AIC less best", "A² (p)",
            "KS (p)", "Chi-square (p)",
        ];
        Range shown = series.Fits.Any(fit => fit.ChiSquare is not null) ? .. : ..^1;
        string censored = series.Censored > 0 ? $", {series.Censored.Show()} of them censored" : "";
        string notes = string.Join('\n', Notes(series).OfType<string>());
        return new(
            $"{series.Label}: {series.Count.Show()} observations{censored}",
            headers[shown],
            [.. series.Fits.Select(fit => Row(fit, series.Ranking.Fits[0].Aic)[shown])],
            notes == "" ? null : notes);
    }

    private static string[] Row(FitFigures fit, double leastAic) =>
    [
        fit.Distribution,
        string.Join(", ", fit.Fit.Parameters.Select(pair => $"{pair.Key} {Cell.Estimate(pair.Value)}")),
        Cell.Figure(fit.Mean, 5),
        Cell.Figure(fit.Sd, 4),
        Cell.Decimals(fit.LogLikelihood, 2),
        Cell.Decimals(fit.Aic - leastAic, 1),
        Show(fit.AndersonDarling),
        Show(fit.KolmogorovSmirnov),
        Show(fit.ChiSquare),
    ];

    private static IEnumerable<string?> Notes(FittedSeries series)
    {
        var ofFits = from fit in series.Fits from text in fit.Fit.Warnings select (fit.Distribution, Text: text);
        var ofTests =
            from fit in series.Fits where fit.Test.Note != null select (fit.Distribution, Text: fit.Test.Note);
        return
        [
            .. from note in ofFits.Concat(ofTests)
               group note.Distribution by note.Text into families
               select $"{Wording.List(families)}: {families.Key}",
            .. series.Failures,
            series.TieAdvice is null ? null : $"{series.TieAdvice} Try them too.",
            series.Rows?.Summary,
        ];
    }

    private static string Show(FitTest? test) =>
        test is var (statistic, p) ? $"{Cell.Figure(statistic, 3)} ({Cell.Decimals(p, 3)})" : Cell.None;
}
