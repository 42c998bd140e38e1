using SimEngine.Studies.Programs;
using SimEngine.Studies.Runs;
using SimEngine.Surfaces;

namespace SimEngine.Studies;

/// <summary>A table of points at which a person is to run a program.</summary>
/// <param name="Program">The program's name in the study.</param>
/// <param name="Path">The file that was written.</param>
/// <param name="Points">Its number of rows.</param>
/// <param name="Outputs">The columns to fill in.</param>
public sealed record ExportedTable(string Program, string Path, int Points, IReadOnlyList<string> Outputs);

/// <summary>Writes the points at which a person is to run a study's programs.</summary>
internal static class DesignExport
{
    /// <summary>Writes each program's table, with the means and the points of every surface in the study.</summary>
    public static ExportedTable[] Write(LoadedStudy study)
    {
        TableModel[] tables = [.. study.Programs.Tables];
        SurfaceSettings[] surfaces =
            [.. study.Analyses.Select(analysis => analysis.Kind.Surrogate?.Settings).OfType<SurfaceSettings>()];
        if (Obstacle(tables, surfaces) is { } obstacle)
        {
            throw InputException.Final($"{study.File.Name}: {obstacle}.");
        }

        Problem problem = study.Model.Problem!;
        foreach (Problem mode in problem.Modes.Values.DefaultIfEmpty(problem))
        {
            Array.ForEach(surfaces, settings => AskForPoints(mode, settings));
        }

        Array.ForEach(tables, table => table.Export());
        return Array.ConvertAll(tables, table => new ExportedTable(table.Name, table.Path, table.Rows, table.Outputs));
    }

    private static string? Obstacle(TableModel[] tables, SurfaceSettings[] surfaces)
    {
        TableModel? other = Array.Find(tables, one => !one.Path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase));
        return tables.Length == 0 ? "It has no program with a 'table' to fill in"
            : surfaces.Length == 0 ? "No analysis has a surrogate; add one, such as {method: form, surrogate: ccd}"
            : surfaces.Any(surface => surface.Adaptive) ? "The points of an adaptive surface cannot be known beforehand"
            : other is null ? null
            : $"The table is written as CSV, so '{other.Path}' must end in .csv; it may be saved as a workbook later";
    }

    // The tables collect the points that they are asked for.
    private static void AskForPoints(Problem mode, SurfaceSettings settings)
    {
        var target = new SurfaceTarget(mode, settings.Logarithmic);
        double[] centre = new double[target.Inputs.Random.Count];
        double[][] points = [.. settings.Design.About(centre), .. target.ValidationPoints(settings, centre, seed: 0)];
        target.Response.AtMeans();
        target.Evaluate([target.Response], points, new RunOptions());
    }
}
