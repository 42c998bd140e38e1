using System.Runtime.CompilerServices;
using static SimEngine.Kernels.Lanes.Compilation;

namespace SimEngine.Kernels.Lanes;

/// <summary>
/// Lanes with a sample in each, for a model with loops and tables. They are a vector, or the values of a trace, by
/// which the same code reaches a GPU.
/// </summary>
internal interface ILaneGroup<T> : ILanes<T>
    where T : unmanaged, ILanes<T>, ILaneGroup<T>
{
    static abstract int Count { get; }

    /// <summary>
    /// Whether a &lt; b in any lane. It may only save work: no lane's result may depend on it, so true is always safe.
    /// </summary>
    static abstract bool AnyLess(T a, T b);

    /// <summary>The number in one lane. A trace can give it only if all samples share it.</summary>
    [MethodImpl(Inline)]
    static virtual double Get(in T lanes, int lane) => Lane.Get(in lanes, lane);

    [MethodImpl(Inline)]
    static virtual void Set(ref T lanes, int lane, double value) => Lane.Set(ref lanes, lane, value);

    /// <summary>
    /// Marks the end of a stretch of work that recurs, such as a loop's body. A GPU compiles each kind of stretch once.
    /// No result depends on the marks, and vectors ignore them.
    /// </summary>
    [MethodImpl(Inline)]
    static virtual void EndStep()
    {
    }

    /// <summary>The condition of a loop that refines a value until it has settled in every lane.</summary>
    /// <param name="passes">The passes so far.</param>
    /// <param name="most">The most passes.</param>
    /// <param name="value">With <paramref name="isActive"/>, all that one pass hands to the next.</param>
    /// <param name="isActive">Positive in the lanes that need another pass. A pass must not change the others.</param>
    [MethodImpl(Inline)]
    static virtual bool Repeats(int passes, int most, ref T value, ref T isActive) =>
        passes < most && T.AnyLess(0, isActive);
}
