using SimEngine.Numerics;

namespace SimEngine.Pavement;

/// <summary>What one input adds to a prediction and to its standard error, both in the distress's units.</summary>
/// <param name="Name">The input.</param>
/// <param name="Predicted">Its term of the prediction.</param>
/// <param name="StandardError">The standard error of that term.</param>
public sealed record ClosedFormPart(string Name, double Predicted, double StandardError)
{
    /// <summary>The term as a function of any variables in the inputs.</summary>
    internal Expression? Effect { get; init; }
}

/// <summary>
/// A distress as Pavement ME sees it: normal about its prediction, with a standard error from the field.
/// </summary>
public sealed class ClosedForm
{
    internal ClosedForm(
        double predicted, double standardError, string unit, Interval range, IReadOnlyList<ClosedFormPart> parts,
        Caveats caveats)
    {
        (Predicted, StandardError, Unit, Range, Parts) = (predicted, standardError, unit, range, parts);
        Caveats = caveats.WarnIf(
            standardError == 0,
            Codes.InvalidStandardError,
            "The standard error is 0 here, which no field data bear out; nothing is then certain.");
    }

    /// <summary>The distress at the mean inputs, which is taken as its 50% value.</summary>
    public double Predicted { get; }

    /// <summary>Its standard error.</summary>
    public double StandardError { get; }

    /// <summary>The unit of both.</summary>
    public string Unit { get; }

    /// <summary>The terms of the prediction. Their standard errors are 0 if one was given for the whole.</summary>
    public IReadOnlyList<ClosedFormPart> Parts { get; }

    /// <summary>What to know before using it, such as that it is outside its calibration.</summary>
    public IReadOnlyList<string> Warnings => Caveats.Warnings;

    /// <summary>The same warnings, each with its code.</summary>
    public IReadOnlyList<Warning> CodedWarnings => Caveats.Coded;

    /// <summary>The values that the distress can have. The upper end is its cap.</summary>
    internal Interval Range { get; }

    internal Caveats Caveats { get; }

    internal bool HasPartErrors { get; init; }

    /// <summary>Says that the appendix's errors belong to other models than the prediction's, if they do.</summary>
    internal Warning? OfOtherModels { get; init; }

    /// <summary>The distress that is not exceeded with some reliability, within its cap.</summary>
    public double ValueAt(double reliability) => Math.Clamp(Uncapped(reliability), Range.Lower, Range.Upper);

    /// <summary>The reliability against a limit.</summary>
    public PavementMeResult Against(double limit)
    {
        Require.That(
            double.IsFinite(limit) && limit > Range.Lower && limit <= Range.Upper * (1 + 1e-9),
            limit,
            "The limit",
            "above 0" + (double.IsFinite(Range.Upper) ? $" and at most the cap, {Range.Upper.Show()}" : ""));
        return new(this, limit)
        {
            Evaluations = 1,
            Caveats =
                Caveats.RejectIf(
                    StandardError == 0,
                    Codes.InvalidStandardError,
                    "With a standard error of 0, there is no reliability to give."),
        };
    }

    internal double Uncapped(double reliability) =>
        Predicted + (StandardError * StandardNormal.Quantile(Require.Reliability(reliability)));
}

/// <summary>The reliability that a Pavement ME closed form gives.</summary>
public sealed class PavementMeResult : ReliabilityResult
{
    internal PavementMeResult(ClosedForm form, double limit) => (ClosedForm, Limit, ReliabilityIndex) =
        (form, limit, form.StandardError > 0 ? (limit - form.Predicted) / form.StandardError : null);

    /// <summary>The prediction and its standard error.</summary>
    public ClosedForm ClosedForm { get; }

    /// <summary>The distress at which the design fails.</summary>
    public double Limit { get; }
}
