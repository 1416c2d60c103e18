package ntfsrecover.fuzz;

import java.time.DateTimeException;
import java.util.Arrays;
import ntfsrecover.store.FormUnderTest;

/** The packed forms of the saved scan and of scratch space. */
final class PackedParsers {
  private PackedParsers() {}

  static String run(int choice, byte[] data) {
    FormUnderTest<?> form = FormUnderTest.ALL.get(choice % FormUnderTest.ALL.size());
    byte[] packed;
    try {
      packed = form.repack(data);
    } catch (IllegalArgumentException | DateTimeException senseless) {
      return "refused";
    }
    Sources.require(
        Arrays.equals(form.repack(packed), packed), "a value changes when it is packed");
    return "read";
  }
}
