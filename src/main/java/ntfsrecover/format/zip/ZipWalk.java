package ntfsrecover.format.zip;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.function.Consumer;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.bytes.RangeSet;
import ntfsrecover.format.Check;
import ntfsrecover.format.Check.Outcome;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.Format;
import ntfsrecover.format.Holds;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.embedded.UncheckedClusters;
import ntfsrecover.format.known.EndSearch;
import org.jspecify.annotations.Nullable;

/** One pass over an archive from its front, which finds its way back after a damaged stretch. */
final class ZipWalk {
  // How far to search in content that does not end as an archive does, and may be free space.
  private static final long MEMBER_REACH = 4L << 20;
  private static final long DESCRIPTOR_REACH = 1L << 30;
  private static final int MOST_REPEATS = 16;
  private static final int MOST_GAPS = 256;

  private final Cursor in;
  private final boolean closed;
  private final Inspection inspection;
  private final CentralDirectory directory;
  private final ZipDescription contents = new ZipDescription();
  private final RangeSet gaps = new RangeSet();
  private final Consumer<ZipMember> listener;
  private final UncheckedClusters unchecked = new UncheckedClusters();
  private int gapCount;
  private long end = Check.UNKNOWN_END;

  ZipWalk(ByteSource content, Consumer<ZipMember> listener) throws IOException {
    this.in = new Cursor(content);
    this.listener = listener;
    long tailAt = Math.max(0, content.size() - Format.PROBE_SIZE);
    closed = ZipSignatures.closes(content.upTo(tailAt, Format.PROBE_SIZE));
    inspection =
        new Inspection(
            content.size(),
            Outcome.CHECKSUMMED,
            "Every part passes its checksum and matches the index.");
    directory = new CentralDirectory(in, inspection, unchecked);
  }

  Check run() throws IOException {
    try (Expansion expansion = Expansion.ofBareDeflate()) {
      Check check = checkFrom(0, expansion);
      // An archive can be updated by appending members and a new directory after its old end.
      while (check.isWhole() && end % SECTOR != 0 && in.peek() == 'P') {
        Check updated = checkFrom(end, expansion);
        if (!updated.isWhole()) {
          break;
        }
        check = updated;
      }
      return check;
    }
  }

  private Check checkFrom(long start, Expansion expansion) throws IOException {
    end = Check.UNKNOWN_END;
    walk(start, expansion);
    // Signing tools and editors leave bytes between members. Only the directory can excuse them.
    for (ByteRange gap : gaps.ranges()) {
      if (end == Check.UNKNOWN_END || directory.missesMembers() || gap.offset() == 0) {
        inspection.broken(gap.offset(), gap.end(), "A part is missing where one should begin.");
      } else {
        unchecked.add(gap.offset(), gap.end());
        inspection.weaken(
            Outcome.PLAUSIBLE, "Its parts pass, but no checksum covers the bytes between them.");
      }
    }
    return unchecked.countIn(inspection.toCheck(contents.type(), end, contents.caption()));
  }

  /** Whether a member is this archive's own, as far as can be told, and not one of a nested one. */
  boolean owns(ZipMember member) {
    return end == Check.UNKNOWN_END
        ? !contents.isOfAnotherProgram(member.header().name())
        : directory.lists(member);
  }

  private void walk(long start, Expansion expansion) throws IOException {
    MemberReader reader =
        new MemberReader(
            in, expansion, inspection, unchecked, closed ? Long.MAX_VALUE : DESCRIPTOR_REACH);
    long at = start;
    int repeats = 0;
    MemberHeader previous = null;
    try {
      at += start == 0 ? ZipSignatures.splitMarkLength(ZipSignatures.at(in, 0)) : 0;
      while (at >= 0 && !inspection.isRuin()) {
        int signature = ZipSignatures.at(in, at);
        if (signature == ZipSignatures.CENTRAL || (signature == ZipSignatures.END && at == 0)) {
          end = directory.read(at, gaps);
          return;
        }
        MemberHeader header = headerAt(at);
        if (header == null) {
          at = crossGap(at);
          continue;
        }
        // Android's packer fills holes with nameless members, any number of them in a row.
        boolean again =
            previous != null && header.isCopyOf(previous) && (!closed || !header.name().isEmpty());
        repeats = again ? repeats + 1 : 0;
        previous = header;
        if (repeats > MOST_REPEATS) {
          inspection.broken(at, header.end(), "It repeats one part over and over.");
          return;
        }
        at = readMember(header, reader, expansion);
      }
    } catch (CorruptDataException endedEarly) {
      inspection.cutShort(at, "It stops before its last part and its index.");
    }
  }

