using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using MathNet.Numerics;
using SimEngine.Kernels.Lanes;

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
    // The table covers ln(m s) to ±Reach steps. Beyond ±Computed steps, the filter equals its limiting forms.
    private const int Phases = 8, Reach = 160, Computed = 64;
    private const double WindowWidth = 2, FrequencyStep = 0.08, Nyquist = Math.PI / Wavenumbers.Step;

    private static readonly Lazy<HankelFilter> LazyPressure = new(() => new(MellinOfXJ1, 2, 0.5, 0));

    private static readonly Lazy<HankelFilter> LazyDeflection = new(() => new(
        w => Complex.Exp((new Complex(-1, w) * Constants.Ln2) + LogGamma(new(0.5, w / 2)) - LogGamma(new(1.5, -w / 2))),
        1, 0.5, 0));

    private static readonly Lazy<HankelFilter> LazyDistortion = new(
        () => new(w => new Complex(-1, 2 / w) * MellinOfXJ1(w), 4, 1.0 / 32, 2));

    private static readonly Lazy<HankelFilter> LazyShear = new(() => new(
        w => new Complex(0, 1 / w) * Complex.Exp(
            (new Complex(1, w) * Constants.Ln2) + LogGamma(new(1.5, w / 2)) - LogGamma(new(0.5, -w / 2))),
        3, 1.0 / 6, 1));

    // Entry k is the weight at ln(m s) = (k / Phases - Reach) × Step. It is stored at [k % Phases][k / Phases], so that
    // the weights of all the wavenumbers lie side by side.
    private readonly double[][] table;
    private readonly double longerWaves;

    // f(x) starts as leading × x^power, and oscillates about limit.
    private HankelFilter(Func<double, Complex> mellin, int power, double leading, double limit)
    {
        double[] middle = new double[(2 * Computed * Phases) + 1];
        Array.Fill(middle, Wavenumbers.Step * limit / 2);
        for (double w = FrequencyStep / 2; w < Nyquist + (6 * WindowWidth); w += FrequencyStep)
        {
            double window = SpecialFunctions.Erfc((w - Nyquist) / WindowWidth) / 2;
            Complex term = mellin(w) * Complex.FromPolarCoordinates(
                window * Wavenumbers.Step * FrequencyStep / Math.PI, w * Computed * Wavenumbers.Step);
            var turn = Complex.FromPolarCoordinates(1, -w * Wavenumbers.Step / Phases);
            for (int k = 0; k < middle.Length; k++, term *= turn)
            {
                middle[k] += term.Real;
            }
        }

        longerWaves = 1 / (Math.Exp(power * Wavenumbers.Step) - 1);
        table = [.. Enumerable.Range(0, Phases).Select(phase => Enumerable.Range(-Reach, 2 * Reach).Select(step =>
            step < -Computed
                ? Wavenumbers.Step * leading * Math.Exp(power * Wavenumbers.Step * (step + ((double)phase / Phases)))
            : step >= Computed ? Wavenumbers.Step * limit
            : middle[((step + Computed) * Phases) + phase]).ToArray())];
    }

    /// <summary>f = x J₁(x), the integral of x J₀: stresses and strains that have no direction in plan.</summary>
    public static HankelFilter Pressure => LazyPressure.Value;

    /// <summary>f = J₁(x): deflection, once multiplied by s.</summary>
    public static HankelFilter Deflection => LazyDeflection.Value;

    /// <summary>
    /// f = 2 - 2 J₀(x) - x J₁(x), the integral of x J₂: the difference of the two horizontal components.
    /// </summary>
    public static HankelFilter Distortion => LazyDistortion.Value;

    /// <summary>f is the integral of x J₁: shear on a horizontal plane.</summary>
    public static HankelFilter Shear => LazyShear.Value;

    /// <summary>Adds the weights for one s, times a factor. The first also stands for all longer waves.</summary>
    [MethodImpl(Compilation.HotLoop)]
    public void Add(double s, double factor, Span<double> weights)
    {
        // So short a ray sees only waves shorter than any in the table.
        double position = ((Math.Log(Wavenumbers.First * Math.Max(s, 1e-6)) / Wavenumbers.Step) + Reach) * Phases;
        int k = (int)position;

        // Cubic interpolation. Every wavenumber falls at the same fraction between two entries.
        double t = position - k;
        double a = -t * (t - 1) * (t - 2) / 6, b = (t + 1) * (t - 1) * (t - 2) / 2;
        double c = -(t + 1) * t * (t - 2) / 2, d = (t + 1) * t * (t - 1) / 6;
        ReadOnlySpan<Vector<double>> ofA = From(k - 1), ofB = From(k), ofC = From(k + 1), ofD = From(k + 2);
        Span<Vector<double>> sums = MemoryMarshal.Cast<double, Vector<double>>(weights);
        for (int j = 0; j < sums.Length; j++)
        {
            sums[j] += factor * ((a * ofA[j]) + (b * ofB[j]) + (c * ofC[j]) + (d * ofD[j]));
        }

        weights[0] += factor * longerWaves * ((a * ofA[0][0]) + (b * ofB[0][0]) + (c * ofC[0][0]) + (d * ofD[0][0]));
    }

    [MethodImpl(Compilation.Inline)]
    private ReadOnlySpan<Vector<double>> From(int k) =>
        MemoryMarshal.Cast<double, Vector<double>>(table[k % Phases].AsSpan(k / Phases, Wavenumbers.Count));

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
}
