using SimEngine.Formulas;
using SimEngine.Sampling;

namespace SimEngine.Studies.Fitting;

/// <summary>The best fits and their correlations, as lines of a study.</summary>
internal static class VariablesBlock
{
    public static string? Write(IEnumerable<FittedSeries> fitted, ColumnPair[] pairs, Action<Warning> warn)
    {
        OrderedDictionary<(string Column, string? Group), Variable> variables = [];
        HashSet<string> taken = ["pi", "null"];
        string text = "variables:\n";
        foreach (FittedSeries one in fitted.Where(one => one.Best is not null))
        {
            var variable = new Variable(NameFor(one.Label, taken), one.Best!.Distribution);
            variables[(one.Column, one.Group)] = variable;
            text += $"  {variable.Name}: {Entry(one.Best)}{(one.Rivals is null ? "" : $"  # or {one.Rivals}")}\n";
        }

        (Variable First, Variable Second, ColumnPair Pair)[] linked = [.. pairs
            .Where(p => double.IsFinite(p.Pearson)
                && variables.ContainsKey((p.First, p.Group)) && variables.ContainsKey((p.Second, p.Group)))
            .Select(p => (variables[(p.First, p.Group)], variables[(p.Second, p.Group)], p))];
        return variables.Count == 0 ? null
            : linked.Length == 0 ? text
            : text + Correlations(linked, warn) + Copulas(linked);
    }

    // Only as a comment, since a variable cannot have both, and the choice of a tail is the user's to make.
    private static string Copulas((Variable First, Variable Second, ColumnPair Pair)[] linked) => string.Concat(
        from link in linked
        let fit = link.Pair.Comparison?.BetterThanGaussian
        where fit is not null
        select $"# A copula fits {link.First} and {link.Second} better. In place of their correlations:\n"
            + $"# copulas: [{{family: {Wording.Word(fit.Family)}, variables: [{link.First}, {link.Second}], "
            + $"kendall: {fit.Kendall.ShowDecimals(3)}}}]\n");

    // Enough digits that rounding is far below the standard error, even for a large mean with a small spread.
    private static string Entry(DistributionFit fit)
    {
        double ratio = Math.Abs(fit.Distribution.Quantile(0.5))
            / (fit.Distribution.Quantile(0.75) - fit.Distribution.Quantile(0.25));
        int digits = (int)Math.Clamp(6 + Math.Log10(ratio), 6, 17);
        return $"{{distribution: {Wording.Word(fit.Family)}, "
            + string.Join(", ", fit.Parameters.Select(pair => $"{pair.Key}: {pair.Value.Value.Show(digits)}")) + "}";
    }

    // The fitted distributions may not reach the data's Pearson coefficients, but they reach any rank correlation.
    private static string Correlations(
        (Variable First, Variable Second, ColumnPair Pair)[] linked, Action<Warning> warn)
    {
        string? refusal = null;
        foreach (bool ofRanks in (bool[])[false, true])
        {
            try
            {
                Correlation[] correlations = [.. linked.Select(link => ofRanks
                    ? Correlation.Spearman(link.First, link.Second, Math.Round(link.Pair.Spearman, 4))
                    : Correlation.Pearson(link.First, link.Second, Math.Round(link.Pair.Pearson, 4)))];
                _ = new JointDistribution([], correlations);
                return (ofRanks ? "correlation_type: spearman\n" : "") + "correlations:\n"
                    + string.Concat(correlations.Select(c => $"  - [{c.First}, {c.Second}, {c.Coefficient.Show()}]\n"));
            }
            catch (InputException exception)
            {
                refusal = exception.Message;
            }
        }

        warn(new(
            Codes.UnusedInput,
            $"The correlations are left out of the lines to paste, since a study would refuse them: {refusal}"));
        return "";
    }

    private static string NameFor(string label, HashSet<string> taken)
    {
        string stem = string.Join('_', string.Concat(label.Select(c => char.IsLetterOrDigit(c) ? c : ' '))
            .Split(' ', StringSplitOptions.RemoveEmptyEntries));
        stem = FormulaScanner.IsName(stem) ? stem : $"x{stem}";
        return Enumerable.Range(1, int.MaxValue).Select(i => i == 1 ? stem : $"{stem}_{i}").First(taken.Add);
    }
}
