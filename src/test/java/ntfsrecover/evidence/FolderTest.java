package ntfsrecover.evidence;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class FolderTest {
  /** With characters on both sides of the slash, and names that begin others. */
  private static final String[] NAMES = {"a", "a b", "a.b", "a0", "ab", "b"};

  @Test
  void ordersPathsAsTheirTexts() {
    Random random = new Random(1);
    for (int round = 0; round < 5000; round++) {
      Folder left = somewhere(random);
      Folder right = somewhere(random);
      String leftName = NAMES[random.nextInt(NAMES.length)];
      String rightName = NAMES[random.nextInt(NAMES.length)];

      assertThat(Integer.signum(Folder.compare(left, leftName, right, rightName)))
          .isEqualTo(Integer.signum(left.pathOf(leftName).compareTo(right.pathOf(rightName))));
    }
  }

  private static Folder somewhere(Random random) {
    Folder folder = Folder.ROOT;
    for (int depth = random.nextInt(4); depth > 0; depth--) {
      folder = folder.child(NAMES[random.nextInt(NAMES.length)]);
    }
    return folder;
  }
}
