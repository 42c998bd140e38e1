using SimEngine.Numerics;
using SimEngine.Regression;

namespace SimEngine.Learning;

/// <summary>Whether runs have really landed on every piece of the predicted limit state.</summary>
/// <remarks>
/// A flexible fit can explain the two or three runs of a second failure mode in many ways, and be sure of the wrong
/// one. It also draws a smooth ramp across a jump. Cross-validation sees neither, since the covariance was chosen with
/// those runs. So each piece needs runs of its own. Pieces are told apart by the direction and size of their slope.
/// </remarks>
internal sealed class Witnesses
{
    // In standard deviations of the margin.
    private const double AtLimit = 0.3;

    // The cosine of the widest angle within a piece.
    private const double Alike = 0.75;

    // With more directions than this the limit state is round, and its parts vouch for each other.
    private const int MostPieces = 8;

    // An output in standard deviations has a slope of about 1.
    private const double Steep = 5;

    // A piece with a smaller share of the points cannot matter, or is a stray point.
    private const double SmallShare = 0.005, SmallSteepShare = 0.03;

    public Witnesses(Assessment assessment)
    {
        Forecast forecast = assessment.Forecast;
        double[][] limit = Candidates.AtLimit(assessment), features = forecast.Model.FeaturesAt(limit);
        Run[] runs = [.. forecast.Runs.Where((_, i) => Math.Abs(assessment.Evidence.Margins[i]) < AtLimit)];
        int ofPiece = 2 + (forecast.Model.Features.Length / 2);
        SortedSet<int> lacking = [];
        foreach (var (fit, spread) in forecast.Fits.Zip(forecast.OutputSpreads))
        {
            Slope[] slopes = Array.ConvertAll(features, point => Slope.Of(fit.Kriging, point, spread));
            Slope[] witnessed = Array.ConvertAll(runs, run => Slope.Of(fit.Kriging, run.Features, spread));
            List<int[]> pieces = Pieces(slopes);
            lacking.UnionWith(pieces.Where(piece => piece.Length > SmallShare * limit.Length)
                .Where(piece => witnessed.Count(slopes[piece[0]].IsLike) < ofPiece).SelectMany(piece => piece));

            int[] steep = [.. Enumerable.Range(0, limit.Length).Where(i => slopes[i].Size > Steep)];
            int onSteep = witnessed.Count(slope => slope.Size > Steep / 2);
            if (steep.Length > SmallSteepShare * limit.Length && onSteep < ofPiece)
            {
                SeemsToJump = true;
                lacking.UnionWith(steep);
            }
        }

        AreEnough = lacking.Count == 0 && runs.Length >= ofPiece + 2 && assessment.Evidence.HasBothOutcomes;
        Wanted = lacking.Count > 0 ? [.. lacking.Select(i => limit[i])] : limit;
    }

    public bool AreEnough { get; }

    /// <summary>Whether the limit is very steep in part, and runs have not landed on it there.</summary>
    public bool SeemsToJump { get; }

    /// <summary>Points of the pieces that lack runs, or else of them all.</summary>
    public double[][] Wanted { get; }

    // The slope that is like the most others leads a piece, and so on with the rest.
    private static List<int[]> Pieces(Slope[] slopes)
    {
        List<int[]> pieces = [];
        List<int> rest = [.. Enumerable.Range(0, slopes.Length).Where(i => slopes[i].Size > 0)];
        while (rest.Count > 0 && pieces.Count <= MostPieces)
        {
            int leader = rest.MaxBy(i => rest.Count(other => slopes[i].IsLike(slopes[other])));
            pieces.Add([leader, .. rest.Where(i => i != leader && slopes[leader].IsLike(slopes[i]))]);
            rest.RemoveAll(pieces[^1].Contains);
        }

        return pieces.Count <= MostPieces ? pieces : [];
    }

    private sealed record Slope(double[] Direction, double Size)
    {
        public static Slope Of(Kriging kriging, double[] point, double spread)
        {
            double[] gradient = kriging.Gradient(point);
            double length = Vectors.Length(gradient);
            return new(Vectors.Scale(1 / length, gradient), length / spread);
        }

        public bool IsLike(Slope other) => Vectors.Dot(Direction, other.Direction) > Alike;
    }
}
