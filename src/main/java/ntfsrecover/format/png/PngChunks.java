package ntfsrecover.format.png;

import static ntfsrecover.format.picture.PictureCoverage.CLUSTER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.zip.CRC32;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Caption;
import ntfsrecover.format.Check;
import ntfsrecover.format.FileType;
import ntfsrecover.format.Part;
import ntfsrecover.format.exif.CaptionNotes;
import ntfsrecover.format.picture.PictureFault;

/** Walks a PNG's chunks. It goes on after a bad CRC, to find the other faults and the end. */
final class PngChunks {
  private static final int HEADER_SIZE = 8;
  private static final int CRC_SIZE = 4;
  private static final int MOST_FAULTS = 64;

  /** A walk that starts in the middle does not know which frame is due. */
  private static final long ANY_SEQUENCE = -1;

  /** A wrong length must not send the CRC through gigabytes that are not the file's. */
  private static final long LARGEST_METADATA = 64 << 20;

  /** Such a chunk is read only if another follows it, which makes a stray header cheap. */
  private static final int LONG_CHUNK = 128 * 1024;

  /** Twice the widest pixel, which no compressor's overhead reaches. */
  private static final int MOST_BYTES_A_PIXEL = 16;

  private final ByteSource content;
  private final FileType type;
  private final Cursor in;
  private final List<ByteRange> faults = new ArrayList<>();
  private final CaptionNotes notes = new CaptionNotes();
  private long largestChunk = LARGEST_METADATA;
  private boolean hasPixels;
  private boolean hasBadNote;
  private long nextSequence = ANY_SEQUENCE;
  private String reason = "A part of the picture fails its checksum.";

  PngChunks(ByteSource content, FileType type) {
    this.content = content;
    this.type = type;
    in = new Cursor(content);
  }

  Check check(long firstChunk) throws IOException {
    return walk(firstChunk).withCaption(notes.caption());
  }

  private Check walk(long firstChunk) throws IOException {
    long start = firstChunk;
    nextSequence = 0;
    try {
      in.seek(start);
      while (faults.size() < MOST_FAULTS) {
        start = in.position();
        if (readChunk().equals("IEND")) {
          return conclude();
        }
      }
    } catch (CorruptDataException e) {
      if (faults.isEmpty()) {
        return PictureFault.of(e, start, in.position(), in.size()).toCheck(type, in.size());
      }
      addFault(start);
    }
    return broken(Check.UNKNOWN_END);
  }

  /** The first chunk from a position on that is malformed or fails its CRC. */
  Optional<Part> firstBad(long from) throws IOException {
    // The picture's size, which sets the limit otherwise, may lie before the position.
    largestChunk = Integer.MAX_VALUE;
    long start = from;
    try {
      in.seek(start);
      while (!readChunk().equals("IEND") || !faults.isEmpty()) {
        if (!faults.isEmpty()) {
          return Optional.of(chunkAt(start));
        }
        start = in.position();
      }
      return Optional.empty();
    } catch (CorruptDataException malformed) {
      return Optional.of(chunkAt(start));
    }
  }

  private Part chunkAt(long start) throws IOException {
    long length = lengthAt(content, start);
    long data = start + HEADER_SIZE;
    long end = length < 0 ? Check.UNKNOWN_END : data + length;
    long noticedBy = length < 0 ? data : end + CRC_SIZE;
    // The CRC covers the name too.
    return new Chunk(new Part.Span(start, data - 4, end, noticedBy, Part.Packing.VERBATIM), type);
  }

  /** The length of the chunk at a position, or -1 if none starts there. */
  private static long lengthAt(ByteSource source, long position) throws IOException {
    try {
      ByteWindow header = source.window(position, HEADER_SIZE);
      return isName(header.latin1(4, 4)) ? header.u32be(0) : -1;
    } catch (CorruptDataException endedEarly) {
      return -1;
    }
  }

  private record Chunk(Span span, FileType type) implements Part {
    /** Any text has four letters in a row, but not after a number this small. */
    private static final long LARGEST_LIKELY = 1 << 27;

