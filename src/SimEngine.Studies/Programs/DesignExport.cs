using SimEngine.Studies.Files;
using SimEngine.Studies.Reading;
using SimEngine.Surfaces;

namespace SimEngine.Studies.Programs;

/// <summary>The work of <c>simengine export</c>: the points at which a person is to run a program.</summary>
internal static class DesignExport
{
    /// <summary>Writes each program's table, with the means and the points of every surface in the study.</summary>
    public static TableModel[] Write(string path)
    {
        using LoadedStudy study =
            StudyReader.Read(Document.Load(path), host: new ProgramHost { OnlyReads = true, Exports = true });
        TableModel[] tables = [.. study.Model.Programs.Tables];
        SurfaceSettings[] surfaces =
            [.. study.Analyses.Select(analysis => analysis.Surrogate?.Settings).OfType<SurfaceSettings>()];
        string? obstacle = tables.Length == 0 ? "It has no program with a 'table' to fill in"
            : surfaces.Length == 0 ? "No analysis has a surrogate; add one, such as {method: form, surrogate: ccd}"
            : surfaces.Any(surface => surface.Adaptive) ? "The points of an adaptive surface cannot be known beforehand"
            : tables.FirstOrDefault(table =>
                !table.Path.EndsWith(".csv", StringComparison.OrdinalIgnoreCase)) is { } other
                ? $"The table is written as CSV, so '{other.Path}' must end in .csv; it may be saved "
                    + "as a workbook later"
            : null;
        Problem problem = obstacle is null ? study.Problem! : throw new StudyException($"{path}: {obstacle}.");
        foreach (var (mode, settings) in problem.Modes.Values.DefaultIfEmpty(problem)
            .SelectMany(_ => surfaces, ValueTuple.Create))
        {
            var target = new SurfaceTarget(mode, settings.Logarithmic);
            double[] centre = new double[target.Inputs.Random.Count];
            target.Response.AtMeans();
            target.Evaluate(
                [target.Response],
                [.. settings.Design.About(centre), .. target.ValidationPoints(settings, centre, seed: 0)],
                new RunOptions());
        }

        Array.ForEach(tables, table => table.Export());
        return tables;
    }
}
