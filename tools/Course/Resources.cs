using System.Reflection;
using System.Text;

namespace Course;

/// <summary>Files that are embedded in the tool.</summary>
internal static class Resources
{
    public static Assembly Tool => typeof(Resources).Assembly;

    public static string Version => VersionOf(Tool);

    public static string VersionOf(Assembly assembly) =>
        assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()?.InformationalVersion.Split('+')[0]
            ?? $"{assembly.GetName().Version}";

    public static string Text(string name, Assembly? from = null) => Encoding.UTF8.GetString(Bytes(name, from));

    public static byte[] Bytes(string name, Assembly? from = null)
    {
        using Stream stream = (from ?? Tool).GetManifestResourceStream(name)
            ?? throw new InvalidOperationException($"The tool was built without {name}.");
        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return bytes;
    }
}
