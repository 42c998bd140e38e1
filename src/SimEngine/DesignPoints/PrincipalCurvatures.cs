using MathNet.Numerics.LinearAlgebra;
using SimEngine.Numerics;

namespace SimEngine.Methods;

/// <summary>The eigenvalues of a limit state's Hessian in its tangent plane, over the length of its gradient.</summary>
internal static class PrincipalCurvatures
{
    /// <summary>In rising order; null at a kink, where two step sizes give different Hessians.</summary>
    public static double[]? At(LimitState limitState, SearchOutcome at)
    {
        double step = limitState.Resolution.CurvatureStep, slope = Vectors.Length(limitState.Gradient(at.Point, 0));
        int[] active = limitState.Active;
        var normal = Vector<double>.Build.Dense(Array.ConvertAll(active, i => at.Direction[i]));
        Matrix<double> tangent = Matrix<double>.Build.DenseIdentity(active.Length) - normal.OuterProduct(normal);
        Matrix<double> fine = InPlane(step);
        double change = limitState.IsFormula ? (fine - InPlane(2 * step)).FrobeniusNorm() : 0;
        if (!fine.ForAll(double.IsFinite) || !(change < 0.01 * (1 + fine.FrobeniusNorm())))
        {
            return null;
        }

        // The eigenvalue nearest to zero is that of the normal itself.
        IEnumerable<double> eigenvalues = fine.Evd(Symmetricity.Symmetric).EigenValues.Select(value => value.Real);
        return [.. eigenvalues.OrderBy(Math.Abs).Skip(1).Order()];

        Matrix<double> InPlane(double h)
        {
            var rises = active.Select(i => Vectors.Add(GradientAt(i, h), -1, GradientAt(i, -h)));
            var hessian = Matrix<double>.Build.DenseOfRows(rises) / (2 * h);
            return tangent * (hessian + hessian.Transpose()) * tangent / (2 * slope);
        }

        double[] GradientAt(int axis, double h)
        {
            double[] moved = [.. at.Point.Select((u, i) => i == axis ? u + h : u)];
            double[] gradient = limitState.Gradient(moved, double.NaN);
            return Array.ConvertAll(active, i => gradient[i]);
        }
    }
}
