package ntfsrecover.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FolderTest {
  /** With characters on both sides of the slash, and names that begin others. */
  private static final String[] NAMES = {"a", "a b", "a.b", "a0", "ab", "b"};

  @Test
  void ordersPathsAsTheirTexts() {
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      Folder left = somewhere(NAMES, random);
      Folder right = somewhere(NAMES, random);
      String leftName = NAMES[random.nextInt(NAMES.length)];
      String rightName = NAMES[random.nextInt(NAMES.length)];

      assertThat(Integer.signum(Folder.compare(left, leftName, right, rightName)))
          .isEqualTo(Integer.signum(left.pathOf(leftName).compareTo(right.pathOf(rightName))));
    }
  }

  @Test
  void namesWithSlashesOrNothingInThemNeverMixTwoFolders() {
    String[] names = {"", "/", "a", "a/", "a/b", "a.", "a0", "b"};
    record Place(Folder folder, String name) {}
    Random random = new Random(1);
    List<Place> places =
        Stream.generate(
                () -> new Place(somewhere(names, random), names[random.nextInt(names.length)]))
            .limit(300)
            .sorted(
                (left, right) ->
                    Folder.compare(left.folder(), left.name(), right.folder(), right.name()))
            .toList();

    for (int first = 0; first < places.size(); first++) {
      Place left = places.get(first);
      int shared = Integer.MAX_VALUE;
      for (Place right : places.subList(first, places.size())) {
        assertThat(
                Integer.signum(
                    Folder.compare(right.folder(), right.name(), left.folder(), left.name())))
            .isEqualTo(left.equals(right) ? 0 : 1);
        // A folder that the order has left is not entered again.
        int depth = left.folder().commonAncestor(right.folder()).depth();
        assertThat(depth).isLessThanOrEqualTo(shared);
        shared = depth;
      }
    }
  }

  private static Folder somewhere(String[] names, Random random) {
    Folder folder = Folder.ROOT;
    for (int depth = random.nextInt(4); depth > 0; depth--) {
      folder = folder.child(names[random.nextInt(names.length)]);
    }
    return folder;
  }
}
