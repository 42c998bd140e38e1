namespace SimEngine;

/// <summary>A way to solve a problem. Pass one to <see cref="Problem.Solve"/>.</summary>
/// <typeparam name="TResult">What it finds.</typeparam>
public interface IMethod<out TResult>
    where TResult : ReliabilityResult
{
    internal TResult Solve(Problem problem, RunOptions options);
}