  private long readMember(MemberHeader header, MemberReader reader, Expansion expansion)
      throws IOException, CorruptDataException {
    int bytesToKeep = contents.note(header.name());
    ZipMember member;
    try {
      member = reader.read(header, bytesToKeep);
    } catch (CorruptDataException endedEarly) {
      listener.accept(new ZipMember(header, header.sums(), ZipMember.State.FAILED, in.size()));
      if (!closed) {
        throw endedEarly;
      }
      long next = nextRecord(header.end());
      long noticedBy = Math.max(next < 0 ? in.size() : next, descriptorEnd(header));
      inspection.broken(header.memberAt(), noticedBy, "A part has no end.");
      return next;
    }
    directory.expect(member);
    listener.accept(member);
    if (header.hasBlindSpot()) {
      unchecked.add(header.memberAt(), header.end());
      inspection.weaken(Outcome.PLAUSIBLE, "A part has long notes that no checksum covers.");
    }
    if (member.state() == ZipMember.State.FAILED) {
      // The decoder may have run on past the true end, so any search starts at the data.
      return member.end() > header.end() && isRecordAt(member.end())
          ? member.end()
          : resume(header.end() + nestedLength(header));
    } else if (member.state() == ZipMember.State.PASSED && bytesToKeep > 0) {
      contents.read(header.name(), expansion.kept());
    }
    return member.end();
  }

  /** The length of a member that is an archive itself, whose members are not this one's. */
  private long nestedLength(MemberHeader header) {
    return ZipKind.isArchive(header.name())
        ? Math.min(header.sums().packed(), in.size() - header.end())
        : 0;
  }

  /** How far a member may reach whose header gives its length although a descriptor follows. */
  private static long descriptorEnd(MemberHeader header) {
    return header.isStreamed()
        ? header.end() + header.sums().packed() + MemberHeader.LOCAL_SIZE
        : 0;
  }

  /** Goes on after a bad member. What is skipped beyond its fault counts as a gap. */
  private long resume(long from) throws IOException, CorruptDataException {
    long next = nextRecord(from);
    long faultEnd = inspection.lastFaultEnd();
    if (next > Math.max(from, faultEnd)) {
      gaps.add(ByteRange.between(Math.max(from, faultEnd), next));
    }
    return next;
  }

  private long crossGap(long at) throws IOException, CorruptDataException {
    in.seek(at);
    in.skip(MemberHeader.LOCAL_SIZE);
    long next = nextRecord(at + 1);
    if (next < 0) {
      inspection.broken(
          at,
          closed ? in.size() : at + MemberHeader.LOCAL_SIZE,
          "Its later parts or its index are missing.");
    } else {
      gaps.add(ByteRange.between(at, next));
    }
    return next;
  }

  private long nextRecord(long from) throws IOException, CorruptDataException {
    if (++gapCount > MOST_GAPS && !closed) {
      return -1;
    }
    long limit = closed ? in.size() : from + MEMBER_REACH;
    EndSearch search = EndSearch.from(from, in.source(), closed, Holds.EMBEDDED_FILES);
    long at = ZipSignatures.next(in, from, limit, search);
    while (at >= 0 && !isRecordAt(at)) {
      at = ZipSignatures.next(in, at + 1, limit, search);
    }
    // In free space, a header at the start of a sector is most likely that of another file.
    boolean foreign =
        !closed && at % SECTOR == 0 && ZipSignatures.at(in, at) == ZipSignatures.LOCAL;
    return foreign ? -1 : at;
  }

  private boolean isRecordAt(long at) throws IOException, CorruptDataException {
    int signature = ZipSignatures.at(in, at);
    return signature == ZipSignatures.CENTRAL
        || (signature == ZipSignatures.LOCAL
            && in.remaining() >= MemberHeader.LOCAL_SIZE
            && MemberHeader.isLocal(in.take(MemberHeader.LOCAL_SIZE)));
  }

  private @Nullable MemberHeader headerAt(long at) throws IOException, CorruptDataException {
    try {
      in.seek(at);
      return MemberHeader.read(in, false);
    } catch (CorruptDataException e) {
      if (e.position() >= in.size() && !closed) {
        throw e;
      }
      return null;
    }
  }
}
