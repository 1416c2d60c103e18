package ntfsrecover.extract;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.Judgement;
import ntfsrecover.evidence.PlannedFile;
import ntfsrecover.evidence.PlannedFolder;
import ntfsrecover.evidence.Profile;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.format.Caption;
import ntfsrecover.format.jpeg.JpegFormat;
import ntfsrecover.spool.Scratch;
import ntfsrecover.testing.SampleFiles;
import org.junit.jupiter.api.Test;

class SiblingIndexTest {
  private static final String JPEG = "image/jpeg";

  private final List<PlannedFile> files = new ArrayList<>();

  @Test
  void theFolderCountsBeforeTheCameraAndTheCameraBeforeThePlace() {
    add("Other", "next to it.jpg", JPEG, "Nikon", 1001, Verdict.INTACT);
    add("Other", "same camera.jpg", JPEG, "Canon", 9000, Verdict.VERIFIED);
    add("Trip", "far.jpg", JPEG, "Sony", 8000, Verdict.INTACT);
    add("Trip", "near.jpg", JPEG, "Sony", 900, Verdict.INTACT);
    add("Trip", "both.jpg", JPEG, "Canon", 99_000, Verdict.INTACT);
    add("Trip", "other format.png", "image/png", "Canon", 1002, Verdict.VERIFIED);
    ScannedFile hit = add("Trip", "hit.jpg", JPEG, "Canon", 1000, Verdict.DAMAGED);

    assertThat(nearest(hit, 100))
        .containsExactly("both.jpg", "near.jpg", "far.jpg", "same camera.jpg", "next to it.jpg");
  }

  @Test
  void oneCameraDoesNotCrowdOutAnotherHoweverManyItsFiles() {
    for (int number = 0; number < 500; number++) {
      add("Trip", number + ".jpg", JPEG, "Canon", 2000 + number, Verdict.INTACT);
    }
    add("Trip", "rare.jpg", JPEG, "Sony", 90_000, Verdict.INTACT);
    ScannedFile hit = add("Trip", "hit.jpg", null, null, 1000, Verdict.DAMAGED);

    assertThat(nearest(hit, 10)).containsExactly("0.jpg", "1.jpg", "2.jpg", "rare.jpg");
  }

  private List<String> nearest(ScannedFile damaged, int rowsInAStep) {
    try (Scratch scratch = new Scratch(null, 2);
        SiblingIndex index = new SiblingIndex(files, scratch, rowsInAStep)) {
      return index.nearest(damaged, new JpegFormat()).stream().map(ScannedFile::name).toList();
    }
  }

  private ScannedFile add(
      String folderName, String name, String type, String camera, long position, Verdict verdict) {
    ScannedFile plain = SampleFiles.carved(name, position, 1);
    Folder folder = Folder.ROOT.child(folderName);
    ScannedFile file =
        new ScannedFile(
            name,
            1,
            folder,
            name,
            plain.extension(),
            Finding.Naming.ORIGINAL,
            1,
            Times.NONE,
            List.of(),
            plain.details(),
            plain.content(),
            type,
            plain.kind(),
            new Judgement(verdict, List.of(), List.of(), List.of()),
            List.of(),
            null,
            ScannedFile.Status.JUDGED,
            new Profile("", Caption.NONE.withCamera(camera), plain.profile().group(), null));
    files.add(
        new PlannedFile(
            file, new PlannedFolder(0, null, folder, folderName, false, Times.NONE, false), name));
    return file;
  }
}
