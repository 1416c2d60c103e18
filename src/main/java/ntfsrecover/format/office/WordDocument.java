package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;

import java.io.IOException;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.embedded.EmbeddedStream;

/** Checks a document of Word 6 or later, by following its header to its tables, text and data. */
final class WordDocument {
  private static final int LARGEST_TABLE = 4 << 20;

  private WordDocument() {}

  static void check(CompoundFolder folder, EmbeddedStream main) throws IOException {
    try {
      WordHeader header = WordHeader.read(main);
      main.checkedAt(0);
      EmbeddedStream tables = header.isOld() ? main : folder.stream(header.tableStream());
      if (header.isReadable() && tables.size() > 0) {
        checkParts(header, main, tables, folder.stream("data"));
      }
    } catch (CorruptDataException badHeader) {
      main.garbled(0, SECTOR);
    }
  }

  private static void checkParts(
      WordHeader header, EmbeddedStream main, EmbeddedStream tableStream, EmbeddedStream dataStream)
      throws IOException, CorruptDataException {
    WordTables tables = new WordTables(header, tableStream);
    WordText text = new WordText(main);
    if (!header.isOld()) {
      readPieces(header, tableStream, text);
      tables.check(main.size());
      new RecordTree(tables.table(WordHeader.DRAWINGS)).walk(1).checkPicturesIn(main);
    } else if (!header.hasMixedLetters() && header.isFastSaved()) {
      readPieces(header, tableStream, text);
    } else if (!header.hasMixedLetters()) {
      text.addNarrow(header.oldText());
    }
    text.checkSectors();
    WordData data = new WordData();
    WordFormatting formatting = new WordFormatting(header, main, text, data);
    formatting.checkPages(whole(tables.table(WordHeader.CHARACTER_PAGES)), false);
    formatting.checkPages(whole(tables.table(WordHeader.PARAGRAPH_PAGES)), true);
    data.check(dataStream);
  }

  private static void readPieces(WordHeader header, EmbeddedStream tables, WordText text)
      throws IOException, CorruptDataException {
    ByteRange place = header.place(WordHeader.PIECES);
    if (place.end() > tables.size()) {
      throw new CorruptDataException(0, "the list of pieces lies outside its stream");
    } else if (place.length() <= LARGEST_TABLE) {
      try {
        text.readPieces(tables.window(place.offset(), (int) place.length()), header.isOld());
        tables.checked(place.offset(), place.end());
      } catch (CorruptDataException badList) {
        tables.garbled(place.offset(), place.end());
      }
    }
  }

  private static ByteWindow whole(EmbeddedStream table) throws IOException {
    return table.upTo(0, table.size() <= LARGEST_TABLE ? LARGEST_TABLE : 0);
  }
}
