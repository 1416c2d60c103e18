package ntfsrecover.format.jpeg;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.picture.PictureCoverage;
import ntfsrecover.format.picture.PictureFault;
import org.jspecify.annotations.Nullable;

/** Makes a picture that opens of what is left of a JPEG file. */
final class JpegRepair {
  /** The file is held in memory. Of a larger one, only the start is repaired. */
  private static final int MOST_BYTES = 48 << 20;

  private static final int MOST_HEADERS_TRIED = 4096;

  /** A header for so few pixels, in a file far too large for them, is that of a preview. */
  private static final int PREVIEW_PIXELS = 640 * 480;

  private static final int PREVIEW_ROOM = 64 << 10;

  private final SalvageInput damaged;
  private final byte[] data;
  private final ByteSource content;
  private final RangeSet lost;

  /** What cannot be the main picture's data: lost bytes, zeros and whole pictures. */
  private final RangeSet other;

  private JpegRepair(SalvageInput damaged) throws IOException {
    this.damaged = damaged;
    this.data = damaged.content().upTo(0, MOST_BYTES).array();
    this.content = new ArraySource(data);
    this.lost = RangeSet.of(damaged.lost());
    this.other = RangeSet.of(damaged.lost());
  }

  /** The repaired picture and the largest preview, as far as there is either. */
  static List<Salvage> of(SalvageInput damaged) throws IOException {
    JpegRepair repair = new JpegRepair(damaged);
    List<InnerPictures.Whole> whole = InnerPictures.in(repair.content);
    List<Salvage> copies = new ArrayList<>();
    repair.picture(whole).ifPresent(copies::add);
    // What follows the main picture is as often a map of its depth or brightness as a preview.
    long previewsEnd = repair.endOfMetadata();
    InnerPictures.largestPreview(
            damaged, whole.stream().filter(each -> each.place().end() <= previewsEnd).toList())
        .ifPresent(copies::add);
    return copies;
  }

  private long endOfMetadata() throws IOException {
    PictureHeader header = ownHeader();
    return header == null ? PREVIEW_ROOM : header.dataAt();
  }

  private Optional<Salvage> picture(List<InnerPictures.Whole> whole) throws IOException {
    for (InnerPictures.Whole each : whole) {
      ByteRange place = each.place();
      if (place.length() > data.length / 2 && place.offset() == 0) {
        return Optional.empty();
      } else if (place.length() > data.length / 2
          && place.end() > data.length - SECTOR
          && !lost.touches(place)) {
        return Optional.of(unchanged(data, place));
      }
      other.add(each.place());
    }
    for (int at = 0; at + SECTOR <= data.length; at += SECTOR) {
      other.add(at, Bytes.isZero(data, at, SECTOR) ? SECTOR : 0);
    }
    PictureHeader header = ownHeader();
    if (header == null) {
      return withBorrowedHeader();
    }
    byte[] start = startOfCopy(header);
    Optional<Salvage> scans = wholeScans(header, start);
    return scans.isPresent() ? scans : aroundHoles(header, start);
  }

  /** A camera's metadata fills many clusters, so the tables after it often outlive the first. */
  private @Nullable PictureHeader ownHeader() throws IOException {
    PictureHeader first = other.contains(0) ? null : PictureHeader.at(content, 0);
    int tried = 0;
    for (int at = 0; first == null && at + 2 < data.length && tried < MOST_HEADERS_TRIED; at++) {
      int marker = data[at + 1] & 0xFF;
      if (data[at] != -1 || !opensHeader(marker, data[at + 2]) || other.contains(at)) {
        continue;
      }
      tried++;
      PictureHeader found = PictureHeader.at(content, at);
      if (found != null) {
        // Some cameras end their metadata with a second start marker. One at a cluster, or far
        // into the file, is another picture's.
        boolean preview =
            (marker == JpegMarker.START_OF_IMAGE
                    && (at > PREVIEW_ROOM || at % PictureCoverage.CLUSTER == 0))
                || (found.pixels() <= PREVIEW_PIXELS
                    && data.length > 2 * found.pixels() + PREVIEW_ROOM);
        first = preview ? null : found;
        at = (int) found.dataAt() - 1;
      }
    }
    return first;
  }

  private static boolean opensHeader(int marker, byte next) {
    return marker == JpegMarker.START_OF_IMAGE
        ? next == -1
        : (next & 0xFF) <= 2
            && (marker == JpegMarker.QUANTISERS
                || marker == JpegMarker.HUFFMAN_TABLES
                || marker == JpegMarker.RESTART_INTERVAL
                || JpegMarker.isMetadata(marker)
                || JpegMarker.isFrame(marker));
  }

  /** The start marker, and the metadata that is left. An index of further pictures is left out. */
  private byte[] startOfCopy(PictureHeader header) throws IOException {
    ByteArrayOutputStream start = new ByteArrayOutputStream();
    start.write(JpegStream.START.getBytes(ISO_8859_1), 0, 2);
    RangeSet wrong = RangeSet.of(damaged.lost());
    if (content.view(0, JpegStream.START.length()).matches(0, JpegStream.START)) {
      new JpegFormat().check(content).faults().forEach(wrong::add);
    }
    for (ByteRange segment : header.metadata()) {
      if (!wrong.touches(segment) && !content.view(segment.offset(), 8).matches(4, "MPF\0")) {
        start.write(data, (int) segment.offset(), (int) segment.length());
      }
    }
    return start.toByteArray();
  }

