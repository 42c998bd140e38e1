using System.Diagnostics;
using System.Runtime.InteropServices;

namespace SimEngine.Studies.Cluster;

/// <summary>
/// Messages of bytes between ranks. Sending never waits, and waiting sleeps, where MPI's own would hold a core that a
/// user's program needs. Any thread may call. An error inside MPI ends the job, as is MPI's default.
/// </summary>
internal sealed unsafe class Mpi : IDisposable
{
    private const int Serialized = 2, StatusInts = 16;

    private readonly MpiLibrary mpi = MpiLibrary.Load();

    // Each is a request's handle, followed by the bytes that it sends.
    private readonly List<nint> sending = [];

    public Mpi()
    {
        int provided, rank, count;
        ((delegate* unmanaged<nint, nint, int, int*, int>)mpi["MPI_Init_thread"])(0, 0, Serialized, &provided);
        ((delegate* unmanaged<nint, int*, int>)mpi["MPI_Comm_rank"])(mpi.World, &rank);
        ((delegate* unmanaged<nint, int*, int>)mpi["MPI_Comm_size"])(mpi.World, &count);
        (Rank, Count) = (rank, count);
        if (count == 1 && MpiLibrary.Launched > 1)
        {
            throw InputException.Final(
                $"{MpiLibrary.Launched} processes were started, but MPI sees each alone: the launcher does not go with "
                    + $"the library. With srun, try --mpi=pmix or --mpi=pmi2. {MpiLibrary.Advice}");
        }
    }

    public int Rank { get; }

    public int Count { get; }

    public void Send(int rank, byte[] message)
    {
        lock (sending)
        {
            byte* block = (byte*)NativeMemory.AllocZeroed((nuint)(sizeof(long) + message.Length));
            message.CopyTo(new Span<byte>(block + sizeof(long), message.Length));
            ((delegate* unmanaged<byte*, int, nint, int, int, nint, byte*, int>)mpi["MPI_Isend"])(
                block + sizeof(long), message.Length, mpi.Byte, rank, 0, mpi.World, block);
            sending.Add((nint)block);
        }
    }

    /// <summary>Waits for the next message from a rank, or from any.</summary>
    public (int Rank, byte[] Message) Receive(int? rank = null, CancellationToken cancellation = default)
    {
        (int, byte[])? arrived = null;
        WaitUntil(() => (arrived = TryReceive(rank ?? mpi.AnySource)) is not null, cancellation);
        return arrived!.Value;
    }

    /// <summary>Waits until all that was sent has left.</summary>
    public void Flush() => WaitUntil(() => sending.Count == 0, CancellationToken.None);

    /// <summary>Ends every rank at once.</summary>
    public void Abort(int status)
    {
        lock (sending)
        {
            ((delegate* unmanaged<nint, int, int>)mpi["MPI_Abort"])(mpi.World, status);
        }
    }

    public void Dispose()
    {
        Flush();
        lock (sending)
        {
            ((delegate* unmanaged<int>)mpi["MPI_Finalize"])();
        }
    }

    // Ranks that share work evenly arrive within a few milliseconds of each other.
    private void WaitUntil(Func<bool> holds, CancellationToken cancellation)
    {
        for (long start = Stopwatch.GetTimestamp(); ; cancellation.ThrowIfCancellationRequested())
        {
            lock (sending)
            {
                sending.RemoveAll(HasLeft);
                if (holds())
                {
                    return;
                }
            }

            Thread.Sleep(Stopwatch.GetElapsedTime(start).TotalMilliseconds < 2 ? 0 : 1);
        }
    }

    private bool HasLeft(nint block)
    {
        int done;
        int* status = stackalloc int[StatusInts];
        ((delegate* unmanaged<nint, int*, int*, int>)mpi["MPI_Test"])(block, &done, status);
        NativeMemory.Free(done == 0 ? null : (void*)block);
        return done != 0;
    }

    private (int, byte[])? TryReceive(int rank)
    {
        int found, length;
        int* status = stackalloc int[StatusInts];
        ((delegate* unmanaged<int, int, nint, int*, int*, int>)mpi["MPI_Iprobe"])(rank, 0, mpi.World, &found, status);
        if (found == 0)
        {
            return null;
        }

        ((delegate* unmanaged<int*, nint, int*, int>)mpi["MPI_Get_count"])(status, mpi.Byte, &length);
        (int sender, byte[] message) = (status[mpi.SourceInStatus], new byte[length]);
        fixed (byte* bytes = message)
        {
            ((delegate* unmanaged<byte*, int, nint, int, int, nint, int*, int>)mpi["MPI_Recv"])(
                bytes, length, mpi.Byte, sender, 0, mpi.World, status);
        }

        return (sender, message);
    }
}
