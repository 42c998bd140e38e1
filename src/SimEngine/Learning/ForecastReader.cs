using System.Numerics;
using System.Runtime.CompilerServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Simd;
using SimEngine.Regression;

namespace SimEngine.Learning;

/// <summary>
/// Evaluates a <see cref="Forecast"/> a tile at a time, for one thread: the features, then Kriging, then the margins.
/// </summary>
/// <remarks>
/// A mode's band is spanned by the corners of a box, in which each output is moved up or down. Up to four outputs have
/// every corner. More have sixteen, by a fractional factorial design that includes all up and all down.
/// </remarks>
internal sealed class ForecastReader
{
    // The sign of an output at a corner is the parity of the corner's bits under the output's mask.
    private static readonly uint[] Masks = [1, 2, 4, 8, 7, 11, 13, 14];

    private readonly Forecast forecast;
    private readonly CostlyModel model;
    private readonly Workspace before, after;
    private readonly Predictor[] predictors;
    private readonly double[] features, atPoint;
    private readonly double[][] means, errors, middles, lows, highs;
    private readonly Outlook[] outlooks = new Outlook[Tile.Size];

    public ForecastReader(Forecast forecast, VectorWidth width)
    {
        (this.forecast, model) = (forecast, forecast.Model);
        (before, after) = (model.FeatureKernel.CreateWorkspace(), model.MarginKernel.CreateWorkspace());
        predictors = Array.ConvertAll(forecast.Fits, fit => KrigingLanes.Of(fit.Kriging, width));
        features = new double[model.Features.Length * Tile.Size];
        (means, errors) = (Columns(predictors.Length), Columns(predictors.Length));
        int modes = model.Cut.Modes.Length;
        atPoint = new double[modes];
        (middles, lows, highs) = (Columns(modes), Columns(modes), Columns(modes));

        static double[][] Columns(int count) => [.. Enumerable.Range(0, count).Select(_ => new double[Tile.Size])];
    }

    /// <summary>A column for each output, on the scale of its fit, at a tile of points.</summary>
    public double[][] Predict(double[][] points)
    {
        Predict(InColumns(points), points.Length, withErrors: false);
        return means;
    }

    public Outlook[] At(IReadOnlyList<double[]> points) =>
        [.. points.Chunk(Tile.Size).SelectMany(tile => Read(InColumns(tile), tile.Length, withBand: true).ToArray())];

    /// <summary>At points whose coordinate j is the column at j * Tile.Size.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public ReadOnlySpan<Outlook> Read(ReadOnlySpan<double> points, int count, bool withBand)
    {
        Predict(points, count, withBand);
        Evaluate(corner: 0, reach: 0, count);
        for (int m = 0; m < middles.Length; m++)
        {
            after.Output(m).CopyTo(middles[m]);
            middles[m].CopyTo(lows[m]);
            middles[m].CopyTo(highs[m]);
        }

        uint corners = withBand ? 1u << Math.Min(predictors.Length, 4) : 0;
        for (uint corner = 0; corner < corners; corner++)
        {
            Evaluate(corner, Forecast.Reach, count);
            Widen(count);
        }

        for (int i = 0; i < count; i++)
        {
            // No run can settle a point where the model crashes, so that doubt is accounted for apart.
            double margin = Joined(middles, i);
            Crashes crashes = margin > 0 ? forecast.CrashesWhileSafe : forecast.Crashes;
            double clearance = crashes.Exist ? ClearanceAt(i, crashes) : double.MaxValue;
            outlooks[i] = withBand && clearance >= 0
                ? new(margin, Joined(lows, i), Joined(highs, i), clearance)
                : new(margin, margin, margin, clearance);
        }

        return outlooks.AsSpan(0, count);
    }

    private static double[] InColumns(double[][] points)
    {
        double[] columns = new double[points[0].Length * Tile.Size];
        for (int i = 0; i < points.Length; i++)
        {
            for (int j = 0; j < points[i].Length; j++)
            {
                columns[(j * Tile.Size) + i] = points[i][j];
            }
        }

        return columns;
    }

    private void Predict(ReadOnlySpan<double> points, int count, bool withErrors)
    {
        for (int j = 0; j < model.Dimension; j++)
        {
            points.Slice(j * Tile.Size, count).CopyTo(before.Input(j));
            points.Slice(j * Tile.Size, count).CopyTo(after.Input(j));
        }

        before.Evaluate(count);
        for (int j = 0; j < model.Features.Length; j++)
        {
            before.Output(j).CopyTo(features.AsSpan(j * Tile.Size));
        }

        for (int k = 0; k < predictors.Length; k++)
        {
            predictors[k](features, means[k], withErrors ? errors[k] : [], count);
        }
    }

    [MethodImpl(Compilation.HotLoop)]
    private void Evaluate(uint corner, double reach, int count)
    {
        for (int k = 0; k < predictors.Length; k++)
        {
            var (warp, kriging, _) = forecast.Fits[k];
            double step = int.IsEvenInteger(BitOperations.PopCount(corner & Masks[k % Masks.Length])) ? reach : -reach;
            double shift = forecast.SpansRounding ? Math.Sign(step) * forecast.Fits[k].Step / 2 : 0;
            step = forecast.SpansRounding ? 0 : step;

            // Noise τ on an output of spread S moves the probability as a shift of β τ² / 2S would. Counting τ² / S as
            // an error keeps waves that the runs have not resolved from passing as harmless noise.
            double ofNoise = kriging.Noise * kriging.Noise / forecast.OutputSpreads[k];
            Span<double> output = after.Input(model.Dimension + k);
            for (int i = 0; i < count; i++)
            {
                double error = step == 0 ? 0 : Math.Sqrt((errors[k][i] * errors[k][i]) + (ofNoise * ofNoise));
                output[i] = warp.Back(means[k][i] + (step * error)) + shift;
            }
        }

        after.Evaluate(count);
    }

    // A corner without a margin is passed over.
    [MethodImpl(Compilation.HotLoop)]
    private void Widen(int count)
    {
        for (int m = 0; m < middles.Length; m++)
        {
            ReadOnlySpan<double> margins = after.Output(m);
            double[] low = lows[m], high = highs[m];
            for (int i = 0; i < count; i++)
            {
                low[i] = margins[i] < low[i] ? margins[i] : low[i];
                high[i] = margins[i] > high[i] ? margins[i] : high[i];
            }
        }
    }

    [MethodImpl(Compilation.Inline)]
    private double Joined(double[][] margins, int point)
    {
        for (int m = 0; m < margins.Length; m++)
        {
            atPoint[m] = forecast.Standardized(m, margins[m][point]);
        }

        return forecast.Modes.Margin(atPoint);
    }

    private double ClearanceAt(int point, Crashes crashes)
    {
        Span<double> own = stackalloc double[model.Features.Length];
        for (int j = 0; j < own.Length; j++)
        {
            own[j] = features[(j * Tile.Size) + point];
        }

        return crashes.Clearance(own);
    }
}
