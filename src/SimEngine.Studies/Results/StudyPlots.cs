using SimEngine.Studies.Views;

namespace SimEngine.Studies.Results;

/// <summary>The plots of a study's failure condition and surfaces.</summary>
internal sealed class StudyPlots(StudyResult result)
{
    /// <summary>The most modes of a system that have plots of their own.</summary>
    public const int MostModes = 6;

    private readonly HashSet<ResponseSurface> shown = [];

    public IEnumerable<Plot> Overview() => [.. Methods(), .. result.Responses.SelectMany(Response)];

    /// <summary>An analysis's own plots, and those of the surfaces that no earlier one has shown.</summary>
    public IEnumerable<Plot> Of(AnalysisResult analysis)
    {
        IEnumerable<ResponseSurface> surfaces = analysis.WithModes.Take(1 + MostModes)
            .Select(one => (one as ReliabilityOutcome)?.UsedSurface)
            .OfType<ResponseSurface>();
        return [.. analysis.Draw(), .. surfaces.Where(shown.Add).Select(AgainstModel)];
    }

    private IEnumerable<Plot> Methods()
    {
        var rows = Array.FindAll(
            Summary.Comparable(result.Analyses), row => row.Item.Result?.FailureProbability is not null);
        var scale = new ReliabilityScale(rows.Select(row => row.Item.Result));
        if (rows.Length > 1)
        {
            yield return new(
                "methods",
                "The methods side by side. A simulation has its 95% interval, unless that is narrower than its marker.",
                scale.Axis,
                PlotAxis.OfNames,
                [new("Result", Mark.Points, [.. rows.Select(Marker)])]);
        }

        Datum Marker((int Index, AnalysisResult Item) row, int place)
        {
            Datum upright = scale.At(place, row.Item.Result);
            string name = row.Item.NumberedLabel(row.Index) + row.Item.Mark;
            return new(upright.Y, upright.X) { XRange = upright.YRange, Name = name };
        }
    }

    private IEnumerable<Plot> Response(ResponseSamples response)
    {
        var (mode, target, statistics, isOfSurface) = response;
        AnalysisResult[] analyses = Summary.OfMode(result.Analyses, mode?.Name);
        AnalysisResult? best = Summary.Ranked(analyses).FirstOrDefault(one => one.IsSound && one is not IAssumesSpread);
        IEnumerable<AssumedNormal?> curves =
            analyses.OfType<IAssumesSpread>().Select(one => one.CurveAgainst(target.Limit));
        string undefined =
            statistics.Undefined > 0 ? $", without {statistics.Undefined.Show()} that are undefined" : "";
        var axis = new PlotAxis(result.Study.LabelOf(target));
        var plots = new ResponsePlots(axis, statistics.Count, statistics.Quantile, target.Limit)
        {
            FailsAbove = target.FailsAbove,
            Source = (isOfSurface ? "the response surface" : "the model") + undefined,
            Assumed = target.FailsAbove ? curves.FirstOrDefault(curve => curve is not null) : null,
            Answer = best is null ? null : new PlotSeries(best.Kind.Label, Mark.Points, [AtLimit(best.Result!)]),
        };
        return mode is var (index, name)
            ? plots.Both($"-mode-{index + 1}").Select(plot => plot with { Caption = $"{name}: {plot.Caption}" })
            : plots.Both();

        Datum AtLimit(ReliabilityResult answer) =>
            new(target.Limit, answer.FailureProbability!.Value, (answer as SimulationResult)?.ConfidenceInterval);
    }

    private Plot AgainstModel(ResponseSurface surface)
    {
        (double Model, double Surface)[] pairs = surface.Validation.FirstPairs;
        double[] rising = [.. pairs.Select(pair => pair.Model).Order()];
        string name = result.Study.LabelOf(surface.Target);
        return new(
            "surface",
            $"The response surface against the model, at {pairs.Length} points that the fit never saw.",
            new($"By the model: {name}"),
            new($"By the surface: {name}"),
            [
                new("Validation points", Mark.Points, [.. pairs.Select(pair => new Datum(pair.Model, pair.Surface))]),
                new("Equality", Mark.Line, [.. PlotSeries.Thinned(rising, most: 2).Select(x => new Datum(x, x))]),
            ]);
    }
}
