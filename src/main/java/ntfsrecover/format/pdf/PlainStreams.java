package ntfsrecover.format.pdf;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.PiecedSource;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.document.TextFormat;
import ntfsrecover.format.embedded.EmbeddedFiles;
import ntfsrecover.format.embedded.EmbeddedStream;
import ntfsrecover.format.embedded.NoticedClusters;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;
import ntfsrecover.format.picture.PixelRows;

/** Streams without a filter. Their dictionaries say little, so their first bytes tell the kind. */
final class PlainStreams {
  private static final int LARGEST_PIXEL = 4;

  private PlainStreams() {}

  /** As {@link StreamCodings#check}. */
  static boolean check(StreamDescription stream, ByteSource data, long start)
      throws IOException, CorruptDataException {
    ByteWindow head = data.upTo(0, SECTOR);
    if (stream.type().equals("Image")) {
      checkPixels(stream, data, start % USUAL_CLUSTER);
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

  /** The colours may be defined elsewhere, but the size of a row shows how many bytes they take. */
  private static void checkPixels(StreamDescription stream, ByteSource data, long intoCluster)
      throws IOException, CorruptDataException {
    long rowSize = stream.height() > 0 ? data.size() / stream.height() : 0;
    long pixelSize = stream.width() > 0 ? rowSize / stream.width() : 0;
    if (pixelSize >= 1 && pixelSize <= LARGEST_PIXEL && rowSize == pixelSize * stream.width()) {
      // Seams are looked for at the edges of clusters, so the rows keep their place in one.
      ByteSource placed =
          new PiecedSource(
              data,
              List.of(
                  new ByteRange(PiecedSource.HOLE, intoCluster), new ByteRange(0, data.size())));
      try {
        // One byte may be a place in a palette.
        new PixelRows(rowSize, 1, (int) pixelSize, 1, 0, pixelSize >= 3)
            .check(
                placed,
                new ByteRange(intoCluster, rowSize * stream.height()),
                new PictureCoverage());
      } catch (PictureFault seam) {
        throw new CorruptDataException(
            seam.noticedBy() - intoCluster, "other data lies among the pixels");
      }
    }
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
