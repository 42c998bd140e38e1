using MathNet.Numerics.Integration;

namespace SimEngine.Pavement.Elastic;

/// <summary>How a response is put together from the layers' solutions.</summary>
internal enum Transform
{
    /// <summary>a ∫ K J₁(m a) J₀(m r) dm.</summary>
    Pressure,

    /// <summary>a ∫ K J₁(m a) J₀(m r) dm / m.</summary>
    Deflection,

    /// <summary>a ∫ K J₁(m a) J₂(m r) dm × cos 2ψ, at the angle ψ from the x axis.</summary>
    Distortion,

    /// <summary>The same with sin 2ψ.</summary>
    Twist,

    /// <summary>a ∫ K J₁(m a) J₁(m r) dm × cos ψ.</summary>
    ShearAcross,

    /// <summary>The same with sin ψ.</summary>
    ShearAlong,
}

/// <summary>The weights of the wavenumbers for unit pressure on a circle, seen from one point in plan.</summary>
/// <remarks>
/// The response is that of a point load summed over the circle. In polar coordinates (s, θ) about the point, the sum
/// along each ray is one <see cref="HankelFilter"/>, which leaves a smooth integral round the circle's edge.
/// </remarks>
internal static class CircularLoad
{
    private static readonly GaussLegendreRule Edge = new(0, 1, 32);

    /// <summary>Adds the weights for a circle of radius a, at (x, y) from its centre.</summary>
    public static void AddWeights(Transform transform, double a, double x, double y, Span<double> weights)
    {
        double r = double.Hypot(x, y);
        double direction = r == 0 ? 0 : transform switch
        {
            Transform.Distortion => (x - y) / r * ((x + y) / r),
            Transform.Twist => 2 * (x / r) * (y / r),
            Transform.ShearAcross => x / r,
            _ => y / r,
        };
        HankelFilter filter = transform switch
        {
            Transform.Pressure => HankelFilter.Pressure,
            Transform.Deflection => HankelFilter.Deflection,
            Transform.Distortion or Transform.Twist => HankelFilter.Distortion,
            _ => HankelFilter.Shear,
        };

        // The angle φ round the edge is graded towards the nearest point, where the integrand is sharpest.
        double grading = Math.Clamp(Math.Abs(a - r) / Math.Sqrt(a * r), 1e-4, 10), span = Math.Asinh(Math.PI / grading);
        double before = Sum(weights), meanDistance = 0;
        for (int i = 0; i < Edge.Order; i++)
        {
            double stretch = span * Edge.GetAbscissa(i);
            var (sin, cos) = Math.SinCos(grading * Math.Sinh(stretch) / 2);
            double square = ((a - r) * (a - r)) + (4 * a * r * sin * sin), s = Math.Sqrt(square);
            double dPhi = Edge.GetWeight(i) * span * grading * Math.Cosh(stretch);
            double share = dPhi * a * (a - r + (2 * r * sin * sin)) / square / Math.PI;
            double cos2Theta = 1 - (8 * a * a * sin * sin * cos * cos / square);
            meanDistance += share * s;
            double factor = transform switch
            {
                Transform.Pressure => 1,
                Transform.Deflection => s,
                Transform.Distortion or Transform.Twist => direction * cos2Theta,
                _ => direction * (r - a + (2 * a * sin * sin)) / s,
            };
            filter.Add(s, share * factor, weights);
        }

        // The surface has no shear, so shorter waves than the last add none.
        if (transform is Transform.ShearAcross or Transform.ShearAlong)
        {
            return;
        }

        // The last wavenumber stands for all shorter waves. It makes the weights exact for a constant K, which is the
        // surface of a half-space, so points on the surface need no treatment of their own.
        double inside = r < a ? 1 : r == a ? 0.5 : 0;
        double total = transform switch
        {
            Transform.Pressure => inside,
            Transform.Deflection => meanDistance,
            _ => r < a ? 0 : direction * (1 - inside) * a * a / (r * r),
        };
        weights[^1] += total - (Sum(weights) - before);
    }

    private static double Sum(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum;
    }
}
