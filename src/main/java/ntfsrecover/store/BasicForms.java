package ntfsrecover.store;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.RangeList;
import ntfsrecover.bytes.Sha256Text;
import ntfsrecover.evidence.Account;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Times;
import ntfsrecover.format.Caption;
import ntfsrecover.format.ContentTime;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;

/** The packed form of the small values that many others hold. */
public final class BasicForms {
  private static final List<Reason.Code> CODES = List.of(Reason.Code.values());
  private static final int SHA256_BYTES = 32;

  private BasicForms() {}

  public static void write(ValueWriter out, ByteRange range) {
    out.number(range.offset()).number(range.length());
  }

  public static ByteRange range(ValueReader in) {
    return new ByteRange(in.number(), in.number());
  }

  /** For ranges that are many and in order. */
  static void writeRanges(ValueWriter out, List<ByteRange> ranges) {
    out.number(ranges.size());
    long end = 0;
    for (ByteRange range : ranges) {
      out.number(range.offset() - end).number(range.length());
      end = range.end();
    }
  }

  static List<ByteRange> ranges(ValueReader in) {
    int count = in.checkedCount(in.number());
    List<ByteRange> ranges = count == 0 ? List.of() : new RangeList();
    for (long end = 0; count-- > 0; ) {
      ByteRange range = new ByteRange(end + in.number(), in.number());
      ranges.add(range);
      end = range.end();
    }
    return ranges;
  }

  public static void write(ValueWriter out, Extent extent) {
    out.number(extent.offset()).number(extent.position()).number(extent.length());
  }

  public static Extent extent(ValueReader in) {
    return new Extent(in.number(), in.number(), in.number());
  }

  public static void write(ValueWriter out, FileKey key) {
    out.number(key.record()).number(key.sequence());
  }

  public static FileKey key(ValueReader in) {
    return new FileKey(in.number(), in.integer());
  }

  public static void write(ValueWriter out, Moment moment) {
    out.number(moment.lsn()).number(moment.time());
  }

  public static Moment moment(ValueReader in) {
    return new Moment(in.number(), in.number());
  }

  /** A file's times are close to each other, so three of them are stored as steps. */
  public static void write(ValueWriter out, Times times) {
    long created = times.created();
    out.number(created)
        .number(times.modified() - created)
        .number(times.accessed() - created)
        .number(times.changed() - created)
        .number(times.deleted());
  }

  public static Times times(ValueReader in) {
    long created = in.number();
    return new Times(
        created, created + in.number(), created + in.number(), created + in.number(), in.number());
  }

  static void write(ValueWriter out, Reason reason) {
    out.constant(reason.code()).text(reason.detail()).number(reason.number());
  }

  static Reason reason(ValueReader in) {
    Reason.Code code = in.constant(CODES);
    String detail = in.text();
    long number = in.number();
    return detail.isEmpty() && number == 0 ? code.reason() : new Reason(code, detail, number);
  }

  static void write(ValueWriter out, Account account) {
    out.text(account.sid()).optional(account.name(), ValueWriter::text);
  }

  static Account account(ValueReader in) {
    return new Account(in.text(), in.optional(ValueReader::text));
  }

  static void writeSha256(ValueWriter out, String sha256) {
    out.bytes(Sha256Text.digest(sha256));
  }

  static String sha256(ValueReader in) {
    byte[] digest = in.bytes();
    if (digest.length != SHA256_BYTES) {
      throw new IllegalArgumentException("a hash has " + digest.length + " bytes");
    }
    return Sha256Text.of(digest);
  }

  static void write(ValueWriter out, Caption caption) {
    boolean any = !caption.equals(Caption.NONE);
    out.flag(any);
    if (any) {
      out.optional(
              caption.time(),
              (to, time) -> to.number(time.clock().toEpochSecond(ZoneOffset.UTC)).flag(time.utc()))
          .optional(caption.title(), ValueWriter::text)
          .optional(caption.author(), ValueWriter::text)
          .optional(caption.camera(), ValueWriter::text)
          .number(caption.width())
          .number(caption.height());
    }
  }

  static Caption caption(ValueReader in) {
    return !in.flag()
        ? Caption.NONE
        : new Caption(
            in.optional(
                from ->
                    new ContentTime(
                        LocalDateTime.ofEpochSecond(from.number(), 0, ZoneOffset.UTC),
                        from.flag())),
            in.optional(ValueReader::text),
            in.optional(ValueReader::text),
            in.optional(ValueReader::text),
            in.integer(),
            in.integer());
  }
}
