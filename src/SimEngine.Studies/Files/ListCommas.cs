using System.Text.RegularExpressions;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace SimEngine.Studies.Files;

/// <summary>
/// Finds the numbers that YAML cuts at their commas, as it cuts [100,000] into 100 and 0. A comma with no space after
/// it is only a suspect, since [1,2,3] has those too; it takes other evidence.
/// </summary>
internal sealed partial class ListCommas(IReadOnlyList<Scalar> items)
{
    /// <summary>Two values that may be one number, on weaker evidence, as in [12,500] or [90,100,5]; or null.</summary>
    public string? DoubtfulPair()
    {
        double[] values = Values();
        bool falls = Rises([.. values.Reverse()]);
        for (int i = 0; i < items.Count - 1; i++)
        {
            bool breaksOrder = !falls && values[i + 1] < values[i] && Decimals().IsMatch(TextOf(i + 1));
            if ((items.Count == 2 || breaksOrder) && CouldBeOneNumber(i))
            {
                return Pair(i);
            }
        }

        return null;
    }

    /// <summary>A number that seems to have been cut, as it was written; null if there is none.</summary>
    /// <param name="isJson">Whether the file is JSON, which programs write with no spaces and in any order.</param>
    public string? CutNumber(bool isJson)
    {
        bool hasSpacedComma = Enumerable.Range(0, Math.Max(0, items.Count - 1)).Any(IsSpaced);
        foreach (string run in Runs())
        {
            if (PaddedGroup().IsMatch(run) || (hasSpacedComma && NumberWithCommas().IsMatch(run)))
            {
                return run;
            }
        }

        return !isJson && IsOrderlyOnlyInPairs() ? Pair(0) : null;
    }

    private static bool Rises(double[] values) => values.Zip(values.Skip(1), (before, after) => before <= after)
        .All(rises => rises);

    private static double ValueOf(string text) => Wording.ReadNumber(text.TrimEnd('%')) ?? double.NaN;

    // The stretches of values that have nothing but a comma between them.
    private IEnumerable<string> Runs()
    {
        List<string> run = [];
        for (int i = 0; i < items.Count; i++)
        {
            run.Add(TextOf(i));
            if (i == items.Count - 1 || !IsTight(i))
            {
                yield return string.Join(',', run);
                run.Clear();
            }
        }
    }

    // As in [100,5] and [1,500,2,500]. A lone pair such as [20,10] or [250,125] is more likely a list that falls.
    private bool IsOrderlyOnlyInPairs()
    {
        int[] starts = [.. Enumerable.Range(0, items.Count / 2).Select(pair => 2 * pair)];
        if (items.Count % 2 == 1 || !starts.All(CouldBeOneNumber))
        {
            return false;
        }

        if (items.Count == 2 && !Decimals().IsMatch(TextOf(1)))
        {
            return false;
        }

        double[] joined = [.. starts.Select(i => ValueOf(Pair(i).Replace(',', '.')))];
        return !Rises(Values()) && Rises(joined);
    }

    private double[] Values() => [.. Enumerable.Range(0, items.Count).Select(i => ValueOf(TextOf(i)))];

    private bool CouldBeOneNumber(int i) => IsTight(i) && NumberWithCommas().IsMatch(Pair(i));

    private string Pair(int i) => $"{TextOf(i)},{TextOf(i + 1)}";

    private string TextOf(int i) => Typography.Plain(items[i].Value);

    private bool IsTight(int i) =>
        Gap(i) == 1 && items[i].Style == ScalarStyle.Plain && items[i + 1].Style == ScalarStyle.Plain;

    // The end of a line says nothing of the writer's habit.
    private bool IsSpaced(int i) => Gap(i) > 1 && items[i].End.Line == items[i + 1].Start.Line;

    private long Gap(int i) => items[i + 1].Start.Index - items[i].End.Index;

    // Nobody writes a value of its own as 000 or 05, unless the first is padded too.
    [GeneratedRegex("^(?!0[0-9]).*[0-9],0[0-9]")]
    private static partial Regex PaddedGroup();

    // Thousands, a decimal comma, or a decimal comma after thousands with points.
    [GeneratedRegex(
        @"^[-+]?([0-9]{1,3}(,[0-9]{3})+(\.[0-9]+)?|[0-9]+,[0-9]+|[1-9][0-9]{0,2}(\.[0-9]{3})+,[0-9]+)"
        + "([eE][-+]?[0-9]+)? ?%?$")]
    private static partial Regex NumberWithCommas();

    [GeneratedRegex("^([0-9]|[0-9][1-9]) ?%?$")]
    private static partial Regex Decimals();
}
