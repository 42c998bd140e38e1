using SimEngine.Numerics;

namespace SimEngine.Learning;

/// <summary>Doubts about the runs themselves: noise, rounding, a flat output, or a slip in a table.</summary>
internal static class RunQuality
{
    // Noise above this share of an output's standard deviation is worth a mention.
    private const double Noisy = 0.02;

    // The standard errors from rounding, as fractions of the probability, that are mentioned and that are too much.
    private const double Rounded = 0.01, TooRounded = 0.3;

    public static Caveats Of(Assessment assessment)
    {
        var (forecast, evidence) = (assessment.Forecast, assessment.Evidence);
        double noise = forecast.Noises.Max();
        IEnumerable<string> steps = forecast.Fits.Where(fit => fit.Step > 0).Select(fit => fit.Step.Show(3));
        string rounding = $"The output is rounded to steps of {Wording.List(steps)}, which alone can move the "
            + $"probability by {Percent(StandardNormal.TwoSided95 * assessment.RoundingError)}. The interval allows "
            + "for that, and more runs cannot narrow it. Print more digits if you can.";
        IEnumerable<string> inputs = forecast.Model.Cut.Names.Zip(evidence.Outlier?.Inputs ?? [], Equation);
        return Caveats.None
            .WarnIf(
                noise > Noisy,
                Codes.NoisyModel,
                $"The runs scatter about a smooth response by {Percent(noise)} of its standard deviation, as a coarse "
                + "mesh or rounding would make them. The estimate is that of the smooth response.")
            .WarnIf(assessment.RoundingError is > Rounded and <= TooRounded, Codes.NoisyModel, rounding)
            .RejectIf(assessment.RoundingError > TooRounded, Codes.NoisyModel, rounding)
            .RejectIf(
                evidence.RunsOnLimit > evidence.Margins.Length / 4 && assessment.RoundingError <= Rounded,
                Codes.Kink,
                $"{evidence.RunsOnLimit} runs are exactly at the limit, so the output is flat there, and Kriging "
                + "cannot find where it leaves the limit. Give an output that passes through the limit.")
            .WarnIf(
                evidence.Outlier is not null,
                Codes.DoubtfulProgram,
                $"The known run at {Wording.List(inputs)} is far from what the others suggest. Check it for a slip.");

        static string Equation(string name, double value) => $"{name} = {value.Show()}";
    }

    public static string Percent(double share) => $"{(100 * share).Show(share < 0.995 ? 2 : 3)}%";
}
