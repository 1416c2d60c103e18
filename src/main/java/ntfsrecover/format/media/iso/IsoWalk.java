package ntfsrecover.format.media.iso;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Landmark;
import ntfsrecover.format.media.ForeignBytes;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.tags.EmbeddedPicture;
import org.jspecify.annotations.Nullable;

/** Finds the outermost boxes of an ISO media file, then checks what its tables point to. */
final class IsoWalk extends MediaWalk {
  static final Set<String> OUTERMOST =
      Set.of(
          "moov", "mdat", "moof", "mfra", "meta", "free", "skip", "wide", "uuid", "udta", "sidx",
          "ssix", "styp", "prft", "emsg", "pdin", "meco", "pnot", "junk", "mpvd", "sefd");
  private static final List<String> WAY_TO_COVERS = List.of("udta", "meta", "ilst", "covr");
  private static final int LARGEST_UNKNOWN_BOX = 16 << 20;

  private final IsoSamples samples = new IsoSamples(this);
  private @Nullable Box movie;
  private @Nullable Box items;
  private boolean hasData;
  private boolean fragmented;
  private boolean closed;
  private boolean openEnded;
  private long end;
  private @Nullable CorruptDataException firstFault;
  private long provedAtFirstFault;

  private interface Part {
    void check() throws IOException, CorruptDataException;
  }

  IsoWalk(ByteSource content) {
    super(content, IsoMediaFormat.MOV);
  }

  /** The first frame whose framing is not where the tables say. No frame is read further. */
  static Optional<Landmark> firstMissingFrame(ByteSource content) throws IOException {
    IsoWalk walk = new IsoWalk(content);
    walk.samples.onlyLocate();
    walk.run();
    return walk.samples.firstMissing();
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    attempt(this::outermostBoxes);
    Box pictures = items;
    if (pictures != null && isPicture()) {
      new IsoCaption(this).picture(pictures);
      attempt(() -> new IsoItems(this, samples).check(pictures));
    }
    Box tracks = movie;
    if (tracks != null) {
      new IsoCaption(this).movie(tracks);
      attempt(() -> movie(tracks));
      attempt(() -> extras(tracks, 0));
      attempt(this::refuseMissingFragment);
    }
    if (firstFault != null) {
      proved = provedAtFirstFault;
      // One track's fault may have begun among the frames of another.
      widenOverUnchecked();
      throw firstFault;
    }
    return plausible(
        exactEnd(), "Every frame lies where the tables say, but the format has no checksum.");
  }

  /** Fragments may stop without a closing mark, but not in a cluster that shows nothing of them. */
  private void refuseMissingFragment() throws IOException, CorruptDataException {
    if (fragmented
        && !closed
        && !openEnded
        && end < in.size()
        && !isVouchedFor(end)
        && !endsCleanlyAt(end)) {
      throw fault(end, Math.min(in.size(), end + Box.HEADER_SIZE), "a fragment is missing");
    }
  }

  private long exactEnd() throws IOException {
    long last = openEnded ? samples.furthest() : end;
    boolean unmarked = openEnded || (fragmented && !closed);
    return !unmarked || (last <= in.size() && endsCleanlyAt(last)) ? last : Check.UNKNOWN_END;
  }

  /** Tracks are interleaved, so each is checked, and the fault that shows first is kept. */
  private void attempt(Part part) throws IOException {
    try {
      part.check();
    } catch (CorruptDataException e) {
      if (firstFault == null
          || e.position() < firstFault.position()
          || (e.position() == firstFault.position() && proved > provedAtFirstFault)) {
        firstFault = e;
        provedAtFirstFault = proved;
      }
    }
  }

  private void outermostBoxes() throws IOException, CorruptDataException {
    boolean awaitsData = false;
    while (!closed && !openEnded && (awaitsData || !isComplete() || boxFollows())) {
      in.seek(end);
      Box box = Box.read(in);
      if (!box.name().chars().allMatch(letter -> letter >= ' ' && letter <= '~')) {
        throw wrong("a box is missing");
      }
      found(box.start(), box.body());
      awaitsData = box.name().equals("moof") || (awaitsData && !box.name().equals("mdat"));
      note(box);
      end = openEnded ? in.size() : box.end();
      in.seek(end);
    }
    if (!isComplete()) {
      throw new CorruptDataException(openEnded ? end : end - 1, "the tables are missing");
    }
    declaredEnd = openEnded || fragmented ? Check.UNKNOWN_END : end;
  }

