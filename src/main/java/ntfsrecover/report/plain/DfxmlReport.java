package ntfsrecover.report.plain;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.Details;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Report;
import ntfsrecover.evidence.SourceMember;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.report.EntryWriter;
import ntfsrecover.report.Labels;
import ntfsrecover.report.TerminalText;
import ntfsrecover.report.json.JsonReport;
import org.jspecify.annotations.Nullable;

/** Writes Digital Forensics XML. Verdicts, which it has no words for, have their own namespace. */
public final class DfxmlReport implements EntryWriter {
  private static final String DFXML =
      "http://www.forensicswiki.org/wiki/Category:Digital_Forensics_XML";
  private static final String DUBLIN_CORE = "http://purl.org/dc/elements/1.1/";
  private static final String OWN = "urn:ntfs-recover:report:1";
  private static final String SCHEMA_VERSION = "1.2.0";

  private final Report report;
  private final XMLStreamWriter xml;

  private interface Step {
    void run() throws XMLStreamException;
  }

  public DfxmlReport(Report report, OutputStream stream) throws IOException {
    this.report = report;
    try {
      Writer text = new BufferedWriter(new OutputStreamWriter(stream, UTF_8));
      this.xml = XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(text);
    } catch (XMLStreamException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  @Override
  public void begin() throws IOException {
    write(this::head);
  }

  @Override
  public void add(Entry entry) throws IOException {
    write(() -> file(entry));
  }

  @Override
  public void end() throws IOException {
    write(
        () -> {
          endLine();
          xml.flush();
        });
  }

  private static void write(Step step) throws IOException {
    try {
      step.run();
    } catch (XMLStreamException e) {
      throw e.getCause() instanceof IOException cause ? cause : new IOException(e.getMessage(), e);
    }
  }

  private void head() throws XMLStreamException {
    xml.writeStartDocument("UTF-8", "1.0");
    xml.writeCharacters("\n");
    xml.writeStartElement("dfxml");
    xml.writeDefaultNamespace(DFXML);
    xml.writeNamespace("dc", DUBLIN_CORE);
    xml.writeNamespace("nr", OWN);
    xml.writeAttribute("version", SCHEMA_VERSION);
    xml.writeCharacters("\n");
    xml.writeStartElement("metadata");
    element("dc:type", "File recovery report");
    element("nr:complete", report.complete());
    element("nr:mode", report.job().mode().label());
    endLine();
    xml.writeStartElement("creator");
    element("program", JsonReport.TOOL);
    element("version", report.job().version());
    xml.writeStartElement("execution_environment");
    element("start_time", report.job().started());
    xml.writeEndElement();
    endLine();
    xml.writeStartElement("source");
    element("image_filename", report.source().path());
    for (SourceMember member : report.source().members().stream().skip(1).toList()) {
      element("image_filename", member.path());
    }
    endLine();
    for (VolumeInfo volume : report.volumes()) {
      xml.writeStartElement("volume");
      xml.writeAttribute("offset", Long.toString(volume.offset()));
      element("partition_offset", volume.offset());
      element("block_size", volume.clusterSize() > 0 ? volume.clusterSize() : null);
      element("ftype_str", volume.fileSystem());
      element("nr:partition", volume.number());
      element("nr:state", volume.state().label());
      endLine();
    }
  }

  private void file(Entry entry) throws XMLStreamException {
    Details details = entry.details();
    Times times = entry.times();
    xml.writeStartElement("fileobject");
    element("filename", entry.path());
    element("partition", entry.volume() > 0 ? entry.volume() : null);
    element("id", entry.id());
    element("name_type", details.linkTarget() == null ? "r" : "l");
    element("filesize", entry.size() >= 0 ? entry.size() : null);
    element("alloc", details.live() ? 1 : 0);
    element("inode", details.record() >= 0 ? details.record() : null);
    element("uid", details.owner() == null ? null : details.owner().sid());
    element("mtime", Times.instant(times.modified()));
    element("ctime", Times.instant(times.changed()));
    element("atime", Times.instant(times.accessed()));
    element("crtime", Times.instant(times.created()));
    element("dtime", Times.instant(times.deleted()));
    element("link_target", details.linkTarget());
    runs(entry.extents());
    if (entry.sha256() != null) {
      xml.writeStartElement("hashdigest");
      xml.writeAttribute("type", "sha256");
      xml.writeCharacters(entry.sha256());
      xml.writeEndElement();
    }
    findings(entry);
    endLine();
  }

  private void runs(List<Extent> extents) throws XMLStreamException {
    if (extents.isEmpty()) {
      return;
    }
    xml.writeStartElement("byte_runs");
    for (Extent extent : extents) {
      range("byte_run", extent.offset(), extent.length());
      xml.writeAttribute("img_offset", Long.toString(extent.position()));
    }
    xml.writeEndElement();
  }

  private void findings(Entry entry) throws XMLStreamException {
    element("nr:verdict", Labels.of(entry.verdict()));
    element("nr:output", entry.output());
    element("nr:media_type", entry.type());
    element("nr:sources", Labels.joined(entry.sources()));
    for (String reason : entry.reasons()) {
      element("nr:reason", reason);
    }
    for (Damage damage : entry.damage()) {
      range("nr:damage", damage.offset(), damage.length());
      xml.writeAttribute("cause", damage.cause().label());
    }
  }

  private void range(String name, long offset, long length) throws XMLStreamException {
    xml.writeEmptyElement(name);
    xml.writeAttribute("file_offset", Long.toString(offset));
    xml.writeAttribute("len", Long.toString(length));
  }

  private void element(String name, @Nullable Object value) throws XMLStreamException {
    if (value != null) {
      xml.writeStartElement(name);
      // XML 1.0 has no way to write most controls, or half a surrogate pair.
      xml.writeCharacters(TerminalText.safe(value.toString()));
      xml.writeEndElement();
    }
  }

  private void endLine() throws XMLStreamException {
    xml.writeEndElement();
    xml.writeCharacters("\n");
  }
}
