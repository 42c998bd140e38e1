using SimEngine.Kernels.Graph;

namespace SimEngine.Pavement.RoadSolver;

/// <summary>One axle of a group. It stands for its mirror image too, which has the same responses.</summary>
/// <param name="Group">The group's index.</param>
/// <param name="Place">Its place in the group, from 0 at the front.</param>
/// <param name="Alike">2, or 1 for the middle axle.</param>
internal sealed record Axle(int Group, int Place, int Alike);

/// <summary>Axles that differ only in their load.</summary>
/// <param name="Members">Their indices among all the axles.</param>
/// <param name="Radii">The number of contact radii at which they are solved.</param>
internal sealed record AxleClass(int[] Members, int Radii)
{
    /// <summary>Whether the responses are interpolated, because that takes fewer radii than there are axles.</summary>
    public bool IsInterpolated => Radii < Members.Length;
}

/// <summary>The distinct axles of some traffic, in the order of their groups.</summary>
internal sealed class AxleLayout
{
    /// <param name="groups">The groups.</param>
    /// <param name="inPhases">Whether each passes in its turn, and not mixed with the others.</param>
    public AxleLayout(IReadOnlyList<AxleGroup> groups, bool inPhases)
    {
        Groups = groups;
        Axles =
        [
            .. from index in Enumerable.Range(0, groups.Count)
               let axles = groups[index].Axles
               from place in Enumerable.Range(0, (axles + 1) / 2)
               select new Axle(index, place, Alike: (2 * place) + 1 == axles ? 1 : 2),
        ];
        IEnumerable<int> indices = Enumerable.Range(0, Axles.Length);
        IEnumerable<IGrouping<int, int>> phases = indices.GroupBy(i => inPhases ? Axles[i].Group : 0);
        Phases = [.. phases.Select(phase => phase.First()..(phase.Last() + 1))];

        // A tape holds each number or formula once.
        int[] spacings = new Tape(groups.Select(group => group.Spacing.Node)).Outputs;
        Classes =
        [
            .. from index in indices
               let axle = Axles[index]
               group index by (groups[axle.Group].Axles, spacings[axle.Group], axle.Place) into alike
               select ClassOf([.. alike]),
        ];
    }

    public IReadOnlyList<AxleGroup> Groups { get; }

    public Axle[] Axles { get; }

    /// <summary>The axles that pass together.</summary>
    public Range[] Phases { get; }

    public AxleClass[] Classes { get; }

    public int Radii => Classes.Sum(one => one.Radii);

    // The radius grows as the root of the load. These are enough for about 1e-4 of the largest response.
    private AxleClass ClassOf(int[] members)
    {
        int needed = Expression.Decide(
            [.. members.Select(member => Groups[Axles[member].Group].Load)],
            loads => 4 + (int)Math.Log(loads.Max() / loads.Min(), 2.4));
        return new(members, Math.Min(needed, members.Length));
    }
}
