using SimEngine.Kernels.Graph;
using SimEngine.Pavement;
using SimEngine.Studies.Results;
using SimEngine.Surfaces;

namespace SimEngine.Studies.Plots;

/// <summary>The plots of a study's failure condition. They never cost a new run of a user's program.</summary>
internal sealed class StudyPlots(StudyOutcome result)
{
    // What a plot may spend on samples of its own, by the model's estimated cost and not by a clock.
    private const double Nanoseconds = 5e8;
    private const int MostModes = 6;

    private readonly RunOptions options = result.Options with { Ranks = null, Progress = null, Device = Device.Cpu };
    private readonly HashSet<ResponseSurface> shown = [];

    public IEnumerable<Plot> Overview()
    {
        var rows = result.Outcomes.Index()
            .Where(row => row.Item.Analysis.GivesReliability && row.Item.Result?.FailureProbability is not null)
            .ToArray();
        if (rows.Length > 1)
        {
            var scale = new ReliabilityScale(rows.Select(row => row.Item.Result));
            yield return new(
                "methods",
                "The methods side by side. A simulation has its 95% interval, unless that is narrower than its marker.",
                scale.Axis, PlotAxis.OfNames,
            [
                new("Result", Mark.Points, [.. rows.Select((row, i) => (Row: row, At: scale.At(i, row.Item.Result)))
                    .Select(one =>
                    new Datum(one.At.Y, one.At.X)
                    {
                        XRange = one.At.YRange, Name = Summary.Label(one.Row.Item, one.Row.Index) + one.Row.Item.Mark,
                    })]),
            ]);
        }

        if (result.Study.Problem is { } problem && rows.Length > 0)
        {
            foreach (Plot plot in problem.Modes.Count == 0
                ? Response(problem, [.. rows.Select(row => row.Item)], "")
                : problem.Modes.Take(MostModes).SelectMany((mode, i) => Response(
                        mode.Value,
                        [.. rows.SelectMany(row => row.Item.Modes).Where(m => m.Name == mode.Key)
                            .Select(m => m.Outcome)],
                        $"-mode-{i + 1}")
                    .Select(plot => plot with { Caption = $"{mode.Key}: {plot.Caption}" })))
            {
                yield return plot;
            }
        }
    }

    public IEnumerable<Plot> Of(Outcome outcome) =>
    [
        .. outcome.Plots,
        .. outcome.Result switch
        {
            FormResult form => Importance(form),
            SormResult sorm => Importance(sorm.Form),
            FosmResult fosm =>
                [Plot.OfShares("variance", "Each variable's share of the margin's variance.", "the variance",
                    Named(fosm.VarianceShares))],
            MonteCarloResult simulation => Convergence(outcome.Problem!, simulation),
            AutoResult auto => auto.Steps.Where(step => step.Role == AutoRole.Answer).Select(step => step.Result)
                .OfType<MonteCarloResult>().SelectMany(simulation => Convergence(outcome.Problem!, simulation)),
            _ => [],
        },
        .. outcome.Modes.Take(MostModes).Select(mode => mode.Outcome).Prepend(outcome)
            .Select(one => one.Surface ?? (one.Result as CorrectedResult)?.Surface).OfType<ResponseSurface>()
            .Where(shown.Add).Select(AgainstModel),
    ];

    private static IEnumerable<(string, double)> Named(IReadOnlyDictionary<Variable, double> shares) =>
        shares.Where(share => share.Key.IsRandom).Select(share => (share.Key.Name, share.Value));

    private static IEnumerable<Plot> Importance(FormResult form) =>
        [Plot.OfShares(
            "importance", "Each variable's importance at the design point.", "the importance", Named(form.Importance))];

    private static Tape TapeOf(Problem problem) => problem.Inputs.InStandardSpace(problem.Failure.Margin);

    // A program's answers for the first samples of a finished simulation are known already.
    private long Affordable(Problem problem, MonteCarloResult? drawn) =>
        options.Cancellation.IsCancellationRequested ? 0
        : TapeOf(problem) is { MayBeCostly: false } tape ? (long)(Nanoseconds / tape.Nanoseconds)
        : drawn?.Samples ?? 0;

