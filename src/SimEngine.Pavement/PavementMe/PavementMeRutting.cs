namespace SimEngine.Pavement;

/// <summary>
/// The Pavement ME closed form for rutting, as in Dinegdae, Ahmed and Erlingsson (2023), eqs. 4 to 8. The rut is taken
/// as normal about its prediction at the mean inputs. Its standard error comes from field calibration, so the
/// variables' spreads play no part.
/// </summary>
/// <param name="rut">The rut on which the problem's failure condition sets a limit.</param>
public sealed class PavementMeRutting(RutDepth rut) : IMethod<PavementMeResult>
{
    // Standard error = factor × rut^exponent, in inches, and about where the calibration data end.
    private static readonly (string Name, double Factor, double Exponent, double Calibrated)[] Parts =
        [("asphalt", 0.1587, 0.4579, 0.74), ("granular", 0.1169, 0.6303, 0.2), ("subgrade", 0.1724, 0.5516, 0.4)];

    /// <summary>
    /// The standard error of a total rut: the root of the summed squares of those of its three parts.
    /// </summary>
    public static double StandardError(
        double asphalt, double granular, double subgrade, UnitSystem units = UnitSystem.SI) =>
        units.Inch() * Math.Sqrt(Parts.Zip([asphalt, granular, subgrade], (part, depth) =>
        {
            double inches = Require.That(depth >= 0, depth, $"The {part.Name} rut", "0 or more") / units.Inch();
            return Math.Pow(part.Factor * Math.Pow(inches, part.Exponent), 2);
        }).Sum());

    PavementMeResult IMethod<PavementMeResult>.Solve(Problem problem, RunOptions options)
    {
        var limit = RutLimit.Of(problem.Failure, rut);
        double[] parts = [.. Expression.AtMeans([rut.Asphalt, rut.Granular, rut.Subgrade])
            .Select((depth, i) => limit.Includes[i] ? depth : 0)];
        double predicted = parts.Sum();
        if (!(predicted > 0 && double.IsFinite(predicted)))
        {
            throw new AnalysisException(
                $"The Pavement ME closed form needs a rut above 0 at the mean inputs, but it is {predicted.Show()}.");
        }

        Caveats caveats = limit.Caveats;
        foreach (var (part, depth) in Parts.Zip(parts)
            .Where(pair => pair.Second > pair.First.Calibrated * rut.Units.Inch()))
        {
            string unit = rut.Units.LengthUnit();
            caveats = caveats.Warn(
                $"The {part.Name} rut is {depth.Show(3)} {unit}, but its standard-error equation was calibrated "
                + $"only up to {(part.Calibrated * rut.Units.Inch()).Show(3)} {unit}.");
        }

        double standardError = StandardError(parts[0], parts[1], parts[2], rut.Units);
        return new PavementMeResult(predicted, standardError, limit.Depth) { Evaluations = 1, Caveats = caveats };
    }
}

/// <summary>What a Pavement ME closed form gives.</summary>
public sealed class PavementMeResult : ReliabilityResult
{
    internal PavementMeResult(double predicted, double standardError, double limit) =>
        (Predicted, StandardError, Limit, ReliabilityIndex) =
            (predicted, standardError, limit, (limit - predicted) / standardError);

    /// <summary>The distress with the inputs at their means.</summary>
    public double Predicted { get; }

    /// <summary>Its standard error.</summary>
    public double StandardError { get; }

    /// <summary>The distress at which the failure condition is met.</summary>
    public double Limit { get; }
}
