namespace PanelScope;

/// <summary>A kind of annotation, such as "rx-data".</summary>
public sealed class AnnotationClass(string id, string description)
{
    /// <summary>Its name in output and in a selection of rows.</summary>
    public string Id => id;

    /// <summary>What it marks.</summary>
    public string Description => description;

    /// <summary>Its name in older sigrok releases.</summary>
    public string? Alias { get; init; }

    /// <summary>Whether it marks something wrong, on a row that is not one of warnings.</summary>
    public bool IsError { get; init; }
}

/// <summary>Annotation classes that are drawn on one line.</summary>
public sealed class AnnotationRow(string id, string description, params IReadOnlyList<AnnotationClass> classes)
{
    /// <summary>Its name in output and in a selection of rows.</summary>
    public string Id => id;

    /// <summary>What it shows.</summary>
    public string Description => description;

    /// <summary>The classes on it.</summary>
    public IReadOnlyList<AnnotationClass> Classes => classes;

    /// <summary>What it holds.</summary>
    public RowKind Kind { get; init; }
}
