using ILGPU.Runtime.Cuda;
using SimEngine.Kernels.Gpu.Compiling;

namespace SimEngine.Kernels.Gpu.Host;

/// <summary>
/// A device with its one <see cref="Session"/>. It lets in one piece of work at a time, and turns whatever the drivers
/// and compilers throw into a <see cref="DeviceException"/>.
/// </summary>
internal sealed class Card(ILGPU.Runtime.Device device, string name)
{
    private readonly Lock gate = new();
    private Session? session;

    public string Name => name;

    /// <summary>The threads that give each multiprocessor one group.</summary>
    public int Round => device.NumMultiprocessors * Session.GroupSize(device);

    public long Memory => device.MemorySize;

    /// <summary>Whether doubles run at half the rate of singles, as on NVIDIA's cards for data centres.</summary>
    public bool HasFastDoubles => device is CudaDevice { Architecture: { Major: >= 6 and <= 10, Minor: 0 } };

    /// <summary>Why a screen did not compile, if one did not. No other is tried after that.</summary>
    public string? ScreenFailure { get; private set; }

    /// <summary>What made it fail, if it has. CUDA's errors persist, so it is not used again.</summary>
    public string? Fault { get; private set; }

    /// <exception cref="DeviceException">The work failed.</exception>
    public T Use<T>(Func<Session, T> work)
    {
        lock (gate)
        {
            if (Fault is not null)
            {
                throw new DeviceException($"{name} failed: {Fault}.");
            }

            try
            {
                return work(session ??= new(device));
            }
            catch (CompileException exception)
            {
                Close();
                throw new DeviceException($"{name} failed to compile the model: {exception.Message}", exception);
            }
            catch (Exception exception)
            {
                Fault = Drivers.Describe(exception);
                Close();
                throw new DeviceException($"{name} failed: {Fault}.", exception);
            }
        }
    }

    /// <summary>Ends its use, for a fault that the driver has not noticed.</summary>
    /// <exception cref="DeviceException">Always.</exception>
    public void Condemn(string fault) => Use<bool>(_ => throw new DeviceException(fault));

    /// <summary>Compiles a screen. It only saves time, so a driver that cannot do so still gives an answer.</summary>
    public bool Accepts<TLauncher>(KernelSource screen)
        where TLauncher : Delegate
    {
        try
        {
            return ScreenFailure is null && Use(session => session.Launcher<TLauncher>(screen)) is not null;
        }
        catch (DeviceException exception) when (exception.InnerException is CompileException cause)
        {
            ScreenFailure = cause.Message;
            return false;
        }
    }

    private void Close()
    {
        try
        {
            session?.Dispose();
        }
        catch (ILGPU.Runtime.AcceleratorException)
        {
            // After a fault every call fails again, which must not hide the first.
        }

        session = null;
    }
}
