using System.IO.Compression;
using System.Text;
using System.Xml.Linq;

namespace ShipDynamics.Notebooks.Tests;

/// <summary>A temporary folder of data files.</summary>
internal sealed class Scratch : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("tables");

    public string PathTo(string name) => Path.Combine(folder.FullName, name);

    public string Text(string text, Encoding encoding = null, string name = "run.csv")
    {
        File.WriteAllText(PathTo(name), text, encoding ?? new UTF8Encoding(false));
        return PathTo(name);
    }

    /// <summary>Writes the least that makes an .xlsx file. A cell is a string, a number or a DateTime.</summary>
    public string Workbook(params (string Name, object[][] Rows)[] sheets)
    {
        const string Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        XNamespace main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        XNamespace package = "http://schemas.openxmlformats.org/package/2006/relationships";
        XElement Element(string name, params object[] content) => new(main + name, content);
        XElement Link(string id, string type, string target) => new(package + "Relationship",
            new XAttribute("Id", id), new XAttribute("Type", $"{Office}/{type}"), new XAttribute("Target", target));
        XElement Cell(object value) => value switch
        {
            string text => Element("c", new XAttribute("t", "inlineStr"), Element("is", Element("t", text))),
            DateTime stamp => Element("c", new XAttribute("s", 1), Element("v", stamp.ToOADate())),
            _ => Element("c", Element("v", value)),
        };

        File.Delete(PathTo("run.xlsx"));
        using ZipArchive zip = ZipFile.Open(PathTo("run.xlsx"), ZipArchiveMode.Create);
        void Save(string name, XElement xml)
        {
            using Stream stream = zip.CreateEntry(name).Open();
            xml.Save(stream);
        }

        Save("_rels/.rels", new XElement(package + "Relationships", Link("book", "officeDocument", "xl/workbook.xml")));
        Save("xl/workbook.xml", Element("workbook", Element("sheets", sheets.Select((sheet, i) => Element("sheet",
            new XAttribute("name", sheet.Name), new XAttribute("sheetId", i + 1), new XAttribute(XName.Get("id", Office), $"s{i}"))))));
        Save("xl/_rels/workbook.xml.rels", new XElement(package + "Relationships",
            Link("styles", "styles", "styles.xml"), sheets.Select((_, i) => Link($"s{i}", "worksheet", $"worksheets/{i}.xml"))));
        Save("xl/styles.xml",
            Element("styleSheet", Element("cellXfs", new[] { 0, 22 }.Select(id => Element("xf", new XAttribute("numFmtId", id))))));
        foreach ((int i, (_, object[][] rows)) in sheets.Index())
        {
            Save($"xl/worksheets/{i}.xml",
                Element("worksheet", Element("sheetData", rows.Select(row => Element("row", row.Select(Cell))))));
        }

        return PathTo("run.xlsx");
    }

    public void Dispose() => folder.Delete(recursive: true);
}
