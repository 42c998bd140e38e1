using System.Text;

namespace SimEngine.Tests.Architecture;

/// <summary>
/// Children of one folder that all lead to each other. A child is a subfolder with all that is under it, or the
/// folder's loose files together.
/// </summary>
internal sealed record FolderCycle(string Folder, IReadOnlyList<string> Children, IReadOnlyList<Use> Uses)
{
    public const string LooseFiles = "*.cs";

    private const int Examples = 8;

    /// <summary>The cycles among the children of a folder, and of every folder under it.</summary>
    public static List<FolderCycle> Find(string folder, IEnumerable<Use> uses)
    {
        Use[] inside = [.. uses.Where(use => use.IsFrom(folder) && use.IsOf(folder))];
        Use[] across = [.. inside.Where(use => Child(folder, use.File) != Child(folder, use.DeclaredIn))];
        var next = across.ToLookup(use => Child(folder, use.File), use => Child(folder, use.DeclaredIn));
        string[] children = [.. inside.Select(use => Child(folder, use.File)).Distinct().Order(StringComparer.Ordinal)];
        var reached = children.ToDictionary(child => child, child => Reached(child, next));
        bool Leads(string from, string to) => reached[from].Contains(to);

        var cycles = new List<FolderCycle>();
        foreach (string child in children)
        {
            string[] ring = [.. children.Where(other => Leads(child, other) && Leads(other, child))];
            bool InRing(string file) => ring.Contains(Child(folder, file));

            // Every member finds the same ring, so the first speaks for all.
            if (ring.FirstOrDefault() == child)
            {
                cycles.Add(new(folder, ring, [.. across.Where(use => InRing(use.File) && InRing(use.DeclaredIn))]));
            }
        }

        var subfolders = children.Where(child => child != LooseFiles);
        return [.. cycles, .. subfolders.SelectMany(child => Find($"{folder}/{child}", inside))];
    }

    /// <summary>Lists the links with the fewest uses first, since those are the likeliest to be the mistake.</summary>
    public override string ToString()
    {
        var links = Uses
            .GroupBy(use => $"{Child(Folder, use.File)} uses {Child(Folder, use.DeclaredIn)}")
            .OrderBy(link => link.Count());
        var text = new StringBuilder($"A cycle in {Folder}, among {string.Join(", ", Children)}:\n");
        foreach (var link in links)
        {
            text.Append(FormattableString.Invariant($"  {link.Key} ({link.Count()})\n"));
            foreach (Use use in link.Take(Examples))
            {
                text.Append(FormattableString.Invariant($"    {use.File[(Folder.Length + 1)..]} -> {use.Type}\n"));
            }
        }

        return text.ToString();
    }

    private static string Child(string folder, string file) =>
        file[(folder.Length + 1)..].Split('/') is [var subfolder, _, ..] ? subfolder : LooseFiles;

    private static HashSet<string> Reached(string start, ILookup<string, string> next)
    {
        var reached = new HashSet<string>();
        var waiting = new Stack<string>([start]);
        while (waiting.TryPop(out string child))
        {
            foreach (string other in next[child])
            {
                if (reached.Add(other))
                {
                    waiting.Push(other);
                }
            }
        }

        return reached;
    }
}
