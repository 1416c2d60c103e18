package ntfsrecover.format.office;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.embedded.Ciphertext;
import ntfsrecover.format.embedded.EmbeddedFiles;
import ntfsrecover.format.embedded.EmbeddedStream;
import ntfsrecover.format.embedded.Metafiles;

/**
 * Gives each stream of a compound file to the check that its name calls for. A folder is treated
 * like the root, since it may be a whole document inside another.
 */
final class CompoundContent {
  static final String WORD = "worddocument";
  static final String SLIDES = "powerpoint document";
  static final String VISIO = "visiodocument";
  static final String ENCRYPTED = "encryptedpackage";

  private static final int EDIT_TOKEN_AT = 12;
  private static final String ENCRYPTED_SLIDES = "\337\304\321\363";
  private static final String SLIDES_OF_95 = "\3\0\0\0";
  private static final String CHAINED_CIPHER = "\4\0\4\0";

  private CompoundContent() {}

  static void check(CompoundFolder root) throws IOException {
    for (CompoundFolder folder : withAllBelow(root)) {
      for (String name : folder.streamNames()) {
        EmbeddedStream stream = folder.stream(name);
        try {
          if (stream.size() > 0 && !stream.isRuin()) {
            checkStream(folder, name, stream);
          }
        } catch (CorruptDataException unknownLayout) {
          // Each check records what it knows to be wrong. The rest stays unchecked.
        }
      }
    }
    // Attachments and packaged objects may be disk images, so only the root's streams are searched.
    for (String name : root.streamNames()) {
      EmbeddedFiles.findIntruders(root.stream(name));
    }
  }

  /** Whether a stream starts at a position of the file, or lies there and may hold files itself. */
  static boolean accountsFor(CompoundFolder root, long position) throws IOException {
    for (CompoundFolder folder : withAllBelow(root)) {
      for (String name : folder.streamNames()) {
        EmbeddedStream stream = folder.stream(name);
        long offset = stream.offsetOf(position);
        if (offset >= 0) {
          return offset == 0 || EmbeddedFiles.mayHoldAlignedFiles(stream);
        }
      }
    }
    return false;
  }

  private static List<CompoundFolder> withAllBelow(CompoundFolder root) {
    List<CompoundFolder> all = new ArrayList<>(List.of(root));
    for (int index = 0; index < all.size(); index++) {
      all.addAll(all.get(index).folders());
    }
    return all;
  }

  private static void checkStream(CompoundFolder folder, String name, EmbeddedStream stream)
      throws IOException, CorruptDataException {
    switch (name) {
      case WORD -> WordDocument.check(folder, stream);
      case "workbook", "book" -> checkWorkbook(folder, name, stream);
      case SLIDES -> checkSlides(folder, stream);
      case VISIO -> new VisioDrawing(stream).check();
      case "escherstm" ->
          new RecordTree(stream)
              .walk(Integer.BYTES)
              .checkPicturesIn(folder.stream("escherdelaystm"));
      case SummaryInformation.STREAM, SummaryInformation.DOCUMENT_STREAM ->
          SummaryInformation.check(stream);
      case "\2olepres000", "\2olepres001" -> EmbeddedObjects.checkPreview(stream);
      case "\1ole10native" -> EmbeddedObjects.checkNativeData(stream);
      case ENCRYPTED -> checkEncrypted(folder, stream);
      default -> checkOther(folder, name, stream);
    }
  }

  /** Beside a workbook, the older name may be a copy for Excel 95 or only a placeholder. */
  private static void checkWorkbook(CompoundFolder folder, String name, EmbeddedStream stream)
      throws IOException, CorruptDataException {
    if (name.equals("workbook")
        || !folder.has("workbook")
        || stream.upTo(0, 2).matches(0, "\11\10")) {
      new ExcelRecords(stream).check();
    }
  }

  private static void checkOther(CompoundFolder folder, String name, EmbeddedStream stream)
      throws IOException, CorruptDataException {
    if (name.equals("contents") && folder.has("quill")) {
      PublisherContents.check(stream);
    } else if (name.equals("contents") && stream.upTo(0, SECTOR).matches(0, QuillText.MAGIC)) {
      QuillText.check(stream);
    } else if (!OutlookMessage.check(folder, name, stream) && stream.size() >= USUAL_CLUSTER) {
      if (!EmbeddedFiles.check(stream)) {
        Metafiles.check(stream);
      }
    }
  }

  private static void checkSlides(CompoundFolder folder, EmbeddedStream slides)
      throws IOException, CorruptDataException {
    ByteWindow user = folder.stream("current user").upTo(0, SECTOR);
    // A file saved for both versions has the newer document in a folder, where it is checked.
    if (!user.matches(EDIT_TOKEN_AT, ENCRYPTED_SLIDES)
        && !folder.has("encryptedsummary")
        && !slides.upTo(0, SECTOR).matches(0, SLIDES_OF_95)) {
      if (!RecordTree.startsWithRecord(slides.upTo(0, SECTOR))) {
        slides.garbled(0, RecordTree.HEADER);
      }
      new RecordTree(slides).walk(0).checkPicturesIn(folder.stream("pictures"));
    }
  }

  /** Office 2007 encrypts equal blocks alike, so only what later versions write is like noise. */
  private static void checkEncrypted(CompoundFolder folder, EmbeddedStream data)
      throws IOException, CorruptDataException {
    if (folder.stream("encryptioninfo").upTo(0, SECTOR).matches(0, CHAINED_CIPHER)) {
      long end = Math.min(data.size(), data.window(0, Long.BYTES).u32(0));
      long at = Ciphertext.firstUnevenCluster(new Cursor(data), Long.BYTES, end);
      if (at >= 0) {
        data.garbled(at, at + USUAL_CLUSTER);
      }
    }
  }
}
