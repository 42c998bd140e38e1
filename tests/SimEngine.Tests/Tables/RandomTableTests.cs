using System.Text.RegularExpressions;
using SimEngine.Studies.Tables;
using Xunit.Abstractions;

namespace SimEngine.Tests.Tables;

/// <summary>Measures how often rows are misjudged. SIMENGINE_EFFORT multiplies the number of tables.</summary>
public sealed class RandomTableTests(ITestOutputHelper output) : Scratch
{
    private static readonly int Tables =
        400 * (int)Number(Environment.GetEnvironmentVariable("SIMENGINE_EFFORT") ?? "1");

    [Fact]
    public void No_data_are_lost_and_summaries_are_left_out_or_named()
    {
        Outcome[] outcomes = [.. Enumerable.Range(0, Tables).Select(Judge)];
        foreach (var kind in outcomes.GroupBy(outcome => outcome.Table.Labels).OrderBy(kind => kind.Key))
        {
            output.WriteLine(
                $"{kind.Key}: {kind.Count()} tables, {kind.Count(one => one.Lost > 0)} lose data and "
                + $"{kind.Count(one => one.DataNamed > 0)} name data. "
                + $"Of {kind.Sum(one => one.Table.SummaryLines.Count)} summaries, "
                + $"{kind.Sum(one => one.Named)} are kept and named, {kind.Sum(one => one.Silent)} unnamed.");
        }

        Assert.Empty(outcomes.Where(outcome => outcome.Lost > 0).Select(outcome => outcome.Table.Text));
        Assert.Empty(outcomes.Where(one => one.Silent > 0 && !one.Table.HidesSummaries).Select(one => one.Table.Text));
    }

    // The lines that a warning names: its own, and any list such as "lines 4 to 6 and 9".
    private static IEnumerable<long> LinesIn(Warning warning) =>
        Regex.Matches(warning.Message, @"(?<=lines? [0-9, andto]*)\b(?<first>[0-9]+)( to (?<last>[0-9]+))?")
            .SelectMany(range =>
            {
                int first = (int)Number(range.Groups["first"].Value);
                int last = range.Groups["last"].Success ? (int)Number(range.Groups["last"].Value) : first;
                return Enumerable.Range(first, last - first + 1).Select(line => (long)line);
            });

    private Outcome Judge(int seed)
    {
        var made = new RandomTable(seed);
        List<Warning> warnings = [];
        var table = DataTable.ReadMeasurements(new(Write("t.csv", made.Text)), ["E"], warnings.Add);
        long[] used = [.. Enumerable.Range(0, table.Rows).Select(row => table.PlaceOf(row).Line)];
        long[] named = [.. warnings.Where(warning => warning.Code == "doubtful-row").SelectMany(LinesIn)];
        long[] kept = [.. made.SummaryLines.Intersect(used)];
        return new(
            made,
            Lost: made.DataLines.Except(used).Count(),
            DataNamed: made.DataLines.Intersect(named).Count(),
            Named: kept.Intersect(named).Count(),
            Silent: kept.Except(named).Count());
    }

    private sealed record Outcome(RandomTable Table, int Lost, int DataNamed, int Named, int Silent);
}
