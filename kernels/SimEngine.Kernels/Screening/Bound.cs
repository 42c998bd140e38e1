namespace SimEngine.Kernels.Screening;

/// <summary>
/// What is known of a value x that is also computed in single precision: it lies in a range, and unless the single is
/// NaN, that is within Absolute + Relative × |x| of it.
/// </summary>
/// <remarks>
/// This is a forward error analysis (Higham 2002, chapter 3), done once for a whole graph. The relative part lets a
/// product of positive factors span many decades without spoiling the bound.
/// </remarks>
internal readonly record struct Bound(double Least, double Most, double Absolute, double Relative)
{
    /// <summary>Twice a single's rounding, which leaves room for that of the doubles.</summary>
    public const double Rounding = 1.0 / (1 << 23);

    // Beyond these, a single may overflow or lose digits.
    private const double Largest = 1e30, Underflow = 1e-37;

    public static Bound Unknown => new(double.NaN, double.NaN, double.NaN, double.NaN);

    /// <summary>Whether singles can be used. An error of a tenth is no longer worth following.</summary>
    public bool IsUseful => Size < Largest && Absolute < Largest && Relative < 0.1;

    public double Size => Math.Max(Math.Abs(Least), Math.Abs(Most));

    /// <summary>The least |x|.</summary>
    public double Nearest => Least > 0 ? Least : Most < 0 ? -Most : 0;

    public Band Band => new(Absolute, Relative);

    public double LargestError => Absolute + (Relative * Size);

    public static Bound OfConstant(double value) => Math.Abs(value) > Underflow
        ? new(value, value, 0, Math.Abs(((float)value / value) - 1))
        : new(value, value, Math.Abs(value), 0);

    public static Bound operator -(Bound a) => a with { Least = -a.Most, Most = -a.Least };

    // With opposite signs, |a| ≤ |a + b| + |b|. So the larger keeps its relative error, and the smaller's turns
    // absolute.
    public static Bound operator +(Bound a, Bound b)
    {
        var (larger, smaller) = a.Size >= b.Size ? (a, b) : (b, a);
        bool mayCancel = !(a.Least >= 0 && b.Least >= 0) && !(a.Most <= 0 && b.Most <= 0);
        return new Bound(
            a.Least + b.Least,
            a.Most + b.Most,
            a.Absolute + b.Absolute + (mayCancel ? (a.Relative + b.Relative) * smaller.Size : 0),
            mayCancel ? larger.Relative : Math.Max(a.Relative, b.Relative)).Rounded();
    }

    public static Bound operator *(Bound a, Bound b)
    {
        double[] corners = [a.Least * b.Least, a.Least * b.Most, a.Most * b.Least, a.Most * b.Most];
        double ofA = a.Absolute * (1 + b.Relative) * b.Size, ofB = b.Absolute * (1 + a.Relative) * a.Size;
        return new Bound(
            corners.Min(),
            corners.Max(),
            ofA + ofB + (a.Absolute * b.Absolute),
            Compound(a.Relative, b.Relative)).Rounded();
    }

    /// <summary>Of a value that is one or the other.</summary>
    public Bound Or(Bound other) => new(
        Math.Min(Least, other.Least),
        Math.Max(Most, other.Most),
        Math.Max(Absolute, other.Absolute),
        Math.Max(Relative, other.Relative));

    /// <summary>With the absolute error as a part of the relative one. The range must leave out zero.</summary>
    public Bound AllRelative() => this with { Absolute = 0, Relative = Relative + (Absolute / Nearest) };

    /// <summary>After one more rounding, or another relative error.</summary>
    public Bound Rounded(double error = Rounding) => this with
    {
        Absolute = (Absolute * (1 + error)) + (Nearest > Underflow / Rounding ? 0 : Underflow),
        Relative = Compound(Relative, error),
    };

    private static double Compound(double first, double second) => first + second + (first * second);
}
