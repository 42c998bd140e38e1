using SimEngine.Studies.Analyses;
using SimEngine.Studies.Programs;
using SimEngine.Studies.Results;
using SimEngine.Surfaces;

namespace SimEngine.Studies.Runs;

/// <summary>Writes the points at which a person is to run a study's programs.</summary>
internal static class DesignExport
{
    /// <summary>Writes each program's table, with the points of every surface and of active learning.</summary>
    public static ExportedTable[] Write(LoadedStudy study)
    {
        TableModel[] tables = [.. study.Programs.Tables];
        SurfaceSettings[] surfaces =
            [.. study.Analyses.Select(analysis => analysis.Kind.Surrogate?.Settings).OfType<SurfaceSettings>()];
        Analysis? learning = study.Analyses.FirstOrDefault(analysis => analysis.Kind.AsksForRuns);
        if (Obstacle(tables, surfaces, learning is not null) is { } obstacle)
        {
            throw InputException.Final($"{study.File.Name}: {obstacle}.");
        }

        if (learning?.Attempt(new RunContext(study.Seeded(new()))) is Unanswered refusal)
        {
            throw InputException.Final($"{study.File.Name}: {refusal.Warnings[0]}");
        }

        Problem problem = study.Model.Problem
            ?? throw InputException.Final($"{study.File.Name}: It needs a failure condition, such as 'rut > 15'.");
        foreach (Problem mode in problem.Leaves)
        {
            Array.ForEach(surfaces, settings => AskForPoints(mode, settings));
        }

        return Array.ConvertAll(tables, table => table.Export());
    }

    private static string? Obstacle(TableModel[] tables, SurfaceSettings[] surfaces, bool learns)
    {
        TableModel? other = Array.Find(tables, one => !one.Path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase));
        return tables.Length == 0 ? "It has no program with a 'table' to fill in"
            : surfaces.Length == 0 && !learns
                ? "No analysis has a surrogate; add {method: form, surrogate: ccd}, or {method: active-learning} as an "
                    + "analysis of its own. Within a design or a sweep, it cannot give the first points"
            : surfaces.Any(surface => surface.Adaptive) ? "The points of an adaptive surface cannot be known beforehand"
            : other is null ? null
            : $"The table is written as CSV, so '{other.Path}' must end in .csv; it may be saved as a workbook later";
    }

    // The tables collect the points that they are asked for.
    private static void AskForPoints(Problem mode, SurfaceSettings settings)
    {
        var target = new SurfaceTarget(mode, settings.Logarithmic);
        double[] centre = new double[target.Inputs.Random.Count];
        double[][] points = [.. target.DesignPoints(settings), .. target.ValidationPoints(settings, centre, seed: 0)];
        target.Response.AtMeans();
        target.Evaluate([target.Response], points, new RunOptions());
    }
}
