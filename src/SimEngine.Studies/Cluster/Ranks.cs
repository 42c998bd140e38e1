using System.Text;
using SimEngine.Methods;
using SimEngine.Studies.Files;

namespace SimEngine.Studies.Cluster;

/// <summary>
/// The ranks of an MPI job, acting together. Messages go up a binomial tree to rank 0, and down it again.
/// </summary>
internal sealed class Ranks(Mpi mpi) : IRanks
{
    public int Rank => mpi.Rank;

    public int Count => mpi.Count;

    public byte[] Combine(string step, byte[] own, Func<byte[], byte[], byte[]> merge)
    {
        byte[] stamp = Encoding.ASCII.GetBytes(Digest.Of(step));
        Stack<int> children = [];
        for (int reach = 1; (Rank & reach) == 0 && Rank + reach < Count; reach *= 2)
        {
            children.Push(Rank + reach);
            byte[] theirs = mpi.Receive(Rank + reach).Message;
            own = theirs.AsSpan().StartsWith(stamp) ? merge(own, theirs[stamp.Length..]) : throw new IOException(
                $"Ranks {Rank} and {Rank + reach} are not doing the same work. All need the same files, options, "
                    + "SimEngine and system libraries.");
        }

        if (Rank > 0)
        {
            int parent = Rank & (Rank - 1);
            mpi.Send(parent, [.. stamp, .. own]);
            own = mpi.Receive(parent).Message;
        }

        children.ToList().ForEach(child => mpi.Send(child, own));
        mpi.Flush();
        return own;
    }

    /// <summary>Does something on every rank. If any finds bad input, all get the first such error.</summary>
    public T Together<T>(string step, Func<T> action)
    {
        (T? result, string error) = (default, "");
        try
        {
            result = action();
        }
        catch (Exception exception) when (exception is InputException or DeviceException)
        {
            error = Rank == 0 ? exception.Message : $"On rank {Rank}: {exception.Message}";
        }

        return Combine(step, Encoding.UTF8.GetBytes(error), (a, b) => a.Length > 0 ? a : b) is { Length: > 0 } first
            ? throw InputException.Final(Encoding.UTF8.GetString(first))
            : result!;
    }
}
