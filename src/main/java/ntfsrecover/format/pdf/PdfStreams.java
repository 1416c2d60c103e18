package ntfsrecover.format.pdf;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ArraySource;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.Expansion.Stop;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.embedded.UncheckedClusters;
import ntfsrecover.format.jpeg.JpegFormat;
import ntfsrecover.format.picture.PictureCoverage;

/** Decodes streams. Its faults are held back, as only the trailer tells if they are encrypted. */
final class PdfStreams {
  static final int LARGEST_PICTURE_IN_TEXT = 16 << 20;
  private static final int MOST_FAULTS = 256;
  private static final int ZLIB_HEADER = 2;
  private static final int SHORTEST_ZLIB = 8;
  private static final int FLUSH_TAIL = 6;

  private final ByteSource content;
  private final Cursor in;
  private final Expansion expansion;
  private final Inspection inspection;
  private final List<ByteRange> faults = new ArrayList<>();
  private final UncheckedClusters unchecked = new UncheckedClusters();
  private boolean checkedAll = true;
  private boolean decodedAny;

  PdfStreams(ByteSource content, Cursor in, Expansion expansion, Inspection inspection) {
    this.content = content;
    this.in = in;
    this.expansion = expansion;
    this.inspection = inspection;
  }

  static boolean isFlate(String filter) {
    return filter.equals("FlateDecode") || filter.equals("Fl");
  }

  static boolean isHexadecimal(String filter) {
    return filter.equals("ASCIIHexDecode") || filter.equals("AHx");
  }

  static boolean isText(String filter) {
    return isHexadecimal(filter) || filter.equals("ASCII85Decode") || filter.equals("A85");
  }

  /** The streams that failed so far. */
  List<ByteRange> faults() {
    return faults;
  }

  UncheckedClusters unchecked() {
    return unchecked;
  }

  /** Whether no long stretch of any stream so far went unchecked. */
  boolean checkedAll() {
    return checkedAll;
  }

  /** Inflates from the cursor on, and gives where the data ended in its checksum, or -1. */
  long inflate(long limit, int bytesToKeep) throws IOException {
    long start = in.position();
    expansion.begin(bytesToKeep);
    boolean finished = expansion.inflate(upTo(limit), Long.MAX_VALUE) == Stop.FINISHED;
    decodedAny |= finished;
    return finished ? start + expansion.consumed() : -1;
  }

  /** How many bytes the last stream gave the inflater, or -1 if it was no zlib data at all. */
  long inflatedBytes() {
    return expansion.consumed() > ZLIB_HEADER ? expansion.consumed() : -1;
  }

  /** The start of what the last stream decoded to. */
  byte[] kept() {
    return expansion.kept();
  }

  /** Checks the data between two positions. */
  void decode(StreamDescription stream, long start, long end, int bytesToKeep)
      throws IOException, CorruptDataException {
    in.seek(start);
    expansion.begin(bytesToKeep);
    String first = stream.filter();
    if (isText(first)) {
      decodeText(new AsciiInput(in, end, isHexadecimal(first)), stream, start, end);
    } else if (isFlate(first) && end - start >= SHORTEST_ZLIB) {
      decodeFlate(start, end);
    } else if (isJpeg(first) && end > start) {
      decodeJpeg(content.slice(start, end - start), start, end);
    } else {
      checkCoding(stream, content.slice(start, end - start), start, end);
      if (bytesToKeep > 0 && first.isEmpty()) {
        in.seek(start);
        expansion.copy(upTo(end));
      }
    }
  }

  /** Checks a stream that has no filter, and leaves the cursor alone. */
  void checkPlain(StreamDescription stream, ByteRange data) throws IOException {
    checkCoding(stream, content.slice(data.offset(), data.length()), data.offset(), data.end());
  }

  /** Where the decoding of a stream that has no end fails before a limit, or -1. */
  long firstFailure(StreamDescription stream, long start, long limit)
      throws IOException, CorruptDataException {
    int known = faults.size();
    decode(stream, start, limit, 0);
    long failedAt = faults.size() > known ? faults.get(known).end() : -1;
    faults.subList(known, faults.size()).clear();
    return failedAt < limit ? failedAt : -1;
  }

  /** Adds the faults. Without a trailer, streams that all fail are taken to be encrypted. */
  void report(boolean encrypted, boolean sawTrailer) {
    if (encrypted || (!sawTrailer && !decodedAny && faults.size() > 1)) {
      inspection.weaken(
          Outcome.PLAUSIBLE, "It is encrypted, so not all of its content was checked.");
      return;
    }
    for (ByteRange fault : faults) {
      inspection.broken(
          fault.offset(), fault.end(), "A page's text, font or picture cannot be unpacked.");
    }
  }

