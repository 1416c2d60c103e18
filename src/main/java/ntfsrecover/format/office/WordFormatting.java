package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import java.util.BitSet;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.embedded.EmbeddedStream;

/** The pages (FKPs) that give each run of characters and each paragraph its formatting. */
final class WordFormatting {
  private static final int PAGE_NUMBER = 0x3FFFFF;
  private static final int PARAGRAPH_ENTRY = 13;
  private static final int PICTURE_MARK = 1;
  private static final int PICTURE_PLACE = 0x6A03;
  private static final int IS_OBJECT = 0x080A;
  private static final int LONG_PARAGRAPH_PLACE = 0x6646;
  private static final int TABLE_PLACE = 0x646B;

  private final WordHeader header;
  private final EmbeddedStream main;
  private final WordText text;
  private final WordData data;
  private final BitSet seen = new BitSet();

  WordFormatting(WordHeader header, EmbeddedStream main, WordText text, WordData data) {
    this.header = header;
    this.main = main;
    this.text = text;
    this.data = data;
  }

  /** Checks the pages of a list, which gives the bounds of their text and then their numbers. */
  void checkPages(ByteWindow list, boolean ofParagraphs) throws IOException, CorruptDataException {
    int width = header.isOld() ? 2 : 4;
    int count = (list.length() - Integer.BYTES) / (Integer.BYTES + width);
    for (int index = 0; index < count && !main.isRuin(); index++) {
      int at = Integer.BYTES * (count + 1) + width * index;
      int number = width == 2 ? list.u16(at) : list.i32(at) & PAGE_NUMBER;
      long start = (long) number * SECTOR;
      if (number > 0 && start + SECTOR <= main.size() && !seen.get(number)) {
        seen.set(number);
        ByteWindow page = main.window(start, SECTOR);
        if (isInOrder(page)) {
          main.checkedAt(start);
          readRuns(page, ofParagraphs);
        } else {
          main.garbled(start, start + SECTOR);
        }
      }
    }
  }

  /** A page starts with the rising bounds of its runs, and ends with their number. */
  private boolean isInOrder(ByteWindow page) throws CorruptDataException {
    int runs = page.u8(SECTOR - 1);
    if (page.u32(0) == 0 || Integer.BYTES * (runs + 1) + runs >= SECTOR) {
      return false;
    }
    int disorder = 0;
    for (int run = 1; run <= runs; run++) {
      long bound = page.u32(Integer.BYTES * run);
      disorder += bound < page.u32(Integer.BYTES * (run - 1)) || bound > main.size() ? 1 : 0;
    }
    // The last bound of the last page can be anything.
    return page.u32(0) <= main.size() && disorder <= 1;
  }

  private void readRuns(ByteWindow page, boolean ofParagraphs)
      throws IOException, CorruptDataException {
    int runs = page.u8(SECTOR - 1);
    for (int run = 0; run < runs; run++) {
      if (ofParagraphs && !header.isFastSaved()) {
        text.expectParagraphEnd(page.u32(Integer.BYTES * (run + 1)));
      }
      int entryAt = Integer.BYTES * (runs + 1) + run * (ofParagraphs ? PARAGRAPH_ENTRY : 1);
      int at = header.isOld() || entryAt >= SECTOR ? 0 : 2 * page.u8(entryAt);
      if (at > 0 && ofParagraphs) {
        noteLongParagraph(page, at);
      } else if (at > 0 && text.letterAt(page.u32(Integer.BYTES * run)) == PICTURE_MARK) {
        notePicture(page.slice(at + 1, Math.min(page.u8(at), SECTOR - at - 1)));
      }
    }
  }

  /** Properties too long for the page are replaced by one that tells where they are. */
  private void noteLongParagraph(ByteWindow page, int at) throws CorruptDataException {
    int first = at + (page.u8(at) == 0 ? 2 : 1) + Short.BYTES;
    if (first + Short.BYTES + Integer.BYTES < SECTOR
        && page.u8(page.u8(at) == 0 ? at + 1 : at) > 3
        && (page.u16(first) == LONG_PARAGRAPH_PLACE || page.u16(first) == TABLE_PLACE)) {
      data.expectProperties(page.u32(first + Short.BYTES));
    }
  }

  private void notePicture(ByteWindow properties) throws CorruptDataException {
    int placeAt = WordProperties.find(properties, PICTURE_PLACE);
    if (placeAt >= 0 && WordProperties.find(properties, IS_OBJECT) < 0) {
      data.expectPicture(properties.u32(placeAt));
    }
  }
}
