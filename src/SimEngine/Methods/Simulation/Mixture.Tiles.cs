using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using SimEngine.Kernels.Graph;
using SimEngine.Kernels.Lanes;
using SimEngine.Kernels.Simd;

namespace SimEngine.Methods;

// Drawing and weighting a tile of samples. Each sample has a lane, so the vectors' width changes no sum.
internal sealed partial class Mixture
{
    private int Dimension => pieces[0].Centre.Length;

    /// <summary>Turns a tile of standard normal inputs into samples. One more input picks each one's centre.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public void Place(Workspace tile, int count)
    {
        Span<long> chosen = stackalloc long[Tile.Size];
        Span<double> point = stackalloc double[Dimension];
        Choose(tile.Input(Dimension), chosen);
        for (int i = 0; i < count && hasShapes; i++)
        {
            if (pieces[chosen[i]].Shape is not { } shape)
            {
                continue;
            }

            for (int j = 0; j < point.Length; j++)
            {
                point[j] = tile.Input(j)[i];
            }

            shape.Stretch(point);
            for (int j = 0; j < point.Length; j++)
            {
                tile.Input(j)[i] = point[j];
            }
        }

        for (int j = 0; j < Dimension; j++)
        {
            Span<double> column = tile.Input(j)[..count];
            for (int i = 0; i < column.Length; i++)
            {
                Piece piece = pieces[chosen[i]];
                column[i] = piece.Centre[j] + (piece.Spread * column[i]);
            }
        }
    }

    /// <summary>The standard normal density over this one, at each of up to a tile of points.</summary>
    /// <param name="points">A column of <see cref="Tile.Size"/> for each coordinate.</param>
    /// <param name="count">The points.</param>
    /// <param name="weights">A column for the results.</param>
    [MethodImpl(Compilation.HotLoop)]
    public void Weigh(ReadOnlySpan<double> points, int count, Span<double> weights)
    {
        int length = ColumnMath.RoundUp(count);
        Span<double> narrow = stackalloc double[length], wide = stackalloc double[length];
        Span<Vector<double>> halfSquare = AsVectors(stackalloc double[length]), sums = AsVectors(weights[..length]);
        Span<Vector<double>> ofNarrow = AsVectors(narrow), ofWide = AsVectors(wide);
        var logVolume = new Vector<double>(Dimension * Math.Log(spread));
        HalfSquares(points, halfSquare);
        sums.Fill(new(AtOrigin));
        foreach (var (k, part) in parts.Index())
        {
            Products(points, part.Centre, ofNarrow);
            for (int v = 0; v < sums.Length; v++)
            {
                Vector<double> halfDistance = halfSquare[v] - ofNarrow[v] + new Vector<double>(halfSquares[k]);
                ofNarrow[v] = halfSquare[v] - halfDistance;
                ofWide[v] = halfSquare[v] - (halfDistance / (spread * spread)) - logVolume;
            }

            ColumnMath.Exp(narrow);
            ColumnMath.Exp(wide);
            for (int v = 0; v < sums.Length; v++)
            {
                ofNarrow[v] = ((1 - Wide) * ofNarrow[v]) + (Wide * ofWide[v]);
            }

            AddShape(part, points, narrow[..count]);
            for (int v = 0; v < sums.Length; v++)
            {
                sums[v] += part.Importance * ofNarrow[v];
            }
        }

        foreach (ref Vector<double> sum in sums)
        {
            sum = Vector<double>.One / sum;
        }
    }

    private static Span<Vector<double>> AsVectors(Span<double> values) =>
        MemoryMarshal.Cast<double, Vector<double>>(values);

    private static ReadOnlySpan<Vector<double>> Column(ReadOnlySpan<double> points, int coordinate) =>
        MemoryMarshal.Cast<double, Vector<double>>(points.Slice(coordinate * Tile.Size, Tile.Size));

    [MethodImpl(Compilation.HotLoop)]
    private static void Products(ReadOnlySpan<double> points, double[] centre, Span<Vector<double>> products)
    {
        products.Clear();
        for (int j = 0; j < centre.Length; j++)
        {
            ReadOnlySpan<Vector<double>> column = Column(points, j);
            for (int v = 0; v < products.Length; v++)
            {
                products[v] += column[v] * centre[j];
            }
        }
    }

    // Mixes the density of a part's shape, if it has one, into that of its round pieces.
    private static void AddShape(MixturePart part, ReadOnlySpan<double> points, Span<double> ratios)
    {
        if (part is not (var centre, _, { } shape))
        {
            return;
        }

        Span<double> u = stackalloc double[centre.Length];
        for (int i = 0; i < ratios.Length; i++)
        {
            for (int j = 0; j < u.Length; j++)
            {
                u[j] = points[(j * Tile.Size) + i];
            }

            double fitted =
                ((1 - Wide) * shape.DensityRatio(u, centre)) + (Wide * shape.Widened.DensityRatio(u, centre));
            ratios[i] = ((1 - Shaped) * ratios[i]) + (Shaped * fitted);
        }
    }

    [MethodImpl(Compilation.HotLoop)]
    private void HalfSquares(ReadOnlySpan<double> points, Span<Vector<double>> sums)
    {
        for (int j = 0; j < Dimension; j++)
        {
            ReadOnlySpan<Vector<double>> column = Column(points, j);
            for (int v = 0; v < sums.Length; v++)
            {
                sums[v] += column[v] * column[v] * 0.5;
            }
        }
    }

    // A piece's number is that of the thresholds below the pick. A true comparison is -1 in its lane.
    [MethodImpl(Compilation.HotLoop)]
    private void Choose(Span<double> picks, Span<long> chosen)
    {
        Span<Vector<long>> numbers = MemoryMarshal.Cast<long, Vector<long>>(chosen);
        Span<Vector<double>> scores = AsVectors(picks);
        foreach (double threshold in thresholds)
        {
            for (int v = 0; v < numbers.Length; v++)
            {
                numbers[v] -= Vector.LessThan(new Vector<double>(threshold), scores[v]);
            }
        }
    }
}
