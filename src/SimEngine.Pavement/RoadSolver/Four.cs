using System.Runtime.CompilerServices;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>Four depths or seasons, which are worked on together so that each weight is loaded once for all.</summary>
[InlineArray(Count)]
internal struct Four<T>
    where T : unmanaged
{
    public const int Count = 4;

    private T first;
}
