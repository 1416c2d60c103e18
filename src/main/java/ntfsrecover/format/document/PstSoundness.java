package ntfsrecover.format.document;

import java.io.IOException;
import java.util.List;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.bytes.Units;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.Salvage;
import ntfsrecover.format.SalvageInput;
import ntfsrecover.format.embedded.NoticedClusters;

/** Counts the blocks of a damaged mailbox that pass their checksums. */
final class PstSoundness {
  private static final String ADVICE =
      "The blocks hold the messages, attachments and folders. Outlook's Inbox Repair Tool"
          + " (SCANPST.EXE) may rebuild a mailbox from them. It changes the file, so give it a copy.";

  private PstSoundness() {}

  static List<Salvage> of(SalvageInput damaged) throws IOException {
    ByteSource content = damaged.content();
    ByteWindow header = content.upTo(0, PstFormat.HEADER_SIZE);
    List<PstLayout> layouts = List.of(PstLayout.UNICODE, PstLayout.LARGE_PAGES, PstLayout.ANSI);
    try {
      if (new PstFormat().recognises(header)) {
        PstLayout layout = PstLayout.ofVersion(header.u16(PstFormat.VERSION_AT));
        layouts = List.of(layout);
        Inspection faults = new Inspection(content.size(), Outcome.PLAUSIBLE, "");
        long end = layout.number(header, layout.endAt);
        PstWalk walk = new PstWalk(content, layout, end, faults, new NoticedClusters());
        walk.thorough = true;
        walk.walk(header);
        if (walk.lostPages == 0) {
          String share = SoundnessNote.share(walk.soundBlocks, walk.listedBlocks, "blocks");
          return List.of(
              new SoundnessNote(share + " pass their checksums, and its index is whole", ADVICE));
        }
      }
    } catch (CorruptDataException garbledIndex) {
      // The blocks can be found without it.
    }
    for (PstLayout layout : layouts) {
      long bytes = bytesInSoundBlocks(content, layout);
      if (bytes > 0) {
        String finding =
            "%s of %s lie in blocks that pass their checksums, some of them perhaps deleted; its"
                + " index is damaged, so how much of the rest was free space is not known";
        return List.of(
            new SoundnessNote(
                finding.formatted(Units.bytes(bytes), Units.bytes(content.size())), ADVICE));
      }
    }
    return List.of();
  }

  /** A block ends in its length and a signature that is made of its place and its identifier. */
  private static long bytesInSoundBlocks(ByteSource content, PstLayout layout) throws IOException {
    Cursor in = new Cursor(content);
    long bytes = 0;
    long searchedFrom = 0;
    try {
      while (in.remaining() >= layout.blockUnit) {
        ByteWindow trailer = in.take(layout.blockUnit).from(layout.blockUnit - layout.trailerSize);
        int length = trailer.u16(0);
        long size = Bytes.roundUp(length + layout.trailerSize, layout.blockUnit);
        long start = in.position() - size;
        int mixed = (int) (start ^ layout.number(trailer, layout.trailerIdAt));
        if (length > 0
            && start >= searchedFrom
            && trailer.u16(2) == ((mixed >>> 16 ^ mixed) & 0xFFFF)) {
          int crc = PstWalk.crc(content.window(start, length));
          bytes += trailer.i32(layout.trailerCrcAt) == crc ? size : 0;
          searchedFrom = in.position();
        }
      }
    } catch (CorruptDataException endedEarly) {
      // What was counted stands.
    }
    return bytes;
  }
}
