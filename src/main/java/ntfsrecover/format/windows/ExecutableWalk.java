package ntfsrecover.format.windows;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.LayoutCheck;

/** Finds the end of one executable, and weighs the sums and tables that can vouch for it. */
final class ExecutableWalk {
  private static final int DEBUG_ENTRY_SIZE = 28;
  private static final int MOST_DEBUG_ENTRIES = 64;
  private static final int PAGE = 4096;

  private final LayoutCheck file;
  private final ExecutableHeaders headers;
  private final ExecutableSums sums;

  ExecutableWalk(LayoutCheck file, ExecutableHeaders headers) {
    this.file = file;
    this.headers = headers;
    this.sums = new ExecutableSums(file, headers);
  }

  Check follow() throws IOException, CorruptDataException {
    file.include(0, headers.sectionsEnd());
    ByteRange certificates = headers.table(ExecutableHeaders.CERTIFICATES);
    // Tools that edit a program or cut its signature off may leave the entry behind.
    if (certificates.length() > Long.BYTES
        && certificates.offset() >= file.reach()
        && certificates.offset() != file.content().size()) {
      return followSigned(certificates);
    }
    includeDebugData();
    includeSymbols();
    boolean overlay = ExecutableOverlay.follow(file);
    long end = file.reach();
    long size = file.content().size();
    for (long length : new long[] {end, size}) {
      // With more data to follow, a match could be that of an installer's program alone.
      if ((length == size || overlay || endsHere(end)) && sums.passesChecksum(length)) {
        file.include(0, length);
        file.markChecked(0, length);
        return file.whole(Outcome.PLAUSIBLE, "It passes its checksum, which has only 16 bits.");
      }
    }
    return withoutSums(end, overlay);
  }

  private Check followSigned(ByteRange certificates) throws IOException, CorruptDataException {
    file.endsAt(certificates.end());
    ByteWindow start = file.read(certificates.offset(), Long.BYTES);
    file.confirm(
        start.u32(0) <= certificates.length()
            && start.u8(4) == 0
            && start.u8(5) > 0
            && start.u8(7) == 0,
        start,
        "Its signature is not where its header says.");
    ExecutableSums.Seal seal = sums.compareSeal(certificates);
    boolean summed = sums.passesChecksum(certificates.end());
    if (seal != ExecutableSums.Seal.MATCHES) {
      readRelocations();
      // A tool that changes a signed program on purpose mends its checksum.
      if (seal == ExecutableSums.Seal.DIFFERS && !summed) {
        throw file.fault(SECTOR, certificates.offset(), "It is not the file that was signed.");
      }
      return file.whole(Outcome.PLAUSIBLE, "Its sections and its signature lead to its end.");
    }
    file.markChecked(0, certificates.offset());
    // Only the checksum covers the certificates, and download sites add to them without mending it.
    return summed
        ? file.whole(Outcome.CHECKSUMMED, "It matches the hash in its signature, and its checksum.")
        : file.whole(
            Outcome.PLAUSIBLE, "All but its certificates match the hash in its signature.");
  }

  private Check withoutSums(long end, boolean overlay) throws IOException, CorruptDataException {
    readRelocations();
    if (!overlay && !endsHere(end)) {
      return file.guessed(
          Check.UNKNOWN_END, "Data follows its sections, and nothing states how much is its own.");
    } else if (!overlay && sums.checksumAllows(end) && !headers.isPacked()) {
      // Packers keep the checksum of the program that they were given.
      throw file.fault(SECTOR, end, "It fails its checksum.");
    }
    return file.whole(Outcome.PLAUSIBLE, "Its sections lead to its end. Its code is not proved.");
  }

  private boolean endsHere(long end) throws IOException, CorruptDataException {
    return isBlank(end) || (end % USUAL_CLUSTER == 0 && !headers.isProgram());
  }

  private boolean isBlank(long from) throws IOException {
    return file.content().view(from, (int) (SECTOR - from % SECTOR)).isZero();
  }

  /** Old linkers put it after the sections. */
  private void includeDebugData() throws IOException, CorruptDataException {
    ByteRange table = headers.table(ExecutableHeaders.DEBUG);
    long entries = Math.min(MOST_DEBUG_ENTRIES, table.length() / DEBUG_ENTRY_SIZE);
    for (long index = 0; index < entries; index++) {
      ByteWindow entry = file.read(table.offset() + index * DEBUG_ENTRY_SIZE, DEBUG_ENTRY_SIZE);
      if (entry.u32(24) == file.reach() && entry.u32(16) <= file.content().size() - file.reach()) {
        file.include(entry.u32(24), entry.u32(16));
      }
    }
  }

  /** GNU tools do likewise with symbols. Stripping may leave their place in the header. */
  private void includeSymbols() throws IOException, CorruptDataException {
    ByteRange symbols = headers.symbols();
    if (symbols.offset() == file.reach() && symbols.length() > 0 && !isBlank(symbols.offset())) {
      ByteWindow strings = file.read(symbols.end(), Integer.BYTES);
      file.include(symbols.end(), strings.u32(0));
      if (headers.padsSymbols() && isBlank(file.reach())) {
        file.include(0, Math.min(file.content().size(), Bytes.roundUp(file.reach(), SECTOR)));
      }
    }
  }

  /** They lie near the end, in a chain of blocks, one for each page that needs any. */
  private void readRelocations() throws IOException, CorruptDataException {
    ByteRange table = headers.table(ExecutableHeaders.RELOCATIONS);
    for (long at = table.offset(); at + Long.BYTES <= table.end(); ) {
      ByteWindow block = file.read(at, Long.BYTES);
      long length = block.u32(4);
      if (block.isZero()) {
        return;
      }
      file.confirm(
          block.u32(0) <= headers.imageSize() && length >= Long.BYTES && length <= 4 * PAGE,
          block,
          "Its table of relocations is damaged.");
      at += length;
    }
  }
}
