namespace SimEngine.Kernels.Lanes;

/// <summary>
/// Some numbers that are computed side by side: a vector register, or the one value of a GPU thread. Mathematics is
/// written once against this interface. Each member is correctly rounded or exact, so results do not depend on the
/// width.
/// </summary>
internal interface ILanes<T>
    where T : unmanaged, ILanes<T>
{
    /// <summary>Whether they have single precision, and not double. Formulas then take shorter polynomials.</summary>
    static abstract bool IsSingle { get; }

    static abstract implicit operator T(double value);

    static abstract T operator +(T a, T b);

    static abstract T operator -(T a, T b);

    static abstract T operator *(T a, T b);

    static abstract T operator /(T a, T b);

    static abstract T operator -(T a);

    /// <summary>a b + c.</summary>
    static abstract T MultiplyAdd(T a, T b, T c);

    static abstract T Sqrt(T x);

    static abstract T Abs(T x);

    /// <summary>The nearest whole number; a tie may go either way, but the same way at every width.</summary>
    static abstract T Round(T x);

    /// <summary><paramref name="then"/> where a &lt; b. A NaN is not less.</summary>
    static abstract T IfLess(T a, T b, T then, T otherwise);

    /// <summary><paramref name="then"/> where a = b. A NaN equals nothing.</summary>
    static abstract T IfEqual(T a, T b, T then, T otherwise);

    /// <summary>x, or the bound that it is beyond. A NaN stays NaN.</summary>
    static abstract T Clamp(T x, T lower, T upper);

    /// <summary>x 2^n, for x near 1 and a whole n within ±1100, or for singles ±126.</summary>
    static abstract T Scale(T x, T n);

    /// <summary>The m in x = m 2^e with 0.75 ≤ m &lt; 1.5, for a positive normal x.</summary>
    static abstract T Mantissa(T x);

    /// <summary>The e that goes with <see cref="Mantissa"/>.</summary>
    static abstract T Exponent(T x);
}