    // The first n samples of a simulation are themselves the simulation of n samples.
    private IEnumerable<Plot> Convergence(Problem problem, MonteCarloResult whole)
    {
        List<MonteCarloResult> parts = [whole];
        for (long n = Math.Min(whole.Samples / 2, Affordable(problem, whole) / 2); n >= 20; n /= 2)
        {
            if (Simulate(problem, n) is not { } part)
            {
                break;
            }

            parts.Insert(0, part);
            if (Math.Min(part.Failures, n - part.Failures) < 10 || parts.Count > 12)
            {
                break;
            }
        }

        var scale = new ReliabilityScale([whole]);
        return parts.Count < 3 ? [] :
        [
            new("convergence", "The estimate and its 95% interval as samples are added.", new("Samples", true),
                scale.Axis,
                [new("Monte Carlo", Mark.Line, [.. parts.Select(part => scale.At(part.Samples, part))])]),
        ];
    }

    private IEnumerable<Plot> Response(Problem problem, Outcome[] outcomes, string suffix)
    {
        var target = new SurfaceTarget(problem, logarithmic: false);
        MonteCarloResult[] simulations = [.. outcomes.Where(outcome => outcome.Surface is null)
            .Select(outcome => outcome.Result).OfType<MonteCarloResult>().OrderByDescending(one => one.Samples)];
        SampleStatistics? statistics = simulations.SelectMany(one => one.Statistics)
            .FirstOrDefault(pair => pair.Key.Node == target.Response.Node).Value;
        statistics ??= Draw(problem, target.Response, simulations.FirstOrDefault());

        string source = statistics is null ? "the response surface" : "the model";
        statistics ??= outcomes.Select(outcome => outcome.Surface)
            .FirstOrDefault(one =>
                one is { Settings.Adaptive: false } && one.Target.Response.Node == target.Response.Node) is { } surface
            ? Draw(surface.Problem, surface.Response, null)
            : null;
        if (statistics is null)
        {
            return [];
        }

        long undefined = statistics.Undefined;
        return new DistressPlots(new(NameOf(target)), statistics.Count, statistics.Quantile, target.Limit)
        {
            FailsAbove = target.FailsAbove,
            Source = source + (undefined > 0 ? $", without {undefined.Show()} that are undefined" : ""),
            ClosedForm = outcomes.Select(outcome => outcome.Result).OfType<PavementMeResult>().FirstOrDefault(
                one => target.FailsAbove && Math.Abs((one.Limit / target.Limit) - 1) < 1e-9)?.ClosedForm,
            Answer = Summary.Ranked(outcomes).Where(one => one.Caveats.IsSound && one.Result is not PavementMeResult)
                .Select(best => new PlotSeries(best.Analysis.Label, Mark.Points, [AtLimit(best.Result!)]))
                .FirstOrDefault(),
        }.Both(suffix);

        Datum AtLimit(ReliabilityResult best) =>
            new(target.Limit, best.FailureProbability!.Value, (best as SimulationResult)?.ConfidenceInterval);
    }

    private SampleStatistics? Draw(Problem problem, Expression response, MonteCarloResult? drawn) =>
        Math.Min(Affordable(problem, drawn), 2_000_000) is > 0 and var most
            ? Simulate(problem, most < 10_000 ? most : most / 10_000 * 10_000, response)?.Statistics[response]
            : null;

    // Null if it would take a run of a program that the study did not make.
    private MonteCarloResult? Simulate(Problem problem, long samples, params Expression[] statistics)
    {
        try
        {
            return problem.Solve(new MonteCarlo { Samples = samples, Statistics = statistics }, options);
        }
        catch (AnalysisException)
        {
            return null;
        }
    }

    private Plot AgainstModel(ResponseSurface surface)
    {
        (double Model, double Surface)[] pairs = surface.Validation.FirstPairs;
        string name = NameOf(surface.Target);
        return new(
            "surface",
            $"The response surface against the model, at {pairs.Length} points that the fit never saw.",
            new($"By the model: {name}"),
            new($"By the surface: {name}"),
            [
                new("Validation points", Mark.Points, [.. pairs.Select(pair => new Datum(pair.Model, pair.Surface))]),
                new("Equality", Mark.Line, [.. pairs.Select(pair => pair.Model).Order()
                    .Where((_, i) => i == 0 || i == pairs.Length - 1).Select(x => new Datum(x, x))]),
            ]);
    }

    private string NameOf(SurfaceTarget target) =>
        result.Study.Model.Quantities.LastOrDefault(quantity => quantity.Value.Node == target.Response.Node)
            .Name is { } name
            ? result.Study.Model.Scope.LabelOf(name)
            : target.Description;
}
