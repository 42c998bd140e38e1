namespace SimEngine.Methods;

/// <summary>The lines along which a figure that is known on a grid has one value, by marching squares.</summary>
/// <param name="xs">The grid's columns, in order.</param>
/// <param name="ys">Its rows, in order.</param>
/// <param name="figures">By row and then column; NaN where there is none. Lines stop at cells that lack one.</param>
/// <param name="level">The value.</param>
internal sealed class Contours(double[] xs, double[] ys, double[][] figures, double level)
{
    /// <summary>The greatest difference between two neighbours that a line passes between, or 0.</summary>
    public double WidestStep =>
        Links().Keys.Select(edge => Math.Abs(At(edge.To) - At(edge.From))).DefaultIfEmpty().Max();

    /// <summary>Each line as its points. A closed one ends where it starts.</summary>
    public List<(double X, double Y)[]> Lines()
    {
        Dictionary<Edge, List<Edge>> links = Links();
        List<(double, double)[]> lines = [];

        // Open lines first, each from one of its ends.
        foreach (Edge start in links.Keys.OrderBy(edge => links[edge].Count).ToArray())
        {
            List<Edge> line = [start];
            while (links[line[^1]] is [var next, ..])
            {
                links[line[^1]].Remove(next);
                links[next].Remove(line[^1]);
                line.Add(next);
            }

            if (line.Count > 1)
            {
                lines.Add([.. line.Select(Crossing)]);
            }
        }

        return lines;
    }

    // For each edge that the level crosses, the edges that it goes on to.
    private Dictionary<Edge, List<Edge>> Links()
    {
        Dictionary<Edge, List<Edge>> links = [];
        IEnumerable<Edge[]> segments =
            from row in Enumerable.Range(0, ys.Length - 1)
            from column in Enumerable.Range(0, xs.Length - 1)
            from segment in SegmentsIn(new(row, column))
            select segment;
        foreach (Edge[] ends in segments)
        {
            Array.ForEach(ends, end => links.TryAdd(end, []));
            links[ends[0]].Add(ends[1]);
            links[ends[1]].Add(ends[0]);
        }

        return links;
    }

    private IEnumerable<Edge[]> SegmentsIn(Corner first)
    {
        Corner right = first with { Column = first.Column + 1 }, above = first with { Row = first.Row + 1 };
        var opposite = new Corner(above.Row, right.Column);
        double middle = (At(first) + At(right) + At(above) + At(opposite)) / 4;
        Edge[] around = [new(first, right), new(right, opposite), new(above, opposite), new(first, above)];
        Edge[] crossed = double.IsNaN(middle) ? [] : Array.FindAll(around, IsCrossed);

        // At a saddle, the two corners that are unlike the middle are cut off.
        bool cutsOffFirst = crossed.Length == 4 && middle >= level != At(first) >= level;
        return cutsOffFirst ? [[crossed[3], crossed[0]], crossed[1..3]] : crossed.Chunk(2);
    }

    private bool IsCrossed(Edge edge) => At(edge.From) >= level != At(edge.To) >= level;

    private (double X, double Y) Crossing(Edge edge)
    {
        double along = (level - At(edge.From)) / (At(edge.To) - At(edge.From));
        return (
            double.Lerp(xs[edge.From.Column], xs[edge.To.Column], along),
            double.Lerp(ys[edge.From.Row], ys[edge.To.Row], along));
    }

    private double At(Corner corner) => figures[corner.Row][corner.Column];

    private readonly record struct Corner(int Row, int Column);

    private readonly record struct Edge(Corner From, Corner To);
}
