using System.Numerics;
using MathNet.Numerics;

namespace SimEngine.Pavement.Elastic;

/// <summary>
/// Weights that give ∫ K(m) f(m s) d(ln m) from K at the <see cref="Wavenumbers"/>, for one oscillating f and any s.
/// </summary>
/// <remarks>
/// In ln m the integral is a convolution, and K has almost no frequencies above what its samples resolve. So f may be
/// replaced by its low-pass version, which decays fast. That comes from f's Mellin transform under an error-function
/// window, and is tabulated once. No Bessel function is ever evaluated.
/// </remarks>
internal sealed class HankelFilter
{
    private const int Phases = 8, StepsEachWay = 56;
    private const double WindowWidth = 2, FrequencyStep = 0.08, Nyquist = Math.PI / Wavenumbers.Step;

    private static readonly Lazy<HankelFilter> LazyPressure = new(() => new(MellinOfXJ1, 2, 0.5, 0));

    private static readonly Lazy<HankelFilter> LazyDeflection = new(() => new(
        w => Complex.Exp((new Complex(-1, w) * Constants.Ln2) + LogGamma(new(0.5, w / 2)) - LogGamma(new(1.5, -w / 2))),
        1, 0.5, 0));

    private static readonly Lazy<HankelFilter> LazyDistortion = new(
        () => new(w => new Complex(-1, 2 / w) * MellinOfXJ1(w), 4, 1.0 / 32, 2));

    // Entry k is the weight at ln(m s) = (k / Phases - StepsEachWay) × Step.
    private readonly double[] table = new double[(2 * StepsEachWay * Phases) + 1];
    private readonly int power;
    private readonly double leading, limit;

    // f(x) starts as leading × x^power, and oscillates about limit.
    private HankelFilter(Func<double, Complex> mellin, int power, double leading, double limit)
    {
        (this.power, this.leading, this.limit) = (power, leading, limit);
        Array.Fill(table, Wavenumbers.Step * limit / 2);
        for (double w = FrequencyStep / 2; w < Nyquist + (6 * WindowWidth); w += FrequencyStep)
        {
            double window = SpecialFunctions.Erfc((w - Nyquist) / WindowWidth) / 2;
            Complex term = mellin(w) * Complex.FromPolarCoordinates(
                window * Wavenumbers.Step * FrequencyStep / Math.PI, w * StepsEachWay * Wavenumbers.Step);
            var turn = Complex.FromPolarCoordinates(1, -w * Wavenumbers.Step / Phases);
            for (int k = 0; k < table.Length; k++, term *= turn)
            {
                table[k] += term.Real;
            }
        }
    }

    /// <summary>f = x J₁(x), the integral of x J₀: stresses and strains that have no direction in plan.</summary>
    public static HankelFilter Pressure => LazyPressure.Value;

    /// <summary>f = J₁(x): deflection, once multiplied by s.</summary>
    public static HankelFilter Deflection => LazyDeflection.Value;

    /// <summary>
    /// f = 2 - 2 J₀(x) - x J₁(x), the integral of x J₂: the difference of the two horizontal components.
    /// </summary>
    public static HankelFilter Distortion => LazyDistortion.Value;

    /// <summary>Adds the weights for one s, times a factor. The first also stands for all longer waves.</summary>
    public void Add(double s, double factor, Span<double> weights)
    {
        double position = ((Math.Log(Wavenumbers.First * s) / Wavenumbers.Step) + StepsEachWay) * Phases;
        int k = (int)Math.Floor(position);

        // Cubic interpolation. Every wavenumber falls at the same fraction between two entries.
        double t = position - k;
        double a = -t * (t - 1) * (t - 2) / 6, b = (t + 1) * (t - 1) * (t - 2) / 2, c = -(t + 1) * t * (t - 2) / 2,
            d = (t + 1) * t * (t - 1) / 6;
        weights[0] += factor * NearZero(Wavenumbers.First * s) / (Math.Exp(power * Wavenumbers.Step) - 1);
        for (int j = 0; j < weights.Length; j++, k += Phases)
        {
            weights[j] += factor * (k < 1 ? NearZero(Wavenumbers.Values[j] * s)
                : k + 2 >= table.Length ? Wavenumbers.Step * limit
                : (a * table[k - 1]) + (b * table[k]) + (c * table[k + 1]) + (d * table[k + 2]));
        }
    }

    // ∫ x J₁(x) x^(iω) d(ln x) = 2^(iω) Γ(1 + iω/2) / Γ(1 - iω/2)
    private static Complex MellinOfXJ1(double w) =>
        Complex.FromPolarCoordinates(1, (w * Constants.Ln2) + (2 * LogGamma(new(1, w / 2)).Imaginary));

    // Stirling's series, 16 steps to the right, less the constant ln √(2π). It errs by under 1e-14.
    private static Complex LogGamma(Complex z)
    {
        Complex steps = 1;
        for (int i = 0; i < 16; i++, z += 1)
        {
            steps *= z;
        }

        Complex r = 1 / (z * z);
        return ((z - 0.5) * Complex.Log(z)) - z - Complex.Log(steps)
            + (((1.0 / 12) - (r * ((1.0 / 360) - (r * ((1.0 / 1260) - (r / 1680)))))) / z);
    }

    private double NearZero(double x) =>
        Wavenumbers.Step * leading * (power == 1 ? x : power == 2 ? x * x : x * x * x * x);
}
