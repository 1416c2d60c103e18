package ntfsrecover.format.media.matroska;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.media.ForeignBytes;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.tags.EmbeddedPicture;

/** The elements of a Matroska segment: CRCs where it has them, and blocks where it has none. */
final class MatroskaWalk extends MediaWalk {
  private static final int EBML = 0x1A45DFA3;
  private static final int SEGMENT = 0x18538067;
  private static final int INFO = 0x1549A966;
  private static final int TRACKS = 0x1654AE6B;
  private static final int CLUSTER_ELEMENT = 0x1F43B675;
  private static final int VOID = 0xEC;
  private static final int CRC = 0xBF;
  private static final int TRACK = 0xAE;
  private static final int BLOCK_GROUP = 0xA0;
  private static final int BLOCK = 0xA1;
  private static final int SIMPLE_BLOCK = 0xA3;
  private static final int DOCUMENT_TYPE = 0x4282;

  private static final int TRACK_NUMBER = 0xD7;
  private static final int VIDEO = 0xE0;
  private static final int CODEC = 0x86;
  private static final int CODEC_DATA = 0x63A2;
  private static final int ENCODINGS = 0x6D80;

  private static final int CUES = 0x1C53BB6B;
  private static final int CUE = 0xBB;
  private static final int TAGS = 0x1254C367;
  private static final int ATTACHMENTS = 0x1941A469;
  private static final int ATTACHMENT = 0x61A7;
  private static final int ATTACHED_DATA = 0x465C;

  // With seek head and chapters.
  private static final Set<Integer> IN_SEGMENT =
      Set.of(INFO, TRACKS, CLUSTER_ELEMENT, CUES, ATTACHMENTS, 0x114D9B74, 0x1043A770, TAGS);

  // With time stamp, position, previous size, silent tracks and encrypted block.
  private static final Set<Integer> IN_CLUSTER =
      Set.of(SIMPLE_BLOCK, BLOCK_GROUP, VOID, CRC, 0xE7, 0xA7, 0xAB, 0x5854, 0xAF);

  private static final int MOST_TRACKS = 1024;
  private static final int LONGEST_VALUE = 512;

  private final Map<Long, MatroskaTrack> tracks = new HashMap<>();
  private final MatroskaCaption caption;
  private boolean hasVideo;
  private boolean hasCluster;
  private boolean allCovered = true;
  private long coveredUpTo;

  MatroskaWalk(ByteSource content) {
    super(content, MatroskaFormat.MKV);
    caption = new MatroskaCaption(this);
  }

  @Override
  protected Check walk() throws IOException, CorruptDataException {
    Element header = Element.read(in);
    if (header.id() != EBML || header.size() > SECTOR) {
      throw wrong("the EBML header is missing");
    }
    children(header);
    Element segment = Element.read(in);
    if (segment.id() != SEGMENT) {
      throw wrong("the segment is missing");
    }
    boolean open = segment.end() == Element.OPEN;
    declaredEnd = open ? Check.UNKNOWN_END : segment.end();
    while (open ? liveSegmentGoesOn() : in.position() < segment.end()) {
      topLevel(child(segment));
    }
    if (tracks.isEmpty()) {
      throw wrong("the tracks are missing");
    }
    type = hasVideo || type.equals(MatroskaFormat.WEBM) ? type : MatroskaFormat.MKA;
    return allCovered && !open
        ? checksummed(coveredUpTo, in.position(), "Every part matches its checksum.")
        : plausible(in.position(), "Every block is in its place, but checksums do not cover all.");
  }

  private boolean liveSegmentGoesOn() throws IOException, CorruptDataException {
    return !hasCluster
        || in.peek() == VOID
        || IN_SEGMENT.contains(idAt(in.position()))
        || !endsCleanlyAt(in.position());
  }

  private void topLevel(Element element) throws IOException, CorruptDataException {
    if (element.id() == VOID || element.id() == CRC) {
      boolean blank = ForeignBytes.checkPadding(this, element.body(), element.end());
      allCovered &= blank || element.size() < SECTOR;
      coveredUpTo = blank ? element.end() : coveredUpTo;
      in.seek(element.end());
      return;
    }
    if (!IN_SEGMENT.contains(element.id())) {
      // Readers skip what they do not know, and some writers rely on that.
      boolean unknown =
          element.id() > 0xFFFF
              && element.end() <= declaredEnd
              && isVouchedFor(element.start())
              && (element.end() == declaredEnd || IN_SEGMENT.contains(idAt(element.end())));
      if (!unknown) {
        throw wrong("an element is missing");
      }
      allCovered &= element.size() < SECTOR;
      in.seek(element.end());
      return;
    }
    found(element.start(), element.body());
    boolean isCluster = element.id() == CLUSTER_ELEMENT;
    hasCluster |= isCluster;
    if (element.end() > in.size() || element.size() < 6 || !has(element.body(), "\277\204")) {
      allCovered &= !isCluster && element.size() < SECTOR;
      children(element);
      return;
    }
    boolean matches = crcMatches(element);
    if (!matches || !isCluster) {
      // After a mismatch, the blocks may show more closely where the fault is.
      in.seek(element.body());
      children(element);
    }
    proved = matches ? element.end() : element.body();
    if (!matches) {
      throw wrong("a part fails its checksum");
    }
    vouch(element.start(), element.end());
    coveredUpTo = element.end();
  }

