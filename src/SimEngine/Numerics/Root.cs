namespace SimEngine.Numerics;

/// <summary>
/// Roots to full relative precision. Math.NET's solvers stop on an absolute tolerance, which tiny roots defeat.
/// </summary>
internal static class Root
{
    /// <summary>The root of a function that changes sign from a to b, by Chandrupatla's method.</summary>
    public static double Between(Func<double, double> f, double a, double b, double tolerance = 1e-300)
    {
        double fa = f(a), fb = f(b), t = 0.5;
        for (int i = 0; i < 2000 && fa != 0 && fb != 0; i++)
        {
            // a is the newest point, b the other end of the bracket, and c the point given up.
            double x = a + (t * (b - a)), fx = f(x), c, fc;
            if ((fx > 0) == (fa > 0))
            {
                (c, fc) = (a, fa);
            }
            else
            {
                (c, fc, b, fb) = (b, fb, a, fa);
            }

            (a, fa) = (x, fx);
            double margin = ((2.3e-16 * Math.Max(Math.Abs(a), Math.Abs(b))) + tolerance) / Math.Abs(b - a);
            if (margin > 0.5)
            {
                break;
            }

            // Inverse quadratic interpolation where the three points allow it, and bisection otherwise.
            double xi = (a - b) / (c - b), phi = (fa - fb) / (fc - fb);
            t = phi * phi < xi && (1 - phi) * (1 - phi) < 1 - xi
                ? (fa / (fb - fa) * fc / (fb - fc)) + ((c - a) / (b - a) * fa / (fc - fa) * fb / (fc - fb))
                : 0.5;
            t = Math.Clamp(t, margin, 1 - margin);
        }

        return Math.Abs(fa) < Math.Abs(fb) ? a : b;
    }
}
