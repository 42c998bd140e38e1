using System.Text.Json.Nodes;
using SimEngine.Studies.Results;
using SimEngine.Studies.Surrogates;

namespace SimEngine.Studies.Analyses;

/// <summary>
/// An analysis that solves the study's problem, and each mode of a system, on the model or on surfaces.
/// </summary>
internal abstract class ReliabilityAnalysis<TResult>(string method, string name, Problem problem, Surrogate? surrogate)
    : Analysis(method, name, surrogate)
    where TResult : ReliabilityResult
{
    public override bool GivesReliability => true;

    protected Problem Problem => problem;

    // A mode without an answer is marked, but the system's answer does not rest on it.
    protected override Outcome Run(RunContext context)
    {
        if (problem.System is not { } system)
        {
            return Solve(problem, context);
        }

        (string Name, Outcome Outcome)[] modes =
            [.. problem.Modes.Select(mode => (mode.Key, Attempt(context, () => Solve(mode.Value, context))))];
        Outcome whole = Solve(Surrogate is null ? problem : OnSurfaces(system, context), null, [], context);
        whole.Figures["modes"] = Json.Named(modes.Select(mode => (mode.Name, (JsonNode?)mode.Outcome.ToJson())));
        return whole with
        {
            Modes = modes,
            Tables = [.. whole.Tables, .. modes.SelectMany(mode =>
                mode.Outcome.Tables.Select(table => table with { Title = $"{mode.Name} alone, {table.Title}" }))],
            Caveats = whole.Caveats.And(
                Caveats.Of(modes.SelectMany(mode => mode.Outcome.Caveats.At($"For {mode.Name} alone").Coded))),
        };
    }

    protected abstract IMethod<TResult> MethodOn(ResponseSurface? surface);

    /// <summary>Adds the method's own figures, for programs and for people.</summary>
    protected abstract void Report(TResult result, ResponseSurface? surface, JsonObject figures, List<Table> tables);

    private Outcome Solve(Problem part, RunContext context)
    {
        List<Table> tables = [];
        ResponseSurface? surface = Surrogate is null ? null : SurfaceOf(part, tables, context);
        return Solve(surface?.Problem ?? part, surface, tables, context);
    }

    private Outcome Solve(Problem solved, ResponseSurface? surface, List<Table> tables, RunContext context)
    {
        TResult result = solved.Solve(MethodOn(surface), context.Options);
        JsonObject figures = Json.Reliability(result);
        Report(result, surface, figures, tables);
        if (surface is not null)
        {
            figures["surrogate"] = SurfaceReport.Figures(surface);
        }

        return new Outcome(this, result, result.Caveats, figures, tables) { Problem = solved, Surface = surface };
    }

    // One quadratic cannot follow the kinks between modes, so each mode has its own.
    private Problem OnSurfaces(FailureSystem system, RunContext context)
    {
        (string Name, Problem Fitted)[] modes =
            [.. problem.Modes.Select(mode => (mode.Key, SurfaceOf(mode.Value, [], context).Problem))];
        return new Problem(
            new FailureSystem([.. modes.Select(mode => (mode.Name, mode.Fitted.Failure))], system.IsSeries),
            problem.Inputs,
            Caveats.None.RejectIf(
                modes.Any(mode => !mode.Fitted.Caveats.IsSound),
                Codes.PoorSurface,
                "The surface of a mode cannot be trusted."));
    }

    private ResponseSurface SurfaceOf(Problem part, List<Table> tables, RunContext context)
    {
        if (!context.Surfaces.TryGetValue((part, Surrogate!), out ResponseSurface? surface))
        {
            surface = context.Surfaces[(part, Surrogate!)] = Surrogate!.Loaded ?? ResponseSurface.Fit(
                part, Surrogate.Settings, context.Options);
            tables.Add(SurfaceReport.Table(surface));
            if (Surrogate.SaveTo is { } path && context.Options.Ranks is null or { Rank: 0 })
            {
                SurfaceFile.Write(path, surface);
            }
        }

        return surface;
    }
}
