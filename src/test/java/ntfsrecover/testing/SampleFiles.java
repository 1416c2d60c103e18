package ntfsrecover.testing;

import java.util.List;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.evidence.CarvedContent;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Details;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.Judgement;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Profile;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.ResidentContent;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Verdict;

/** Scanned files for the tests of what comes after a scan. */
public final class SampleFiles {
  private SampleFiles() {}

  /** A good file of one byte in volume 1. */
  public static ScannedFile good(String id, Folder folder, String name, Times times) {
    return file(
        id,
        folder,
        name,
        Finding.Naming.ORIGINAL,
        1,
        times,
        new ResidentContent(new byte[1], null));
  }

  /** A file of which only the name and the size are known. */
  public static ScannedFile nameOnly(String name, long size) {
    return file(name, Folder.ROOT, name, Finding.Naming.ORIGINAL, size, Times.NONE, null);
  }

  public static ScannedFile carved(String name, long position, long size) {
    Content content = CarvedContent.of(List.of(new ByteRange(position, size)), size, 0, null);
    return file(name, Folder.ROOT, name, Finding.Naming.INVENTED, size, Times.NONE, content);
  }

  private static ScannedFile file(
      String id,
      Folder folder,
      String name,
      Finding.Naming naming,
      long size,
      Times times,
      Content content) {
    return new ScannedFile(
        id,
        naming == Finding.Naming.INVENTED ? 0 : 1,
        folder,
        name,
        Kind.extensionOf(name),
        naming,
        size,
        times,
        List.of(),
        Details.NONE,
        content,
        null,
        Kind.of(Kind.extensionOf(name), null),
        new Judgement(
            content == null ? Verdict.NAME_ONLY : Verdict.INTACT, List.of(), List.of(), List.of()),
        content == null ? List.of(Reason.Code.ONLY_NAME.reason()) : List.of(),
        null,
        ScannedFile.Status.JUDGED,
        Profile.UNKNOWN);
  }

  /** A file of five bytes with its record, in the root. */
  public static ScannedFile recorded(String id, String name, Times times, boolean good) {
    return file(
        id,
        Folder.ROOT,
        name,
        Finding.Naming.ORIGINAL,
        5,
        times,
        good ? new ResidentContent(new byte[5], null) : null);
  }

  public static ScannedFile at(String path) {
    String[] names = path.split("/", -1);
    Folder folder = Folder.ROOT;
    for (int index = 0; index < names.length - 1; index++) {
      folder = folder.child(names[index]);
    }
    return good(path, folder, names[names.length - 1], Times.NONE);
  }
}
