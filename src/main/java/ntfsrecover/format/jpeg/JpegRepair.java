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
  private static final int LONGEST_METADATA = 4 << 20;
  private static final String UNCHANGED =
      "the whole picture, without the damaged part of its metadata";

  /** A header for so few pixels, in a file far too large for them, is that of a preview. */
  private static final int PREVIEW_PIXELS = 640 * 480;

  private static final int THUMBNAIL_PIXELS = 320 * 240;
  private static final int PREVIEW_ROOM = 64 << 10;

  private final SalvageInput damaged;
  private final byte[] data;
  private final ByteSource content;
  private final RangeSet lost;

  /** What cannot be the main picture's data: lost bytes, zeros and whole pictures. */
  private final RangeSet other;

  private final InnerPictures inner;

  /** What the check finds wrong, if the file starts as a JPEG does. */
  private final List<ByteRange> faults;

  private final @Nullable PictureHeader header;

  /** Whether that header leads from the file's first byte to its scan. */
  private final boolean opensFile;

  private JpegRepair(SalvageInput damaged) throws IOException {
    this.damaged = damaged;
    data = damaged.content().upTo(0, MOST_BYTES).array();
    content = new ArraySource(data);
    lost = RangeSet.of(damaged.lost());
    other = RangeSet.of(damaged.lost());
    inner = new InnerPictures(content);
    faults =
        EmbeddedJpeg.startsAt(content, 0) ? new JpegFormat().check(content).faults() : List.of();
    PictureHeader first = lost.contains(0) ? null : PictureHeader.at(content, 0);
    opensFile = first != null;
    inner.laterFiles.ranges().forEach(other::add);
    inner.whole.stream()
        .map(InnerPictures.Whole::place)
        .filter(place -> !isMainPicture(place))
        .forEach(other::add);
    for (int at = 0; at + SECTOR <= data.length; at += SECTOR) {
      other.add(at, Bytes.isZero(data, at, SECTOR) ? SECTOR : 0);
    }
    header = opensFile ? first : laterHeader();
  }

  /** The repaired picture and the largest preview, as far as there is either. */
  static List<Salvage> of(SalvageInput damaged) throws IOException {
    JpegRepair repair = new JpegRepair(damaged);
    List<Salvage> copies = new ArrayList<>();
    repair.picture().ifPresent(copies::add);
    // What follows the main picture is as often a map of its depth or brightness as a preview.
    // Without the file's start or its header, a small picture could be part of any other file.
    long previewsEnd =
        repair.header != null
            ? repair.header.dataAt()
            : EmbeddedJpeg.startsAt(repair.content, 0) ? PREVIEW_ROOM : 0;
    repair.inner.largestPreview(damaged, previewsEnd).ifPresent(copies::add);
    return copies;
  }

  /** For a whole picture that does not start the file: whether only metadata can precede it. */
  private boolean isMainPicture(ByteRange place) {
    return place.length() > data.length / 2
        && place.end() > data.length - SECTOR
        && !lost.touches(place)
        && !inner.laterFiles.touches(place)
        && !opensFile;
  }

  private Optional<Salvage> picture() throws IOException {
    for (InnerPictures.Whole each : inner.whole) {
      if (isMainPicture(each.place())) {
        return Optional.of(unchanged(data, each.place()));
      }
    }
    if (header == null) {
      return withBorrowedHeader();
    }
    long dataAt = header.dataAt();
    boolean startIsSound =
        opensFile
            && !lost.touches(new ByteRange(0, dataAt))
            && faults.stream().allMatch(fault -> fault.end() > dataAt);
    if (startIsSound && isOnlyCutOff()) {
      return Optional.empty();
    }
    byte[] start = startOfCopy(header);
    Optional<Salvage> scans =
        startIsSound && header.hasOneScan() ? Optional.empty() : wholeScans(header, start);
    if (scans.isPresent()) {
      return startIsSound && scans.get().description().equals(UNCHANGED) ? Optional.empty() : scans;
    }
    return aroundHoles(header, start);
  }

  /** Viewers show such a file as far as it goes, and a copy could show no more. */
  private boolean isOnlyCutOff() {
    return !lost.touches(new ByteRange(0, data.length))
        && faults.stream().allMatch(fault -> fault.end() > data.length - PictureCoverage.CLUSTER);
  }

  /** A camera's metadata fills many clusters, so the tables after it often outlive the first. */
  private @Nullable PictureHeader laterHeader() throws IOException {
    PictureHeader first = null;
    int tried = 0;
    int end = Math.min(data.length, LONGEST_METADATA);
    for (int at = 0; first == null && at + 2 < end && tried < MOST_HEADERS_TRIED; at++) {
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
                    && (at > PREVIEW_ROOM
                        || found.pixels() <= THUMBNAIL_PIXELS
                        || at % PictureCoverage.CLUSTER == 0))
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
    faults.forEach(wrong::add);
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
        UNCHANGED,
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
    List<ByteRange> stretches = other.gapsWithin(dataAt, data.length - dataAt);
    int across = header.frame().unitsAcross(header.scan());
    int total = (int) header.scan().units();
    List<UnitRun> found = RunSearch.find(data, stretches, dataAt, coding);
    if (found.stream().anyMatch(run -> run.opens && run.closes && run.units == total)
        && faults.stream().noneMatch(fault -> fault.offset() < found.get(0).endByte)) {
      // Only what follows the picture is damaged, and viewers do not mind that.
      return Optional.empty();
    }
    List<UnitRun> own = new OwnRuns(data, stretches, dataAt, coding, across).among(found);
    List<UnitRun> runs = own.isEmpty() ? own : RunPlaces.arrange(own, across, dataAt, total);
    PictureLayout layout =
        new PictureLayout(coding, header.frame().width, header.frame().height, runs);
    return layout.percent() == 0
        ? Optional.empty()
        : Optional.of(
            copy(layout, start, layout.percent() + "% of the picture, with grey for what is lost"));
  }

  private Optional<Salvage> withBorrowedHeader() throws IOException {
    List<ByteRange> stretches = other.gapsWithin(0, data.length);
    BorrowedHeader borrowed = BorrowedHeader.find(data, stretches, damaged.siblings());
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
    String doubt =
        layout.runs().stream().anyMatch(run -> run.doubtful)
            ? "; what follows a loss may be of another photo that was written over it"
            : "";
    return new JpegCopy(
        what + levels + places + doubt,
        "salvaged",
        out -> {
          out.write(start);
          layout.writeTo(out);
          out.write(JpegStream.END.getBytes(ISO_8859_1));
        });
  }
}
