using Microsoft.CodeAnalysis;

namespace Course;

/// <summary>What the editor knows of the notebooks in one folder, from their text and the files that they load.</summary>
internal sealed class FolderModel
{
    private readonly CellReader reader;

    public FolderModel(string folder)
    {
        CellReferences references = MappedReferences.ForCells(folder);
        reader = new(references.SourceFinder);
        Squiggles = new(references);
    }

    public Squiggles Squiggles { get; }

    /// <summary>The stamp that each cell's outputs would have after a run from the top.</summary>
    public string[] StampsOf(string[] cells)
    {
        lock (reader) return [.. CellChain.Of(reader.Read(cells)).Links.Select(link => link.Stamp)];
    }

    public Document Open(CodeModel model, CellRequest cell) => model.Open(CellText.DownTo(cell, reader.WithLoadedFiles));
}
