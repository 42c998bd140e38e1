namespace SimEngine.Pavement;

/// <summary>
/// The Pavement ME closed form for the rut of the layered model, as in Dinegdae, Ahmed and Erlingsson (2023), eqs. 4
/// to 8. Its standard error comes from field calibration, so the variables' spreads play no part.
/// </summary>
/// <param name="rut">The rut on which, or on some of whose parts, the failure condition sets a limit.</param>
/// <param name="settings">Other standard errors than the appendix's. The units are the pavement's.</param>
public sealed class PavementMeRutting(RutDepth rut, ClosedFormSettings? settings = null) : IMethod<PavementMeResult>
{
    /// <summary>The inputs of <see cref="Distress.TotalRutting"/>. A part that a limit leaves out is 0.</summary>
    internal static (string Name, Expression Value)[] Inputs(Expression[] parts, UpperLimit? limit) =>
        [.. Distress.TotalRutting.Summands.Zip(parts.Select((part, i) => limit?.Includes[i] == false ? 0 : part))];

    internal static UpperLimit LimitOf(Condition failure, Expression[] parts) =>
        UpperLimit.Of(failure, parts) ?? throw new InputException(
            "The Pavement ME closed form needs a failure condition that is an upper limit on the rut or a part of it, "
            + "such as rut > 15.");

    PavementMeResult IMethod<PavementMeResult>.Solve(Problem problem, RunOptions options)
    {
        UpperLimit limit = LimitOf(problem.Failure, rut.Parts);
        PavementMeResult result =
            Distress.TotalRutting.Predict(Inputs(rut.Parts, limit), (settings ?? new()) with { Units = rut.Units })
                .Against(limit.Value);
        result.Caveats = limit.Caveats.And(result.Caveats);
        return result;
    }
}
