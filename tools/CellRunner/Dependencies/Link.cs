namespace Course;

/// <summary>One variable, function or type. A name that is declared again, even by the same code, is another one.</summary>
/// <param name="Name">Its name.</param>
/// <param name="Declarer">The place in the chain of the link that declared it.</param>
internal readonly record struct Binding(string Name, int Declarer);

/// <summary>What a cell gets through one name.</summary>
/// <param name="Name">The name.</param>
/// <param name="Declarer">The link that declared it.</param>
/// <param name="Changers">The links that have changed it since, in order.</param>
internal sealed record Source(string Name, Link Declarer, Link[] Changers)
{
    /// <summary>Equal for two sources that have come about by the same code.</summary>
    public string Summary => string.Join(' ', Changers.Select(link => link.Stamp).Prepend(Declarer.Stamp).Prepend(Name));
}

/// <summary>A cell at its place in a <see cref="CellChain"/>.</summary>
/// <param name="Cell">What its text shows.</param>
/// <param name="Index">Its place.</param>
/// <param name="Sources">What its outputs depend on.</param>
/// <param name="Stamp">A hash of its code and of its sources.</param>
internal sealed record Link(CellUses Cell, int Index, Source[] Sources, string Stamp)
{
    /// <summary>What its functions may read when they are called later.</summary>
    public required HashSet<Binding> Reaches { get; init; }

    /// <summary>The variables of other links that it may have changed.</summary>
    public required HashSet<Binding> Changes { get; init; }

    public bool WasStopped { get; init; }

    /// <summary>The sources whose names stand in its own text.</summary>
    public IEnumerable<Source> NamedSources => Sources.Where(source => Cell.Needs.Contains(source.Name));
}
