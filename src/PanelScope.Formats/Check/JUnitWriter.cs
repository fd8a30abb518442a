using System.Text;
using System.Xml;

namespace PanelScope.Formats;

internal static class JUnitWriter
{
    public static void Write(IReadOnlyList<CheckResult> results, Stream stream)
    {
        using var xml = XmlWriter.Create(
            stream,
            new XmlWriterSettings
            {
                Indent = true,
                Encoding = new UTF8Encoding(false),
                NewLineChars = "\n",
            }
        );
        xml.WriteStartElement("testsuites");
        xml.WriteStartElement("testsuite");
        xml.WriteAttributeString("name", "panelscope check");
        xml.WriteAttributeString("tests", XmlConvert.ToString(results.Count));
        xml.WriteAttributeString("failures", XmlConvert.ToString(results.Count(result => result.IsFailure)));
        foreach (CheckResult result in results)
        {
            xml.WriteStartElement("testcase");
            xml.WriteAttributeString("classname", "check");
            xml.WriteAttributeString("name", SafeText.Printable(result.Name));
            if (result.IsFailure)
            {
                xml.WriteStartElement("failure");
                xml.WriteAttributeString("message", SafeText.Printable(result.Details[0]));
                xml.WriteString(string.Join('\n', result.Details.Select(SafeText.Printable)));
                xml.WriteEndElement();
            }

            xml.WriteEndElement();
        }
    }
}
