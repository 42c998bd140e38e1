using SimEngine.Pavement.Deflections;
using SimEngine.Studies.Pavements.Deflections;
using SimEngine.Studies.Reports;

namespace SimEngine.Studies;

/// <summary>A falling-weight deflectometer survey to find the layers' moduli and the uniform sections of.</summary>
/// <param name="Survey">The file that describes the layers and names the table of deflections.</param>
public sealed record BackcalculationRequest(InputText Survey)
{
    /// <summary>Fits every basin, and gives each section's lines for a study.</summary>
    /// <param name="options">The threads, the progress and the cancellation.</param>
    /// <param name="onWarning">Told of each doubt about the files as it arises. The answer has those too.</param>
    /// <exception cref="InputException">A file has a mistake. The message gives its line.</exception>
    public Answer Run(RunOptions? options = null, Action<Warning>? onWarning = null)
    {
        var inquiry = new Inquiry(onWarning);
        var (file, rows) = Read(inquiry);
        return inquiry.Attempt(() =>
        {
            BasinFit?[] fits =
                Backcalculation.Fit(file.Layout, [.. rows.All.Select(row => row.Basin)], options ?? new());
            BasinFigures[] basins = [.. rows.All.Zip(fits, (row, fit) => new BasinFigures(file, row, fit))];
            return new SurveyAnswer(file, basins, rows.HasPositions);
        });
    }

    internal (SurveyFile File, SurveyRows Rows) Read(Inquiry inquiry)
    {
        Survey.Warnings.ToList().ForEach(inquiry.Warn);
        var file = new SurveyFile(Survey);
        return (file, new SurveyRows(file, inquiry.Watch(file.Table), inquiry.Warn));
    }
}
