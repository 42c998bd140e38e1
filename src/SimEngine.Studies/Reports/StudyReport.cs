using SimEngine.Studies.Fitting;
using SimEngine.Studies.Plots;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Reports;

/// <summary>A study's report: the answer, the methods side by side, each analysis, and the study itself.</summary>
internal static class StudyReport
{
    private const int MostWithPlots = 50;

    public static Report Of(StudyOutcome result, string studyAsRun)
    {
        LoadedStudy study = result.Study;
        var plots = new StudyPlots(result);
        return new(
            study.Title ?? Path.GetFileName(study.Source.Place.File),
            [
                .. Summary.Ranked(result.Outcomes.Where(outcome => outcome.Analysis.GivesReliability)).Take(1)
                    .Select(best => Headline(best, study)),
                .. result.Outcomes.Where(outcome => outcome.Caveats.IsSound).SelectMany(outcome => outcome.Headlines),
            ],
            new([.. study.Warnings, .. Summary.Warnings(result)], result.IsSound),
            [
                new(null, Summary.Comparison(result) is { } comparison ? [comparison] : [], [.. plots.Overview()]),
                .. result.Outcomes.Select((outcome, i) => new Chapter(
                    Summary.Label(outcome, i) + outcome.Mark,
                    [.. outcome.Tables.Select(table => table with { Title = Sentence(table.Title) })],
                    [.. (i < MostWithPlots ? plots.Of(outcome) : [])
                        .Select(plot => plot with { Name = $"analysis-{i + 1}-{plot.Name}" })])),
                new(
                    "The study as it was run",
                    [.. Summary.Fits(study)],
                    [
                        .. study.Model.Pavement is { } pavement
                            ? [SectionPlot.Of(pavement.Section, pavement.Heaviest)]
                            : (Plot[])[],
                        .. study.Model.Fitted.Fits.SelectMany(fit => ProbabilityPlot.Of(fit.Value)
                            .Select(plot => plot with { X = new(study.Model.Scope.LabelOf(fit.Key)) })),
                    ],
                    studyAsRun),
            ],
            $"SimEngine {StudyOutcome.Version}, with the seed {result.Options.Seed}, on {result.Options.Device.Name}.");

        // A user's name keeps its case.
        string Sentence(string title) => title == "" || study.Model.Scope.Names.Contains(title.Split(' ')[0])
            ? title
            : Wording.Capital(title);
    }

    private static string Headline(Outcome best, LoadedStudy study)
    {
        ReliabilityResult result = best.Result!;
        string method = $"by {best.Analysis.Label}{(best.Caveats.Warnings.Count > 0 ? ", with a warning" : "")}";
        return !best.Caveats.IsSound ? $"No method gave a reliability to trust against failure by {study.Failure}."
            : result is SimulationResult { FailureProbability: 0 } none
                ? $"No sample failed by {study.Failure}, so the failure probability is below "
                    + $"{none.ConfidenceInterval.Upper.Show(3)}, {method}."
            : $"The reliability against failure by {study.Failure} is "
                + $"{Cell.Reliability(result, 1 + Wording.DecimalsFor(result.Reliability!.Value))}, {method}. "
                + $"The failure probability is {Cell.Probability(result.FailureProbability)}"
                + (result is SimulationResult ? $" (95% interval {Cell.Interval(result)})." : ".");
    }
}