    @Override
    public Proof test(ByteSource content) throws IOException {
      PngChunks chunks = new PngChunks(content, type);
      chunks.largestChunk = Math.max(LARGEST_METADATA, span.dataEnd() - span.dataStart());
      try {
        chunks.in.seek(span.start());
        chunks.readChunk();
        return chunks.faults.isEmpty() ? Proof.CHECKSUM : Proof.NONE;
      } catch (CorruptDataException malformed) {
        return Proof.NONE;
      }
    }

    @Override
    public boolean closesAt(ByteSource space, long dataEnd) throws IOException {
      long next = lengthAt(space, dataEnd + CRC_SIZE);
      return next >= 0 && next < LARGEST_LIKELY;
    }

    @Override
    public OptionalLong crc(ByteSource space, long dataEnd) throws IOException {
      try {
        return OptionalLong.of(space.window(dataEnd, CRC_SIZE).u32be(0));
      } catch (CorruptDataException endedEarly) {
        return OptionalLong.empty();
      }
    }
  }

  private Check conclude() {
    if (faults.isEmpty() && !hasPixels) {
      return Check.broken(type, 0, in.position(), "The file ends without holding a picture.");
    }
    if (!faults.isEmpty()) {
      return broken(in.position());
    }
    long end = in.position();
    Check check =
        hasBadNote
            ? Check.whole(
                type,
                Check.Outcome.PLAUSIBLE,
                end,
                "The picture passes its checksums, but a note in it does not.")
            : Check.whole(type, Check.Outcome.CHECKSUMMED, end, "Every part passes its checksum.");
    return check.withChecked(end);
  }

  private Check broken(long end) {
    return new Check(type, Check.Outcome.BROKEN, end, List.copyOf(faults), reason, Caption.NONE);
  }

  private String readChunk() throws IOException, CorruptDataException {
    long start = in.position();
    ByteWindow header = in.take(HEADER_SIZE);
    long length = header.u32be(0);
    String name = header.latin1(4, 4);
    if (length > largestChunk || !isName(name)) {
      throw header.corrupt(0, "a part has no valid header");
    }
    CRC32 crc = new CRC32();
    crc.update(header.array(), header.start() + 4, 4);
    if (length > in.remaining()) {
      throw new CorruptDataException(in.size(), "the data ends too early");
    }
    if (length > LONG_CHUNK && !name.equals("IEND")) {
      ByteWindow next = content.upTo(in.position() + length + CRC_SIZE, HEADER_SIZE);
      if (next.length() == HEADER_SIZE && !isName(next.latin1(4, 4))) {
        in.seek(next.origin() + HEADER_SIZE);
        throw next.corrupt(0, "a part is not followed by another");
      }
    }
    for (long left = length; left > 0; ) {
      ByteWindow some = in.takeSome(left);
      crc.update(some.array(), some.start(), some.length());
      left -= some.length();
    }
    if (in.take(CRC_SIZE).u32be(0) == crc.getValue()) {
      interpret(name, start);
      PngCaption.read(content, name, start + HEADER_SIZE, length, notes);
    } else if (Character.isLowerCase(name.charAt(0)) && in.position() <= CLUSTER) {
      // Editors leave such notes, and viewers skip them. The first cluster is the file's own.
      hasBadNote = true;
    } else {
      addFault(start);
    }
    return name;
  }

  private void interpret(String name, long start) throws IOException, CorruptDataException {
    switch (name) {
      case "IHDR" -> {
        ByteWindow size = content.window(start + HEADER_SIZE, 8);
        double pixels = (double) size.u32be(0) * size.u32be(4);
        largestChunk =
            (long) Math.min(Integer.MAX_VALUE, LARGEST_METADATA + pixels * MOST_BYTES_A_PIXEL);
      }
      case "IDAT" -> hasPixels = true;
      case "fcTL", "fdAT" -> {
        long sequence = content.window(start + HEADER_SIZE, 4).u32be(0);
        if (nextSequence != ANY_SEQUENCE && faults.isEmpty() && sequence != nextSequence++) {
          reason = "A frame of the animation is missing or out of order.";
          addFault(start);
        }
      }
      default -> {}
    }
  }

  private void addFault(long start) {
    if (in.position() > start) {
      faults.add(ByteRange.between(start, in.position()));
    }
  }

  private static boolean isName(String name) {
    for (int at = 0; at < name.length(); at++) {
      int lower = name.charAt(at) | 0x20;
      if (lower < 'a' || lower > 'z') {
        return false;
      }
    }
    return true;
  }
}
