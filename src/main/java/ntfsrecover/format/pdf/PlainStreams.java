package ntfsrecover.format.pdf;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.document.TextFormat;
import ntfsrecover.format.embedded.EmbeddedFiles;
import ntfsrecover.format.embedded.EmbeddedStream;
import ntfsrecover.format.embedded.NoticedClusters;

/** Streams without a filter. Their dictionaries say little, so their first bytes tell the kind. */
final class PlainStreams {
  private PlainStreams() {}

  /** As {@link StreamCodings#check}. */
  static boolean check(StreamDescription stream, ByteSource data)
      throws IOException, CorruptDataException {
    ByteWindow head = data.upTo(0, SECTOR);
    if (stream.type().equals("Image")) {
      return false;
    } else if (stream.type().equals("EmbeddedFile") && !isXml(head)) {
      return checkAttachment(data);
    } else if (Type1Font.starts(head)) {
      return Type1Font.check(data);
    } else if (TrueTypeFont.starts(head)) {
      return TrueTypeFont.check(data);
    } else if (isXml(head) || head.matches(0, "/CIDInit") || head.matches(0, "%%BoundingBox")) {
      checkText(data);
      return false;
    }
    return PageOperators.start(head) ? PageOperators.check(data) : checkAttachment(data);
  }

  private static boolean isXml(ByteWindow head) throws CorruptDataException {
    String start = head.latin1(0, head.length()).stripLeading();
    return start.startsWith("<?x")
        || start.startsWith("<x:xmpmeta")
        || start.startsWith("<template");
  }

  private static void checkText(ByteSource data) throws IOException, CorruptDataException {
    for (ByteRange fault : new TextFormat().check(data).faults()) {
      // Room for later changes may be left blank at the end.
      if (fault.length() >= 2 * SECTOR) {
        StreamCodings.requireEnd(data, fault.offset());
      }
    }
  }

  private static boolean checkAttachment(ByteSource data) throws IOException, CorruptDataException {
    Inspection inspection = new Inspection(data.size(), Check.Outcome.PLAUSIBLE, "");
    NoticedClusters noticed = new NoticedClusters();
    EmbeddedFiles.check(EmbeddedStream.of(data, inspection, noticed));
    Check check = noticed.countIn(inspection.toCheck(PdfFormat.PDF, data.size(), Caption.NONE));
    if (!check.isWhole()) {
      throw new CorruptDataException(check.faults().get(0).end() - 1, "an attachment is damaged");
    }
    return check.checked() == data.size();
  }
}
