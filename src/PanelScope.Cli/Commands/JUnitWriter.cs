using System.Text;
using System.Xml;
using PanelScope.Formats;

namespace PanelScope.Cli;

/// <summary>Writes the results of <c>check</c> as the JUnit XML that build servers show.</summary>
internal static class JUnitWriter
{
    public static void Write(IReadOnlyList<CheckResult> results, Stream stream)
    {
        var settings = new XmlWriterSettings
        {
            Indent = true,
            Encoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false),
            NewLineChars = "\n",
        };
        int failures = results.Count(result => result.IsFailure);

        using var xml = XmlWriter.Create(stream, settings);
        xml.WriteStartElement("testsuites");
        xml.WriteStartElement("testsuite");
        xml.WriteAttributeString("name", "panelscope check");
        xml.WriteAttributeString("tests", XmlConvert.ToString(results.Count));
        xml.WriteAttributeString("failures", XmlConvert.ToString(failures));
        foreach (CheckResult result in results)
            WriteTestCase(xml, result);
        xml.WriteEndDocument();
    }

    private static void WriteTestCase(XmlWriter xml, CheckResult result)
    {
        xml.WriteStartElement("testcase");
        xml.WriteAttributeString("classname", "check");
        xml.WriteAttributeString("name", SafeText.Printable(result.Name));
        if (result.IsFailure)
        {
            string[] details = [.. result.Details.Select(SafeText.Printable)];
            xml.WriteStartElement("failure");
            xml.WriteAttributeString("message", details[0]);
            xml.WriteString(string.Join('\n', details));
            xml.WriteEndElement();
        }

        xml.WriteEndElement();
    }
}
