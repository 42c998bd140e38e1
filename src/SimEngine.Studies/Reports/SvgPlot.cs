using System.Globalization;
using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Axes;
using OxyPlot.Legends;
using OxyPlot.Series;
using SimEngine.Studies.Views;

namespace SimEngine.Studies.Reports;

/// <summary>Draws a plot with OxyPlot. Series differ in dashes or markers too, so they survive grey print.</summary>
internal sealed class SvgPlot
{
    private const int Width = 600, Height = 380, Crowd = 60;

    // Okabe and Ito's colours, which the common kinds of colour blindness can tell apart.
    private static readonly OxyColor[] Colours = Array.ConvertAll(
        ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"], OxyColor.Parse);

    private static readonly LineStyle[] Dashes =
        [LineStyle.Solid, LineStyle.Dash, LineStyle.DashDot, LineStyle.LongDash, LineStyle.DashDotDot,
            LineStyle.LongDashDot];

    private static readonly MarkerType[] Markers =
        [MarkerType.Circle, MarkerType.Square, MarkerType.Diamond, MarkerType.Triangle];

    private readonly Plot plot;
    private readonly Datum[] points;
    private readonly PlotModel model = new()
    {
        Culture = CultureInfo.InvariantCulture,
        DefaultFont = "Arial",
        DefaultFontSize = 14,
        Background = OxyColors.White,
        Padding = new(10, 10, 22, 8),
    };

    private int lines, markers;

    private SvgPlot(Plot plot) => (this.plot, points) = (plot, [.. plot.Series.SelectMany(series => series.Points)]);

    private bool HasRows => plot.Y == PlotAxis.OfNames;

    /// <summary>Marks a plot as ours, and so as one that may be removed, until a user renames it.</summary>
    public static string Signature(string plot) => $"Drawn by SimEngine as {plot}.svg";

    /// <param name="plot">A <see cref="Plot.Drawable"/> one.</param>
    public static string Draw(Plot plot) => new SvgPlot(plot).Draw();

    // OxyPlot reads ^{ and _{ as markup, and XML cannot hold every character.
    private static string Literal(string text) =>
        Wording.Printable(Wording.Shorten(text)).Replace("^{", "^\u200B{").Replace("_{", "_\u200B{");

    private static string Tick(double value, bool asPower) =>
        value != 0 && (asPower || Math.Abs(value) >= 1e6)
            ? value.ToString("0.#########e0", CultureInfo.InvariantCulture)
            : value.Show(10);

    private string Draw()
    {
        model.Axes.Add(Axis(plot.X, AxisPosition.Bottom, point => (point.X, point.XRange)));
        model.Axes.Add(HasRows ? Rows() : Axis(plot.Y, AxisPosition.Left, point => (point.Y, point.YRange)));
        plot.Series.Index().ToList().ForEach(series => Add(series.Item, Colours[series.Index % Colours.Length]));
        if (plot.Series.Count(series => series.Label != "") > 1)
        {
            model.Legends.Add(new Legend
            {
                LegendPlacement = LegendPlacement.Outside,
                LegendPosition = LegendPosition.TopLeft,
                LegendOrientation = LegendOrientation.Horizontal,
                LegendFontSize = 13,
                LegendSymbolLength = 26,
                LegendItemSpacing = 16,
                LegendMargin = 2,
                LegendPadding = 2,
            });
        }

        int height = HasRows ? 80 + (30 * (1 + (int)points.Max(point => point.Y))) : Height;
        var exporter = new SvgExporter
        {
            Width = Width,
            Height = height,
            IsDocument = false,
            TextMeasurer = new Ruler(),
            UseVerticalTextAlignmentWorkaround = true,
        };
        XElement svg = XElement.Parse(exporter.ExportToString(model).TrimStart('\uFEFF'));
        if (model.GetLastPlotException() is { } fault)
        {
            throw new InvalidOperationException($"The plot {plot.Name} cannot be drawn.", fault);
        }

        svg.SetAttributeValue("viewBox", $"0 0 {Width} {height}");
        svg.SetAttributeValue("role", "img");
        svg.AddFirst(new XComment(Signature(plot.Name)),
            new XElement(svg.Name.Namespace + "title", Wording.Printable(plot.Caption)));

        // Several plots share the page, and so its ids.
        foreach (XAttribute attribute in svg.Descendants().Attributes())
        {
            attribute.Value = attribute.Name.LocalName == "font-family"
                ? "Arial, Helvetica, sans-serif"
                : attribute.Value.Replace("clipPath", $"{plot.Name}-clip");
        }

        return svg.ToString();
    }

    // The range is set here, so that it takes in rules and intervals, and is never empty.
    private Axis Axis(PlotAxis wanted, AxisPosition position, Func<Datum, (double Value, Interval? Range)> coordinate)
    {
        double[] values = [.. points.Select(coordinate)
            .SelectMany(at => new[] { at.Value, at.Range?.Lower ?? at.Value, at.Range?.Upper ?? at.Value })
            .Append(wanted.FromZero ? 0 : double.NaN).Where(wanted.Holds).Select(
                x => wanted.IsLogarithmic ? Math.Log10(x) : x)];
        double least = values.Min(), most = values.Max();
        bool isFlat = most - least <= 1e-9 * Math.Abs(most);
        double margin = !isFlat ? 0.04 * (most - least) : most == 0 ? 1 : 0.01 * Math.Abs(most);

        // Whole decades give every narrow logarithmic axis its labels.
        (least, most) = wanted.IsLogarithmic && most - least + (2 * margin) < 2
            ? (Math.Floor(least), Math.Ceiling(most + 1e-9))
            : (wanted.FromZero && least == 0 ? 0 : least - margin, most + margin);
        Axis axis = wanted.IsLogarithmic
            ? new LogarithmicAxis { Minimum = Math.Pow(10, least), Maximum = Math.Pow(10, most) }
            : new LinearAxis { Minimum = least, Maximum = most };
        (axis.Position, axis.Title) = (position, Literal(wanted.Title));
        axis.LabelFormatter = value => Tick(value, asPower: wanted.IsLogarithmic && (least < -4 || most > 6));
        axis.AxisTitleDistance = position == AxisPosition.Left ? 16 : 8;
        (axis.StartPosition, axis.EndPosition) = wanted.RunsDown ? (1, 0) : (0, 1);
        (axis.MajorGridlineStyle, axis.MajorGridlineColor) = (LineStyle.Solid, OxyColor.FromRgb(230, 230, 230));
        axis.IntervalLength = position == AxisPosition.Left ? 40 : 65;
        return axis;
    }

    private LinearAxis Rows() => new()
    {
        Position = AxisPosition.Left,
        Minimum = -0.6,
        Maximum = points.Max(point => point.Y) + 0.6,
        StartPosition = 1,
        EndPosition = 0,
        MajorStep = 1,
        MinorStep = 1,
        LabelFormatter = row => Literal(Array.Find(points, point => point.Y == row).Name ?? ""),
    };

    private void Add(PlotSeries series, OxyColor colour)
    {
        string? label = series.Label == "" ? null : Literal(series.Label);
        if (series.Mark == Mark.Rule)
        {
            model.Series.Add(Rule(series.Points[0], label));
        }
        else if (series.Mark == Mark.Boxes)
        {
            model.Series.Add(Boxes(series, label, colour));
        }
        else
        {
            AddRanges(series, colour);
            model.Series.Add(Curve(series, label, colour));
        }
    }

    private LineSeries Rule(Datum at, string? label)
    {
        double[] dashes = double.IsNaN(at.Y) ? [3, 3] : [8, 3];
        var rule = new LineSeries { Title = label, Color = OxyColors.Black, StrokeThickness = 1.2, Dashes = dashes };
        Axis x = model.Axes[0], y = model.Axes[1];
        rule.Points.AddRange(double.IsNaN(at.Y)
            ? [new(at.X, y.Minimum), new(at.X, y.Maximum)]
            : [new(x.Minimum, at.Y), new(x.Maximum, at.Y)]);
        return rule;
    }

    private RectangleBarSeries Boxes(PlotSeries series, string? label, OxyColor colour)
    {
        var boxes = new RectangleBarSeries
        {
            Title = label,
            FillColor = OxyColor.Interpolate(OxyColors.White, colour, HasRows ? 0.8 : 0.35),
            StrokeColor = colour,
            StrokeThickness = 0.6,
            LabelFormatString = "{4}",
        };
        foreach (Datum point in series.Points)
        {
            var (left, right) = point.XRange ?? Interval.Spanning(0, point.X);
            var (bottom, top) = point.YRange
                ?? (HasRows ? new(point.Y - 0.35, point.Y + 0.35) : Interval.Spanning(0, point.Y));
            boxes.Items.Add(new(left, bottom, right, top) { Title = HasRows ? "" : Literal(point.Name ?? "") });
        }

        return boxes;
    }

    private LineSeries Curve(PlotSeries series, string? label, OxyColor colour)
    {
        bool isCrowded = series.Points.Count > Crowd;
        var curve = new LineSeries
        {
            Title = label,
            Color = series.Mark == Mark.Points ? OxyColors.Transparent : colour,
            StrokeThickness = 1.8,
            LineStyle = series.Mark == Mark.Points ? LineStyle.None : Dashes[lines++ % Dashes.Length],
            MarkerType = series.Mark == Mark.Line ? MarkerType.None : Markers[markers++ % Markers.Length],
            MarkerSize = isCrowded ? 2.2 : 3.6,
            MarkerFill = isCrowded ? OxyColor.FromAColor(150, colour) : colour,
        };
        curve.Points.AddRange(series.Points.Select(point => new DataPoint(point.X, point.Y)));
        return curve;
    }

    private void AddRanges(PlotSeries series, OxyColor colour)
    {
        (DataPoint Low, DataPoint High)[] ranges =
            [.. series.Points.Where(point => (point.XRange ?? point.YRange) is not null)
            .Select(point => (
                Within(point.XRange?.Lower ?? point.X, point.YRange?.Lower ?? point.Y),
                Within(point.XRange?.Upper ?? point.X, point.YRange?.Upper ?? point.Y)))];
        if (series.Mark == Mark.Line && ranges.Length > 1)
        {
            var band = new AreaSeries { Fill = OxyColor.FromAColor(45, colour), Color = OxyColors.Transparent };
            band.Points.AddRange(ranges.Select(range => range.Low));
            band.Points2.AddRange(ranges.Select(range => range.High));
            model.Series.Add(band);
        }
        else if (ranges.Length > 0)
        {
            var bars = new LineSeries { Color = colour, StrokeThickness = 1.4, MinimumSegmentLength = 0 };
            bars.Points.AddRange(ranges.SelectMany(range => new[] { range.Low, range.High, DataPoint.Undefined }));
            model.Series.Add(bars);
        }

        DataPoint Within(double x, double y) => new(
            Math.Clamp(x, model.Axes[0].Minimum, model.Axes[0].Maximum),
            Math.Clamp(y, model.Axes[1].Minimum, model.Axes[1].Maximum));
    }

    // OxyPlot's own measures in points what SVG draws in pixels, and knows only Latin letters.
    private sealed class Ruler() : PdfRenderContext(Width, Height, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            base.MeasureText(
                string.Concat((text ?? "").Select(c => char.IsAscii(c) ? c : 'M')), fontFamily, fontSize * 96 / 72,
                    fontWeight);
    }
}
