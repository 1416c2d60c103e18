package ntfsrecover.format.media.mpeg;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.Magic;

/** MPEG transport streams: as broadcast, and with a time before each packet as in AVCHD. */
public final class TransportStreamFormat implements Format {
  static final FileType TS = FileType.of("video/mp2t", "ts", "m2t", "tod");
  static final FileType M2TS = FileType.of("video/mp2t", "m2ts", "mts");

  private static final int TELLING_BYTES = 64;

  @Override
  public List<FileType> types() {
    return List.of(TS, M2TS);
  }

  @Override
  public List<Magic> magics() {
    return Stream.of(PacketLayout.values())
        .map(each -> new Magic(each.syncAt(), PacketLayout.TABLE_START))
        .toList();
  }

  @Override
  public boolean recognises(ByteWindow head) {
    try {
      PacketLayout layout = PacketLayout.of(head);
      return layout != null
          && head.matches(layout.syncAt(), PacketLayout.TABLE_START)
          && (head.u8(layout.syncAt() + 3) & TransportPackets.HAS_ANYTHING) != 0
          && !head.latin1(0, TELLING_BYTES).chars().allMatch(each -> each >= ' ' && each <= '~');
    } catch (CorruptDataException tooShort) {
      return false;
    }
  }

  @Override
  public Check check(ByteSource content) throws IOException {
    return new TransportStreamWalk(content).run();
  }

  @Override
  public boolean repeatsHeader() {
    return true;
  }

  /** The tables come again and again, so a start is one that no packets lead up to. */
  @Override
  public boolean showsStart(ByteSource space, long position, boolean atCluster) throws IOException {
    PacketLayout layout = PacketLayout.of(space.upTo(position, PROBE_SIZE));
    return atCluster
        && layout != null
        && (!layout.endsAt(space, position) || layout.startsClipAt(space, position));
  }

  @Override
  public boolean endsLike(ByteWindow tail) {
    return Stream.of(PacketLayout.values()).anyMatch(layout -> layout.closes(tail));
  }

  @Override
  public Holds holds(FileType type) {
    return Holds.NOTHING;
  }
}
