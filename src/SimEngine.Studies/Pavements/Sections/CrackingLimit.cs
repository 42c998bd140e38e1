using System.Text.RegularExpressions;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Pavements.Sections;

/// <summary>Reads a comparison of a number with fatigue cracking that is in percent of the lane.</summary>
internal static partial class CrackingLimit
{
    private const string Limit = @"(?<limit>[0-9.]+) *(?<sign>%)?";

    /// <summary>The comparison with 20 for 20%. A limit that looks like a fraction gets a warning.</summary>
    public static YamlValue InPercent(YamlValue comparison, Action<Warning> warn)
    {
        Match parts = Comparison().Match(Typography.Plain(comparison.AsText()));
        if (parts.Groups["sign"].Success)
        {
            return new YamlScalar(comparison.Place, parts.Value.Replace("%", ""));
        }

        if (Wording.ReadNumber(parts.Groups["limit"].Value) is > 0 and < 1 and var limit)
        {
            warn(new(
                Codes.ImplausibleInput,
                $"{comparison.Place}: Cracking is in percent, so the limit is {limit.Show()}% of the lane. If that is "
                + $"meant, write {limit.Show()}%; if not, write {(100 * limit).Show()}%."));
        }

        return comparison;
    }

    [GeneratedRegex($"^(fatigue_cracking *[<>]=? *{Limit}|{Limit} *[<>]=? *fatigue_cracking)$")]
    private static partial Regex Comparison();
}
