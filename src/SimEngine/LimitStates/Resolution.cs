using SimEngine.Kernels.Graph;

namespace SimEngine.Methods;

/// <summary>How finely a kind of model can be searched. Every length is in standard deviations.</summary>
/// <param name="Step">That of central differences.</param>
/// <param name="CurvatureStep">That of the differences of gradients.</param>
/// <param name="Straddle">How far to each side of the limit state the margin's sign is clear.</param>
/// <param name="Aim">When a search ends: its distance from the limit state, and its angle from the normal.</param>
/// <param name="Enough">What will do where rounding stalls it. The index errs by the square of the angle.</param>
/// <param name="Halvings">How often a step is halved before the search counts as stalled.</param>
internal sealed record Resolution(
    double Step,
    double CurvatureStep,
    double Straddle,
    (double Gap, double Skew) Aim,
    (double Gap, double Skew) Enough,
    int Halvings)
{
    private static readonly Resolution Formula = new(0, 1e-4, 1e-4, (1e-10, 1e-7), (1e-6, 1e-3), 30);

    // Differences then err by about 1e-7, and tolerate noise of 1e-9.
    private static readonly Resolution Function = new(1e-3, 0.02, 1e-4, (1e-7, 1e-4), (1e-6, 1e-3), 30);

    // For results with four or five digits. Differences then err by about 1e-3.
    private static readonly Resolution Printed = new(0.1, 0.3, 0.02, (1e-5, 2e-3), (5e-3, 0.03), 8);

    public static Resolution Of(Tape tape) =>
        !tape.HasCalls ? Formula : tape.Functions.Any(function => function.IsRounded) ? Printed : Function;
}
