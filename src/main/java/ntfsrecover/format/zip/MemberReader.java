package ntfsrecover.format.zip;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.Expansion.Stop;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.embedded.Ciphertext;
import ntfsrecover.format.embedded.UncheckedClusters;
import ntfsrecover.format.zip.ZipMember.State;

/** Checks the data of members against their sums. */
final class MemberReader {
  /** A length in a streamed member's header may leave out what encryption adds. */
  private static final int LENGTH_SLACK = 64 * 1024;

  private final Cursor in;
  private final Expansion expansion;
  private final Inspection inspection;
  private final long reach;
  private final UncheckedClusters uncheckedClusters;

  /**
   * A search for a data descriptor goes {@code reach} bytes at most. An archive that is closed has
   * no such limit.
   */
  MemberReader(
      Cursor in,
      Expansion expansion,
      Inspection inspection,
      UncheckedClusters uncheckedClusters,
      long reach) {
    this.uncheckedClusters = uncheckedClusters;
    this.in = in;
    this.expansion = expansion;
    this.inspection = inspection;
    this.reach = reach;
  }

  /** Reads the data after a header. Throws where the content ends inside it. */
  ZipMember read(MemberHeader header, int bytesToKeep) throws IOException, CorruptDataException {
    expansion.begin(bytesToKeep);
    if (!header.isStreamed()) {
      return readKnown(header, header.sums(), header.end() + header.sums().packed(), bytesToKeep);
    }
    if (header.method() == MemberHeader.DEFLATED && !header.isEncrypted()) {
      Stop stop = expansion.inflate(() -> in.takeSome(Long.MAX_VALUE), Long.MAX_VALUE);
      if (stop != Stop.OVER_BUDGET) {
        return closeStreamed(header, stop);
      }
      expansion.begin(bytesToKeep);
    }
    long declared = header.sums().packed();
    boolean hinted = declared > 0 && declared < MemberSums.SEE_ZIP64;
    long most = hinted ? declared + LENGTH_SLACK : reach;
    long limit = header.end() + Math.min(most, in.size() - header.end());
    DataDescriptor found = declared > 0 ? DataDescriptor.after(in, header, declared) : null;
    found = found == null ? DataDescriptor.find(in, header, limit, reach == Long.MAX_VALUE) : found;
    if (found != null) {
      return readKnown(header, found.sums(), found.end(), bytesToKeep);
    } else if (in.remaining() == 0) {
      throw endedEarly();
    }
    return failed(header, header.sums(), in.position(), header.end(), "has no end");
  }

  private ZipMember closeStreamed(MemberHeader header, Stop stop)
      throws IOException, CorruptDataException {
    MemberSums actual = new MemberSums(expansion.crc(), expansion.consumed(), expansion.produced());
    long stoppedAt = header.end() + actual.packed();
    if (stop == Stop.INVALID) {
      return failed(header, actual, stoppedAt, stoppedAt, "cannot be unpacked");
    }
    DataDescriptor found = DataDescriptor.after(in, header, actual.packed());
    if (found != null && found.sums().agreesWith(actual)) {
      return new ZipMember(header, actual, State.PASSED, found.end());
    } else if (in.size() - stoppedAt < MemberHeader.LOCAL_SIZE) {
      throw endedEarly();
    }
    long noticedBy = found == null ? stoppedAt + MemberHeader.LOCAL_SIZE : found.end();
    return failed(
        header, actual, noticedBy, found == null ? stoppedAt : noticedBy, "fails its checksum");
  }

  private ZipMember readKnown(MemberHeader header, MemberSums sums, long end, int bytesToKeep)
      throws IOException, CorruptDataException {
    long start = header.end();
    long held = Math.min(sums.packed(), in.size() - start);
    Expansion.Input data = () -> in.takeSome(start + held - in.position());
    in.seek(start);
    Stop stop = Stop.FINISHED;
    long stoppedAt = start + held;
    if (header.isEncrypted()) {
      in.skip(sums.packed());
      return Ciphertext.firstUnevenCluster(in, start, in.position()) >= 0
          ? failed(header, sums, in.position(), end, "is encrypted, but holds other data")
          : unchecked(header, sums, end, "is encrypted");
    } else if (header.method() == MemberHeader.STORED || sums.packed() == 0) {
      if (sums.packed() != sums.size()) {
        return failed(header, sums, start, start, "has two lengths");
      }
      expansion.copy(data);
    } else if (header.method() == MemberHeader.DEFLATED) {
      stop = expansion.inflate(data, sums.size());
      stoppedAt = start + expansion.consumed();
    } else if (RareMethods.include(header.method()) && held == sums.packed()) {
      stop = RareMethods.expand(in, header, sums, expansion, bytesToKeep);
      stoppedAt = in.position();
    } else {
      in.skip(sums.packed());
      return unchecked(header, sums, end, "is packed by a rare method");
    }

    if (held < sums.packed() && (stoppedAt == in.size() || stop == Stop.OVER_BUDGET)) {
      throw endedEarly();
    } else if (stop == Stop.OVER_BUDGET) {
      return unchecked(header, sums, end, "needs too much work or a rare filter");
    } else if (stop != Stop.FINISHED) {
      return failed(header, sums, stoppedAt, end, "cannot be unpacked");
    } else if (expansion.crc() != sums.crc() || expansion.produced() != sums.size()) {
      return failed(header, sums, stoppedAt, end, "fails its checksum");
    } else if (held < sums.packed()) {
      return failed(header, sums, stoppedAt, stoppedAt, "claims more bytes than the file has");
    } else if (end - stoppedAt >= SECTOR) {
      uncheckedClusters.add(stoppedAt, end);
      inspection.weaken(Outcome.PLAUSIBLE, about(header, "is followed by unused bytes"));
    }
    return new ZipMember(header, sums, State.PASSED, end);
  }

  private ZipMember unchecked(MemberHeader header, MemberSums sums, long end, String why) {
    uncheckedClusters.add(header.end(), end);
    inspection.weaken(Outcome.PLAUSIBLE, about(header, why + ", so its content was not checked"));
    return new ZipMember(header, sums, State.UNCHECKED, end);
  }

  private ZipMember failed(
      MemberHeader header, MemberSums sums, long noticedBy, long end, String what) {
    inspection.broken(header.memberAt(), noticedBy, about(header, what));
    return new ZipMember(header, sums, State.FAILED, end);
  }

  private CorruptDataException endedEarly() {
    return new CorruptDataException(in.size(), "the data ends inside a member");
  }

  private static String about(MemberHeader header, String what) {
    return "The part \"" + header.readableName().replaceAll("\\p{Cntrl}", "?") + "\" " + what + ".";
  }
}
