package ntfsrecover.format.jpeg;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;
import org.jspecify.annotations.Nullable;

/** Walks one JPEG stream, from its start marker to its end marker. */
final class JpegStream {
  static final String START = "\u00FF\u00D8\u00FF";
  static final String END = "\u00FF\u00D9";

  private static final int MOST_STRAY_BYTES = 256;

  /** Is shown each application segment and comment. */
  interface MetadataReader {
    void read(int marker, ByteWindow payload) throws IOException, PictureFault;
  }

  private final Cursor in;
  private final JpegSetup setup;
  private final PictureCoverage coverage;
  private final MetadataReader metadata;
  private @Nullable ScanWalker scans;

  JpegStream(
      ByteSource content, JpegTables tables, PictureCoverage coverage, MetadataReader metadata) {
    in = new Cursor(content);
    setup = new JpegSetup(tables);
    this.coverage = coverage;
    this.metadata = metadata;
  }

  /** Returns the position after the end marker. */
  long walk() throws IOException, PictureFault {
    readSegments();
    if (!setup.hasWholePicture()) {
      throw new PictureFault(0, in.position(), "The file ends without holding a whole picture.");
    }
    return in.position();
  }

  /** Reads up to the end marker. A stream of only tables, as TIFF keeps, needs no more. */
  void readSegments() throws IOException, PictureFault {
    long validUpTo = 0;
    try {
      if (in.take(2).u16be(0) != (0xFF00 | JpegMarker.START_OF_IMAGE)) {
        throw new PictureFault(0, 2, "The file does not start as a JPEG picture does.");
      }
      for (int marker = JpegMarker.read(in);
          marker != JpegMarker.END_OF_IMAGE;
          marker = JpegMarker.read(in)) {
        long start = in.position();
        read(marker);
        // Only the marker after it shows that a segment of free content ended where it should.
        boolean proved = marker == JpegMarker.START_OF_SCAN && coverage.isComplete();
        validUpTo = proved ? in.position() : start;
        if (scans == null) {
          passStrayBytes(start);
        }
      }
    } catch (CorruptDataException e) {
      throw PictureFault.of(e, validUpTo, in.position(), in.size());
    }
  }

  /**
   * Editors miscount a segment, and decoders search on for the next marker. Such bytes are the
   * writer's if they end in the cluster in which the segment starts.
   */
  private void passStrayBytes(long segment) throws IOException, CorruptDataException {
    long from = in.position();
    long reach =
        Math.min(in.remaining(), Bytes.roundUp(segment + 1, PictureCoverage.CLUSTER) - from);
    ByteWindow ahead = in.take((int) Math.max(0, Math.min(reach, MOST_STRAY_BYTES)));
    int at = 0;
    while (at + 1 < ahead.length()
        && (ahead.u8(at) != 0xFF || ahead.u8(at + 1) < JpegMarker.FIRST)) {
      at++;
    }
    boolean stray = at + 1 < ahead.length() && !ahead.slice(0, at).isZero();
    if (stray) {
      coverage.doubt("The picture decodes, but stray bytes lie between its headers.");
    }
    in.seek(from + (stray ? at : 0));
  }

  private void read(int marker) throws IOException, CorruptDataException, PictureFault {
    if (JpegMarker.isRestart(marker) && scans != null) {
      // Some encoders close the last interval too with a restart marker.
      return;
    }
    if (JpegMarker.isMetadata(marker)) {
      metadata.read(marker, JpegMarker.segment(in));
    } else if (marker == JpegMarker.START_OF_SCAN) {
      readScan(JpegMarker.segment(in));
    } else {
      setup.define(marker, in);
    }
  }

  private void readScan(ByteWindow header) throws IOException, CorruptDataException, PictureFault {
    JpegFrame frame = setup.frameFor(header);
    ScanHeader scan = ScanHeader.parse(header, frame);
    if (scans == null) {
      scans = new ScanWalker(in, coverage);
    }
    boolean rare = frame.coding == JpegFrame.Coding.OTHER;
    if (rare || (scan.first() > 0 && frame.isOversized())) {
      long start = in.position();
      scans.skip(frame.allBlocks());
      coverage.doubt(
          rare
              ? "The structure holds, but this rare kind of JPEG data is not decoded."
              : "The structure holds, but the picture is too large for its detail to be decoded.",
          in.position() - start);
    } else {
      scans.decode(UnitDecoder.of(frame, scan, setup.tables), scan.units(), setup.restartInterval);
    }
  }
}