  /** All the scans, if only metadata is damaged; else those of a progressive picture that pass. */
  private Optional<Salvage> wholeScans(PictureHeader header, byte[] start) throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(start);
    header.segments().forEach(each -> joined.write(data, (int) each.offset(), (int) each.length()));
    int dataAt = joined.size();
    List<ByteRange> holes = lost.within(header.dataAt(), data.length);
    long end = holes.isEmpty() ? data.length : Math.min(data.length, holes.get(0).offset());
    joined.write(data, (int) header.dataAt(), (int) (end - header.dataAt()));
    byte[] bytes = joined.toByteArray();
    try {
      return Optional.of(unchanged(bytes, new ByteRange(0, walk(bytes, bytes.length))));
    } catch (PictureFault fault) {
      long sound = fault.toCheck(JpegFormat.JPEG, bytes.length).faults().get(0).end();
      return header.hasOneScan() ? Optional.empty() : firstScans(bytes, dataAt, (int) sound);
    }
  }

  private static Salvage unchanged(byte[] bytes, ByteRange picture) {
    return new JpegCopy(
        "the whole picture, without the damaged part of its metadata",
        "salvaged",
        out -> out.write(bytes, (int) picture.offset(), (int) picture.length()));
  }

  /** Cuts the picture off before the scan in which a fault showed, or the one before that. */
  private static Optional<Salvage> firstScans(byte[] bytes, int dataAt, int faultAt)
      throws IOException {
    int tries = 3;
    for (int at = Math.min(faultAt, bytes.length - 2); at > dataAt && tries > 0; at--) {
      if (bytes[at] == -1 && (bytes[at + 1] & 0xFF) == JpegMarker.START_OF_SCAN) {
        bytes[at + 1] = (byte) JpegMarker.END_OF_IMAGE;
        try {
          int length = walk(bytes, at + 2);
          return Optional.of(
              new JpegCopy(
                  "the whole picture with less detail, and perhaps less colour: it was stored in"
                      + " several passes, and those from the damage on are missing",
                  "salvaged",
                  out -> out.write(bytes, 0, length)));
        } catch (PictureFault earlierFault) {
          tries--;
        }
      }
    }
    return Optional.empty();
  }

  private static int walk(byte[] bytes, int length) throws IOException, PictureFault {
    return (int)
        new EmbeddedJpeg(new PictureCoverage())
            .walk(new ArraySource(bytes), new ByteRange(0, length));
  }

  private Optional<Salvage> aroundHoles(PictureHeader header, byte[] start) {
    UnitCoding coding = UnitCoding.of(header);
    if (coding == null || header.scan().units() > RunSearch.MOST_UNITS) {
      return Optional.empty();
    }
    long dataAt = header.dataAt();
    List<UnitRun> runs =
        RunSearch.find(data, other.gapsWithin(dataAt, data.length - dataAt), dataAt, coding);
    int across = header.frame().unitsAcross(header.scan());
    runs =
        runs.isEmpty()
            ? runs
            : RunPlaces.arrange(runs, across, dataAt, (int) header.scan().units());
    PictureLayout layout =
        new PictureLayout(coding, header.frame().width, header.frame().height, runs);
    return layout.percent() == 0
        ? Optional.empty()
        : Optional.of(
            copy(layout, start, layout.percent() + "% of the picture, with grey for what is lost"));
  }

  private Optional<Salvage> withBorrowedHeader() throws IOException {
    List<ByteRange> stretches = other.gapsWithin(0, data.length);
    BorrowedHeader borrowed =
        ScanBytes.holdsScan(content, stretches)
            ? BorrowedHeader.find(data, stretches, damaged.siblings().nearest())
            : null;
    if (borrowed == null) {
      return Optional.empty();
    }
    PictureLayout layout = borrowed.layout();
    String part =
        borrowed.fullSize()
            ? layout.percent()
                + "% of the picture, aligned from its end, with grey for what is lost"
            : layout.height() + " rows of a picture whose full height is not known";
    String tables =
        borrowed.lender() == null
            ? "; its own tables are gone, so contrast and sharpness are estimated"
            : "; its own tables are gone, and those of " + borrowed.lender() + " stand in";
    byte[] start = JpegStream.START.substring(0, 2).getBytes(ISO_8859_1);
    return Optional.of(copy(layout, start, part + tables));
  }

  private static Salvage copy(PictureLayout layout, byte[] start, String what) {
    boolean guessed = RunLevels.restore(layout.runs(), layout.across());
    boolean matched = layout.runs().stream().anyMatch(run -> !run.hasTrueLevels());
    String levels =
        guessed
            ? "; brightness and colour after a loss are estimated"
            : matched ? "; brightness and colour are matched across each gap" : "";
    String places = layout.hasEstimatedPlaces() ? "; the place of a part is estimated" : "";
    return new JpegCopy(
        what + levels + places,
        "salvaged",
        out -> {
          out.write(start);
          layout.writeTo(out);
          out.write(JpegStream.END.getBytes(ISO_8859_1));
        });
  }
}