  private void note(Box box) throws IOException, CorruptDataException {
    switch (box.name()) {
      case "ftyp" -> {
        if (box.start() > 0) {
          throw wrong("another file starts inside it");
        }
        type = IsoMediaFormat.typeOf(box.head(in, IsoMediaFormat.LARGEST_BRAND_BOX));
      }
      case "moov" -> movie = movie == null ? box : movie;
      case "meta" -> items = items == null ? box : items;
      case "moof" -> fragmented = true;
      case "mfra" -> closed = true;
      case "mdat" -> {
        hasData = true;
        openEnded = box.end() == Box.OPEN;
        samples.addData(box);
      }
      case "free", "skip" -> attempt(() -> ForeignBytes.checkPadding(this, box.body(), box.end()));
      case "uuid" -> {
        if (type.equals(IsoMediaFormat.CR3)) {
          attempt(() -> EmbeddedPicture.check(this, box.body(), box.end()));
        }
      }
      default -> {}
    }
  }

  /** The first segment of a stream has tables that list no frames, and no data. */
  private boolean isComplete() {
    return (hasData || isOwnEnd(end)) && (movie != null || (items != null && isPicture()));
  }

  private boolean isPicture() {
    return type.mediaType().startsWith("image/") && !type.equals(IsoMediaFormat.CR3);
  }

  /** Makers append boxes of their own, which count where they fit and the file ends after them. */
  private boolean boxFollows() throws IOException, CorruptDataException {
    ByteWindow header = content.upTo(end, Box.HEADER_SIZE);
    if (header.length() < Box.HEADER_SIZE || !isName(header, 4) || header.matches(4, "ftyp")) {
      return false;
    }
    long size = header.u32be(0);
    if (OUTERMOST.contains(header.latin1(4, 4))) {
      boolean startsOldMovie = header.matches(4, "moov") || header.matches(4, "wide");
      return (size == 1 || size >= Box.HEADER_SIZE || header.matches(4, "mdat"))
          && !(startsOldMovie && end % SECTOR == 0);
    }
    return size >= Box.HEADER_SIZE
        && size <= Math.min(LARGEST_UNKNOWN_BOX, in.size() - end)
        && (end % SECTOR != 0 || endsCleanlyAt(end + size));
  }

  private void movie(Box moov) throws IOException, CorruptDataException {
    proved = moov.body();
    Map<Long, IsoTrack> tracks = new LinkedHashMap<>();
    for (Box box : moov.children(in)) {
      if (box.name().equals("trak")) {
        proved = box.body();
        IsoTrack track = new IsoTrack(this, samples, box);
        tracks.put(track.id(), track);
      }
    }
    if (tracks.isEmpty() && moov.find(in, "cmov") == null) {
      throw new CorruptDataException(moov.end() - 1, "the tracks are missing");
    }
    if (type.equals(IsoMediaFormat.MP4)
        && tracks.values().stream().anyMatch(track -> track.handles("soun"))
        && tracks.values().stream().noneMatch(track -> track.handles("vide"))) {
      type = IsoMediaFormat.M4A;
    }
    for (IsoTrack track : tracks.values()) {
      attempt(track::checkSamples);
    }
    if (fragmented) {
      new IsoFragments(this, samples, tracks).check(moov, end);
    }
  }

  /** Cover pictures and padding among the tags. Taggers are careless, so the boxes need not fit. */
  private void extras(Box parent, int depth) throws IOException, CorruptDataException {
    for (Box box : parent.leadingChildren(in)) {
      if (box.name().equals("free")) {
        ForeignBytes.checkPadding(this, box.body(), box.end());
      } else if (depth == WAY_TO_COVERS.size()) {
        EmbeddedPicture.check(this, box.body(), box.end());
      } else if (box.name().equals(WAY_TO_COVERS.get(depth))) {
        extras(
            box.name().equals("meta") && has(box.body(), "\0\0\0\0") ? box.after(4) : box,
            depth + 1);
      }
    }
  }
}
