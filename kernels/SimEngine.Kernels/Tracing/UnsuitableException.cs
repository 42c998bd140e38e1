namespace SimEngine.Kernels.Tracing;

/// <summary>Some work cannot go to a device, and stays on the processor.</summary>
/// <param name="reason">A clause that says why.</param>
internal sealed class UnsuitableException(string reason) : Exception(reason);
