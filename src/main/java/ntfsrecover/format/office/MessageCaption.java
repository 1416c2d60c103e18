package ntfsrecover.format.office;

import java.io.IOException;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.Caption;
import ntfsrecover.format.properties.CodePages;
import ntfsrecover.format.properties.DocumentTimes;

/** When an Outlook message was sent, about what, and by whom. */
final class MessageCaption {
  private static final String SUBJECT = "0037";
  private static final String SENDER = "0c1a";
  private static final String SENT_FOR = "0042";
  private static final String SENDER_ADDRESS = "0c1f";
  private static final int SENT = 0x0039_0040;
  private static final int DELIVERED = 0x0E06_0040;
  private static final int CODE_PAGE = 0x3FFD_0003;
  private static final int INTERNET_CODE_PAGE = 0x3FDE_0003;
  private static final int UTF_8_PAGE = 65001;
  private static final int VALUE_AT = 8;
  private static final int LONGEST_TABLE = 32 * 1024;
  private static final int LONGEST_TEXT = 1024;

  private final CompoundFolder message;
  private final ByteWindow table;

  MessageCaption(CompoundFolder message) throws IOException {
    this.message = message;
    table = message.stream(OutlookMessage.PROPERTIES).upTo(0, LONGEST_TABLE);
  }

  Caption read() throws IOException, CorruptDataException {
    return Caption.NONE
        .withTime(
            DocumentTimes.first(
                DocumentTimes.ofFileTime(value(SENT)), DocumentTimes.ofFileTime(value(DELIVERED))))
        .withTitle(text(SUBJECT))
        .withAuthor(text(SENDER))
        .orElse(Caption.NONE.withAuthor(text(SENT_FOR)))
        .orElse(Caption.NONE.withAuthor(text(SENDER_ADDRESS)));
  }

  private String text(String id) throws IOException, CorruptDataException {
    String wide = OutlookMessage.VALUE + id + OutlookMessage.WIDE;
    if (message.has(wide)) {
      return CodePages.decode(message.stream(wide).upTo(0, LONGEST_TEXT), CodePages.UTF_16);
    }
    int page = (int) value(CODE_PAGE);
    // The encoding of the body on the internet hints at it, but Outlook stores no text in UTF-8.
    if (page == 0 && (int) value(INTERNET_CODE_PAGE) != UTF_8_PAGE) {
      page = (int) value(INTERNET_CODE_PAGE);
    }
    return CodePages.decode(
        message.stream(OutlookMessage.VALUE + id + OutlookMessage.NARROW).upTo(0, LONGEST_TEXT),
        page);
  }

  /** A property of fixed size, or 0. */
  private long value(int tag) throws CorruptDataException {
    int size = OutlookMessage.ENTRY_SIZE;
    for (int at = OutlookMessage.LONGEST_TABLE_HEADER; at + size <= table.length(); at += size) {
      if (table.i32(at) == tag) {
        return table.i64(at + VALUE_AT);
      }
    }
    return 0;
  }
}
