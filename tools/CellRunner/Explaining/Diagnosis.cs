namespace Course;

/// <summary>How much a kernel tells of a cell's faults. Each step down is quicker.</summary>
internal enum Diagnosis
{
    /// <summary>Warnings too, which take a second pass of the compiler.</summary>
    Warnings,

    /// <summary>The line at which an exception arose.</summary>
    Lines,

    /// <summary>Only the cell. The code can then be optimised, which would put some exceptions on the wrong line.</summary>
    Cells,
}
