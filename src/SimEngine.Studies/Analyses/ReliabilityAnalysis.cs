using System.Text.Json.Nodes;
using SimEngine.Studies.Results;

namespace SimEngine.Studies.Analyses;

/// <summary>An analysis that solves the study's problem, on the model or on a surface fitted to it.</summary>
internal abstract class ReliabilityAnalysis<TResult>(
    string method, string name, Problem problem, SurfaceSettings? surrogate)
    : Analysis(method, name, surrogate)
    where TResult : ReliabilityResult
{
    protected Problem Problem => problem;

    public override Outcome Run(RunContext context)
    {
        ResponseSurface? surface = null;
        List<Table> tables = [];
        if (Surrogate is { } settings && !context.Surfaces.TryGetValue(settings, out surface))
        {
            surface = context.Surfaces[settings] = ResponseSurface.Fit(problem, settings, context.Options);
            tables.Add(SurfaceReport.Table(surface));
        }

        TResult result = (surface?.Problem ?? problem).Solve(MethodOn(surface), context.Options);
        var figures = new JsonObject
        {
            ["failure_probability"] = Json.Number(result.FailureProbability),
            ["reliability"] = Json.Number(result.Reliability),
            ["beta"] = Json.Number(result.ReliabilityIndex),
            ["evaluations"] = result.Evaluations,
        };
        Report(result, surface, figures, tables);
        if (surface is not null)
        {
            figures["surrogate"] = SurfaceReport.Figures(surface);
        }

        return new Outcome(this, result, result.Caveats, figures, tables);
    }

    protected abstract IMethod<TResult> MethodOn(ResponseSurface? surface);

    /// <summary>Adds the method's own figures, for programs and for people.</summary>
    protected abstract void Report(TResult result, ResponseSurface? surface, JsonObject figures, List<Table> tables);
}
