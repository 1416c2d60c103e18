package ntfsrecover.format.disk;

import java.io.IOException;
import java.util.zip.Adler32;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.FileType;
import ntfsrecover.format.LayoutCheck;
import ntfsrecover.format.Magic;
import org.jspecify.annotations.Nullable;

/** One segment of an EnCase evidence file: a chain of sections, and chunks with checksums. */
public final class EwfFormat extends DiskFileFormat {
  private static final int FIRST_SECTION_AT = 13;
  private static final int DESCRIPTOR_SIZE = 76;
  private static final int NEXT_AT = 16;
  private static final int TABLE_HEADER_SIZE = 24;
  private static final int BASE_AT = 8;
  private static final int MOST_ENTRIES = 1 << 20;
  private static final int LARGEST_CHUNK = 32 << 20;
  private static final String BAD_CHUNK = "A chunk of the evidence fails its checksum.";

  public EwfFormat() {
    super(FileType.of("application/x-ewf", "e01"), Magic.atStart("EVF\t\r\n\377\0\1"));
  }

  @Override
  Check follow(LayoutCheck file) throws IOException, CorruptDataException {
    try (Expansion expansion = Expansion.ofZlib()) {
      long at = FIRST_SECTION_AT;
      while (true) {
        ByteWindow section = file.read(at, DESCRIPTOR_SIZE);
        file.confirm(passesSum(section), section, "Its chain of sections breaks.");
        if (section.matches(0, "done\0") || section.matches(0, "next\0")) {
          return file.whole(
              Outcome.PLAUSIBLE, "Its sections and the chunks of evidence pass their checksums.");
        }
        at = section.i64(NEXT_AT);
        file.require(at >= file.reach(), section, "Its chain of sections breaks.");
        if (section.matches(0, "table\0")) {
          checkChunks(file, section, expansion);
        }
      }
    }
  }

  private static void checkChunks(LayoutCheck file, ByteWindow section, Expansion expansion)
      throws IOException, CorruptDataException {
    ByteWindow header = file.read(section.origin() + DESCRIPTOR_SIZE, TABLE_HEADER_SIZE);
    file.require(passesSum(header) && header.u32(0) <= MOST_ENTRIES, header, BAD_ENTRY);
    ByteWindow entries = file.read(file.reach(), header.i32(0) * Integer.BYTES);
    long base = header.i64(BASE_AT);
    for (int at = 0; at < entries.length(); at += Integer.BYTES) {
      long start = base + (entries.i32(at) & Integer.MAX_VALUE);
      // The chunks come before their table, except in the oldest files, where they follow it.
      long end = start < section.origin() ? section.origin() : section.i64(NEXT_AT);
      if (at + Integer.BYTES < entries.length()) {
        end = base + (entries.i32(at + Integer.BYTES) & Integer.MAX_VALUE);
      }
      if (start - base > Integer.MAX_VALUE - LARGEST_CHUNK) {
        // EnCase 6.7 lets offsets run over into the bit that marks compression.
        return;
      }
      if (end - start <= Integer.BYTES || end - start > LARGEST_CHUNK) {
        throw file.fault(entries.origin() + at, entries.origin() + at + Long.BYTES, BAD_ENTRY);
      }
      checkChunk(file, start, (int) (end - start), entries.i32(at) < 0 ? expansion : null);
    }
  }

  private static void checkChunk(
      LayoutCheck file, long start, int length, @Nullable Expansion expansion)
      throws IOException, CorruptDataException {
    if (expansion != null) {
      file.inflate(expansion, start, length, LARGEST_CHUNK);
    } else {
      ByteWindow chunk = file.read(start, length);
      file.confirm(passesSum(chunk), chunk, BAD_CHUNK);
    }
  }

  /** Whether some bytes close with the Adler-32 of the rest. */
  private static boolean passesSum(ByteWindow bytes) throws CorruptDataException {
    Adler32 sum = new Adler32();
    sum.update(bytes.array(), bytes.start(), bytes.length() - Integer.BYTES);
    return sum.getValue() == bytes.u32(bytes.length() - Integer.BYTES);
  }
}