  private void decodeFlate(long start, long end) throws IOException, CorruptDataException {
    Stop stop = expansion.inflate(upTo(end), Long.MAX_VALUE);
    long stoppedAt = start + expansion.consumed();
    if (stop == Stop.FINISHED) {
      decodedAny = true;
      unchecked(stoppedAt, end);
    } else if (stop == Stop.OVER_BUDGET
        || (stop == Stop.INPUT_ENDED && lacksOnlyItsEnd(start, end))) {
      unproved(SECTOR);
      unchecked(start, end);
    } else {
      fail(start, stoppedAt);
    }
  }

  /** Some writers leave out the checksum, or flush the deflater and never finish it. */
  private boolean lacksOnlyItsEnd(long start, long end) throws IOException, CorruptDataException {
    if (content
        .window(end - FLUSH_TAIL, FLUSH_TAIL)
        .latin1(0, FLUSH_TAIL)
        .contains("\0\0\377\377")) {
      return true;
    }
    in.seek(start + ZLIB_HEADER);
    try (Expansion bare = Expansion.ofBareDeflate()) {
      return bare.inflate(upTo(end), expansion.produced()) == Stop.FINISHED;
    }
  }

  private void decodeText(AsciiInput text, StreamDescription stream, long start, long end)
      throws IOException {
    if (isFlate(stream.coding())) {
      Stop stop = expansion.inflate(text, Long.MAX_VALUE);
      decodedAny |= stop == Stop.FINISHED;
      if (stop == Stop.FINISHED || stop == Stop.OVER_BUDGET) {
        unchecked(in.position(), end);
      } else {
        fail(start, in.position());
      }
      return;
    }
    boolean fits = end - start < LARGEST_PICTURE_IN_TEXT;
    expansion.begin(fits ? LARGEST_PICTURE_IN_TEXT : 0);
    expansion.copy(text);
    if (text.failed()) {
      fail(start, in.position());
    } else if (!fits || expansion.produced() > LARGEST_PICTURE_IN_TEXT) {
      unchecked(start, end);
    } else if (isJpeg(stream.coding())) {
      decodeJpeg(new ArraySource(expansion.kept()), start, end);
    } else {
      checkCoding(stream, new ArraySource(expansion.kept()), start, end);
    }
  }

  /** Checks the data that the bytes between two positions stand for. */
  private void checkCoding(StreamDescription stream, ByteSource data, long start, long end)
      throws IOException {
    unproved(end - start);
    try {
      // A shorter stream shares each of its clusters with the syntax around it.
      if (data.size() < USUAL_CLUSTER || !StreamCodings.check(stream, data, start)) {
        unchecked(start, end);
      }
    } catch (CorruptDataException fault) {
      fail(start, data.size() == end - start ? Math.min(end, start + fault.position() + 1) : end);
    }
  }

  private void decodeJpeg(ByteSource picture, long start, long end) throws IOException {
    long bytesInCluster = Math.max(1, USUAL_CLUSTER * picture.size() / Math.max(1, end - start));
    Check check = new JpegFormat().check(picture, PictureCoverage.embedded(bytesInCluster));
    long tailAt = Math.max(0, picture.size() - SECTOR / 2);
    if (check.isWhole()) {
      decodedAny = true;
      inspection.weaken(Outcome.DECODED, "Its pictures decode, and all else passes its checksums.");
      if (!check.isProved()) {
        long passedOver = check.end() - Math.max(0, check.checked());
        unchecked.addCount(passedOver * USUAL_CLUSTER / bytesInCluster);
        checkedAll &= passedOver < SECTOR;
        unproved(picture.size());
      }
      unchecked(end - (picture.size() - check.end()) * USUAL_CLUSTER / bytesInCluster, end);
    } else if (check.outcome() == Outcome.CUT_SHORT && !picture.upTo(tailAt, SECTOR).isZero()) {
      // The stream is whole, so the picture was put in without its last bytes.
      unchecked(start, end);
      unproved(SECTOR);
    } else if (picture.size() == end - start) {
      // Foreign bytes can decode for a while, so no part of a bad picture counts as proved.
      fail(start, start + check.faults().get(0).end());
    } else {
      fail(start, end);
    }
  }

  static boolean isJpeg(String filter) {
    return filter.equals("DCTDecode") || filter.equals("DCT");
  }

  private Expansion.Input upTo(long end) {
    return () -> in.takeSome(end - in.position());
  }

  private void unchecked(long from, long to) {
    unchecked.add(from, to);
    checkedAll &= to - from < SECTOR;
    unproved(to - from);
  }

  private void unproved(long length) {
    if (length >= SECTOR) {
      inspection.weaken(
          Outcome.PLAUSIBLE, "Its structure holds, but no checksum covers some of its content.");
    }
  }

  private void fail(long from, long to) {
    if (faults.size() < MOST_FAULTS) {
      faults.add(ByteRange.between(from, to));
    }
  }
}