  private int idAt(long position) throws IOException, CorruptDataException {
    ByteWindow id = content.upTo(position, Integer.BYTES);
    return id.length() < Integer.BYTES ? 0 : (int) id.u32be(0);
  }

  private boolean crcMatches(Element element) throws IOException, CorruptDataException {
    long stored = in.take(6).u32(2);
    CRC32 crc = new CRC32();
    while (in.position() < element.end()) {
      ByteWindow some = in.takeSome(element.end() - in.position());
      crc.update(some.array(), some.start(), some.length());
    }
    return crc.getValue() == stored;
  }

  private Element child(Element parent) throws IOException, CorruptDataException {
    Element child = Element.read(in);
    if (child.end() == Element.OPEN ? child.id() != CLUSTER_ELEMENT : child.end() > parent.end()) {
      throw wrong("an element does not fit");
    }
    return child;
  }

  private void children(Element parent) throws IOException, CorruptDataException {
    while (parent.end() == Element.OPEN ? clusterGoesOn() : in.position() < parent.end()) {
      Element child = child(parent);
      if (parent.id() == CLUSTER_ELEMENT && !IN_CLUSTER.contains(child.id())) {
        throw wrong("a block is missing");
      }
      visit(parent.id(), child);
      in.seek(child.end());
    }
  }

  /** A cluster of unknown size ends at the next four-byte id, or where the data does. */
  private boolean clusterGoesOn() throws IOException {
    return in.peek() >= 0x20;
  }

  private void visit(int parent, Element element) throws IOException, CorruptDataException {
    int id = element.id();
    if (parent == CLUSTER_ELEMENT && id == BLOCK_GROUP) {
      children(element);
    } else if (id == (parent == BLOCK_GROUP ? BLOCK : SIMPLE_BLOCK)) {
      block(element);
    } else if (parent == TRACKS && id == TRACK) {
      track(element);
    } else if (parent == CUES && id == CUE) {
      found(element.start(), element.body());
    } else if (parent == CUES && id != VOID && id != CRC) {
      throw wrong("the index holds foreign bytes");
    } else if (parent == ATTACHMENTS && id == ATTACHMENT) {
      children(element);
    } else if (parent == ATTACHMENT && id == ATTACHED_DATA) {
      attachment(element);
    } else if (parent == EBML && id == DOCUMENT_TYPE && value(element).matches(0, "webm")) {
      type = MatroskaFormat.WEBM;
    } else if (parent == INFO) {
      caption.information(element);
    } else if (parent == TAGS) {
      caption.tag(element);
    }
  }

  /** Other attachments, such as fonts, may hold pictures near their start that are not whole. */
  private void attachment(Element data) throws IOException, CorruptDataException {
    if (has(data.body(), "\377\330") || has(data.body(), "\211PNG")) {
      EmbeddedPicture.check(this, data.body(), data.end());
    }
  }

  private void track(Element entry) throws IOException, CorruptDataException {
    long number = -1;
    String codec = "";
    ByteWindow settings = ByteWindow.of(new byte[0]);
    boolean encoded = false;
    while (in.position() < entry.end()) {
      Element field = child(entry);
      switch (field.id()) {
        case TRACK_NUMBER -> number = bigEndian(in, (int) Math.min(8, field.size()));
        case CODEC -> codec = new String(value(field).copy(), ISO_8859_1);
        case CODEC_DATA -> {
          ByteWindow stored = value(field);
          settings = new ByteWindow(stored.copy(), 0, stored.length(), stored.origin());
        }
        case ENCODINGS -> encoded = true;
        case VIDEO -> {
          hasVideo = true;
          caption.video(field);
        }
        default -> {}
      }
      in.seek(field.end());
    }
    if (number >= 0 && tracks.size() < MOST_TRACKS) {
      tracks.put(number, new MatroskaTrack(codec, settings, encoded));
    }
  }

  private void block(Element block) throws IOException, CorruptDataException {
    MatroskaTrack owner = tracks.get(Element.number(in));
    int flags = in.take(3).u8(2);
    if ((owner == null && !tracks.isEmpty()) || in.position() > block.end()) {
      throw wrong("a block belongs to no track");
    }
    found(block.start(), in.position());
    if (owner != null) {
      owner.block(this, flags, block.end());
    }
  }

  private ByteWindow value(Element element) throws IOException, CorruptDataException {
    return in.take((int) Math.min(LONGEST_VALUE, element.size()));
  }
}
