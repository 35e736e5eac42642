using System.Collections.Immutable;
using System.Security.Cryptography;
using System.Text;

namespace Course;

/// <summary>
/// Cells in an order of running, each with a stamp that sums up all the code behind its outputs. A notebook from the top is one chain,
/// and what a kernel has really run is another. An output is out of date when its cell's stamps in the two differ.
/// </summary>
internal sealed class CellChain
{
    private CellChain(ImmutableList<Link> links) => Links = links;

    public static CellChain Empty { get; } = new([]);

    public ImmutableList<Link> Links { get; }

    /// <summary>A notebook that is run from the top. Each link has its cell's place.</summary>
    public static CellChain Of(IEnumerable<CellUses> cells)
    {
        CellChain chain = Empty;
        foreach (CellUses cell in cells) chain = chain.Add(chain.Next(cell));
        return chain;
    }

    /// <summary>The same link, for a cell that did not reach its end. What uses it then differs from a run from the top.</summary>
    public static Link Stopped(Link link) => link with { Stamp = Hash($"stopped {link.Stamp}"), WasStopped = true };

    public CellChain Add(Link link) => new(Links.Add(link));

    /// <summary>What a cell would depend on if it ran now.</summary>
    public Link Next(CellUses cell)
    {
        Binding[] named = [.. Bind(cell.Needs, Links.Count)];
        HashSet<Binding> reaches = [.. named, .. named.SelectMany(binding => Links[binding.Declarer].Reaches)];

        // A function sees a variable as it is at the call, so what the cell reaches through others counts too, once it has been changed.
        List<Source> sources = [];
        foreach (Binding binding in reaches)
        {
            Link[] changers = [.. Links.Where(link => link.Changes.Contains(binding))];
            if (changers.Length > 0 || named.Contains(binding)) sources.Add(new(binding.Name, Links[binding.Declarer], changers));
        }
        sources.Sort((a, b) => string.CompareOrdinal(a.Summary, b.Summary));

        string stamp = Hash(string.Join('\n', sources.Select(source => source.Summary).Prepend(cell.Meaning)));
        return new(cell, Links.Count, [.. sources], stamp)
        {
            Reaches = reaches,
            Changes = [.. Bind(cell.Changes, Links.Count), .. named.SelectMany(ChangedByCalling)],
        };
    }

    // What the names mean to a cell that has this many links before it.
    private IEnumerable<Binding> Bind(IEnumerable<string> names, int count)
    {
        foreach (string name in names)
        {
            int declarer = count - 1;
            while (declarer >= 0 && !Links[declarer].Cell.Declares.Contains(name)) declarer--;
            if (declarer >= 0) yield return new(name, declarer);
        }
    }

    private IEnumerable<Binding> ChangedByCalling(Binding function) =>
        Bind(Links[function.Declarer].Cell.Functions[function.Name].SelectMany(changed => changed), function.Declarer + 1);

    private static string Hash(string text) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 8);
}
