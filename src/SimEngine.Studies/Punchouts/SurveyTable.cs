using SimEngine.Pavement;
using SimEngine.Studies.Files;
using SimEngine.Studies.Tables;

namespace SimEngine.Studies.Punchouts;

/// <summary>A table of punchout surveys.</summary>
internal sealed class SurveyTable(TableOptions options, string esals, string punchouts, Action<Warning> warn)
{
    public PunchoutCalibration Calibrate(long panels, double threshold, bool runningMaximum)
    {
        var table = DataTable.ReadMeasurements(options, [esals, punchouts], warn);
        double[] traffic = table.Numbers(esals);
        OrderedDictionary<PunchoutSurvey, Place> surveys = new(ReferenceEqualityComparer.Instance);
        long highest = 0;
        foreach (int row in table.CompleteRows([esals, punchouts], warn).OrderBy(row => traffic[row]))
        {
            long count = table.Whole(row, punchouts);
            if (count < highest)
            {
                string fall = $"The count falls from {highest} to {count}";
                warn(new(
                    FileCodes.DoubtfulRow,
                    runningMaximum
                    ? $"{table.PlaceOf(row, punchouts)}: {fall}, so it is taken as {highest}."
                    : throw table.PlaceOf(row, punchouts).Error(
                    $"{fall}, which a cumulative count cannot. Correct it, or add --running-maximum to take it as "
                    + $"{highest}, as after repairs.")));
            }

            highest = Math.Max(highest, count);
            surveys.Add(new PunchoutSurvey(traffic[row], highest), table.PlaceOf(row));
        }

        if (surveys.Count > 0 && surveys.Keys.Max(survey => survey.Esals) is < 1000 and var most)
        {
            warn(new(
                Codes.ImplausibleInput,
                $"{table.Place}: The traffic reaches only {most.Show()} ESALs. Give it in ESALs and not in millions, "
                + "or lambda will be a million times too large."));
        }

        return table.Place.Blame(
            () => PunchoutCalibration.Fit(surveys.Keys, panels, threshold),
            culprit => culprit is PunchoutSurvey survey ? surveys[survey] : null);
    }
}
