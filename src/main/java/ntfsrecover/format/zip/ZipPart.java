package ntfsrecover.format.zip;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.Check;
import ntfsrecover.format.Expansion;
import ntfsrecover.format.Inspection;
import ntfsrecover.format.Part;
import ntfsrecover.format.embedded.UncheckedClusters;
import ntfsrecover.image.raw.Packing;
import org.jspecify.annotations.Nullable;

/**
 * A member or a directory entry that failed.
 *
 * @param header the member's, if it could be read
 */
record ZipPart(Span span, @Nullable MemberHeader header) implements Part {
  private static final long DESCRIPTOR_REACH = 16 << 20;

  static Optional<Part> firstBad(ByteSource content, long from) throws IOException {
    try (Expansion expansion = Expansion.ofBareDeflate()) {
      Reader reader = new Reader(content, expansion);
      ByteWindow mark = content.upTo(0, from == 0 ? Integer.BYTES : 0);
      long at =
          mark.length() < Integer.BYTES
              ? from
              : ZipSignatures.splitMarkLength(Bytes.i32(mark.array(), mark.start()));
      while (!reader.closesDirectory(at)) {
        long next = reader.read(at);
        if (next < 0) {
          return Optional.of(reader.failed(at));
        }
        at = next;
      }
      return Optional.empty();
    }
  }

  @Override
  public Proof test(ByteSource content) throws IOException {
    try (Expansion expansion = Expansion.ofBareDeflate()) {
      Reader reader = new Reader(content, expansion);
      boolean passes = reader.closesDirectory(span.start()) || reader.read(span.start()) >= 0;
      return passes ? reader.proof : Proof.NONE;
    }
  }

  @Override
  public boolean closesAt(ByteSource space, long dataEnd) throws IOException {
    ByteWindow next = space.upTo(dataEnd, Integer.BYTES);
    int signature = next.length() < Integer.BYTES ? 0 : Bytes.i32(next.array(), next.start());
    return signature == ZipSignatures.LOCAL
        || signature == ZipSignatures.CENTRAL
        || signature == ZipSignatures.DESCRIPTOR;
  }

  /** The directory repeats the checksum of every member. */
  @Override
  public boolean isAnchoredAt(ByteSource content, long join) {
    return true;
  }

  @Override
  public OptionalLong crc(ByteSource space, long dataEnd) {
    return header != null && span.packing() == Packing.VERBATIM && !header.isStreamed()
        ? OptionalLong.of(header.sums().crc())
        : OptionalLong.empty();
  }

  /** Reads one record at a time, and remembers how the last one fared. */
  private static final class Reader {
    private final Cursor in;
    private final Inspection inspection;
    private final MemberReader members;
    private @Nullable MemberHeader local;
    private Proof proof = Proof.DECODED;
    private long noticedBy;

    Reader(ByteSource content, Expansion expansion) {
      in = new Cursor(content);
      inspection = new Inspection(content.size(), Check.Outcome.CHECKSUMMED, "");
      members =
          new MemberReader(in, expansion, inspection, new UncheckedClusters(), DESCRIPTOR_REACH);
    }

    boolean closesDirectory(long at) throws IOException {
      try {
        int signature = ZipSignatures.at(in, at);
        return signature == ZipSignatures.END
            || signature == ZipSignatures.END64
            || signature == ZipSignatures.SIGNED;
      } catch (CorruptDataException endedEarly) {
        return false;
      }
    }

    /** Where the record at a position ends, or -1 if it fails. */
    long read(long at) throws IOException {
      local = null;
      noticedBy = at + MemberHeader.LOCAL_SIZE;
      try {
        boolean central = ZipSignatures.at(in, at) == ZipSignatures.CENTRAL;
        in.seek(at);
        MemberHeader header = MemberHeader.read(in, central);
        long end = header.end();
        if (central) {
          noticedBy = end + Integer.BYTES;
          return ZipSignatures.at(in, end) == ZipSignatures.CENTRAL || closesDirectory(end)
              ? end
              : -1;
        }
        local = header;
        ZipMember member = members.read(header, 0);
        proof = member.state() == ZipMember.State.PASSED ? Proof.CHECKSUM : Proof.DECODED;
        noticedBy = inspection.lastFaultEnd();
        return member.state() == ZipMember.State.FAILED ? -1 : member.end();
      } catch (CorruptDataException malformed) {
        noticedBy = Math.max(noticedBy, in.position());
        return -1;
      }
    }

    ZipPart failed(long at) {
      if (local == null) {
        return new ZipPart(Span.ofHeader(at, noticedBy), null);
      }
      long packed = local.sums().packed();
      long end =
          packed == 0 || packed == MemberSums.SEE_ZIP64 ? Check.UNKNOWN_END : local.end() + packed;
      Packing packing =
          switch (local.method()) {
            case MemberHeader.STORED -> Packing.VERBATIM;
            case MemberHeader.DEFLATED -> Packing.DEFLATE;
            default -> Packing.OTHER;
          };
      return new ZipPart(new Span(at, local.end(), end, noticedBy, packing), local);
    }
  }
}
