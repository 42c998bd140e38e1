using ILGPU;
using ILGPU.Backends;
using ILGPU.Backends.EntryPoints;
using ILGPU.Runtime;
using SimEngine.Kernels.Gpu.Compiling;

namespace SimEngine.Kernels.Gpu.Host;

/// <summary>A kernel could not be compiled. The device itself is unharmed.</summary>
internal sealed class CompileException(string message, Exception cause) : Exception(message, cause);

/// <summary>A context on a device, with the kernels and buffers that all its work shares.</summary>
internal sealed class Session : IDisposable
{
    private readonly Context context = CreateContext();
    private readonly Accelerator accelerator;
    private readonly Dictionary<string, Delegate> launchers = [];
    private readonly Dictionary<(string Purpose, Type), (MemoryBuffer Memory, object? Contents)> buffers = [];

    public Session(ILGPU.Runtime.Device device) => accelerator = device.CreateAccelerator(context);

    public AcceleratorStream Stream => accelerator.DefaultStream;

    public static Context CreateContext() =>
        Context.Create(builder => builder.Inlining(InliningMode.Aggressive).DebugSymbols(DebugSymbolsMode.Disabled));

    /// <summary>
    /// The threads of a group, which stays on one multiprocessor. Small groups spread a small launch over them all.
    /// </summary>
    public static int GroupSize(ILGPU.Runtime.Device device) => Math.Min(128, device.MaxNumThreadsPerGroup);

    /// <summary>A kernel's launcher. It is compiled at its first use.</summary>
    /// <exception cref="CompileException">That failed, which spoils the session.</exception>
    public TLauncher Launcher<TLauncher>(KernelSource source)
        where TLauncher : Delegate
    {
        if (!launchers.TryGetValue(source.Key, out Delegate? launcher))
        {
            launchers[source.Key] = launcher = Load(source).CreateLauncherDelegate<TLauncher>();
        }

        return (TLauncher)launcher;
    }

    /// <summary>Memory that holds anything at first. It is kept for the next use with the same purpose.</summary>
    public ArrayView<T> Buffer<T>(string purpose, long length)
        where T : unmanaged
    {
        MemoryBuffer? memory = buffers.GetValueOrDefault((purpose, typeof(T))).Memory;
        length = Math.Max(1, length);
        if (memory is null || memory.Length < length)
        {
            memory?.Dispose();
            memory = accelerator.Allocate1D<T>(length);
        }

        buffers[(purpose, typeof(T))] = (memory, null);
        return memory.AsArrayView<T>(0, length);
    }

    public ArrayView<T> Zeros<T>(string purpose, long length)
        where T : unmanaged
    {
        ArrayView<T> view = Buffer<T>(purpose, length);
        view.MemSetToZero(Stream);
        return view;
    }

    /// <summary>A copy of an array that never changes. It is sent only if the last one was another.</summary>
    public ArrayView<T> Table<T>(string purpose, T[] contents)
        where T : unmanaged
    {
        bool isThere = ReferenceEquals(buffers.GetValueOrDefault((purpose, typeof(T))).Contents, contents);
        ArrayView<T> view = Buffer<T>(purpose, contents.Length);
        if (!isThere)
        {
            Send<T>(contents, view);
        }

        buffers[(purpose, typeof(T))] = (buffers[(purpose, typeof(T))].Memory, contents);
        return view;
    }

    public void Send<T>(ReadOnlySpan<T> values, ArrayView<T> target)
        where T : unmanaged
    {
        if (!values.IsEmpty)
        {
            target.SubView(0, values.Length).CopyFromCPU(Stream, values);
        }
    }

    /// <summary>Waits for all that was launched, and fills some values from the start of a buffer.</summary>
    public void Fetch<T>(ArrayView<T> source, Span<T> values)
        where T : unmanaged
    {
        accelerator.Synchronize();
        source.SubView(0, values.Length).CopyToCPU(Stream, values);
    }

    public T[] Fetch<T>(ArrayView<T> source)
        where T : unmanaged
    {
        var values = new T[source.Length];
        Fetch<T>(source, values);
        return values;
    }

    public void Dispose()
    {
        accelerator.Dispose();
        context.Dispose();
    }

    private Kernel Load(KernelSource source)
    {
        CompiledKernel? compiled = null;
        try
        {
            compiled = accelerator.CompileKernel(EntryPointDescription.FromImplicitlyGroupedKernel(source.Emit()));
            return accelerator.LoadImplicitlyGroupedKernel(compiled, GroupSize(accelerator.Device));
        }
        catch (Exception exception)
        {
            string? log = compiled is null ? null : Drivers.LogOf(accelerator, compiled);
            string ending = string.IsNullOrEmpty(log) ? "" : $" The driver's log says: {log}";
            throw new CompileException($"{Drivers.Describe(exception)}.{ending}", exception);
        }
    }
}
