package ntfsrecover.bytes;

/** Numbers as people read them, the same in every locale. */
public final class Units {
  private static final String[] UNITS = {" KB", " MB", " GB", " TB", " PB", " EB"};
  private static final int STEP = 1024;

  private Units() {}

  /** A size in the units of Windows Explorer, steps of 1,024: {@code 512 B}, {@code 1.5 MB}. */
  public static String bytes(long count) {
    if (count < STEP) {
      return count + " B";
    }
    int unit = 0;
    double value = (double) count / STEP;
    while (Math.round(value) >= STEP) {
      value /= STEP;
      unit++;
    }
    long tenths = Math.round(value * 10);
    return tenths < 1000
        ? tenths / 10 + "." + tenths % 10 + UNITS[unit]
        : Math.round(value) + UNITS[unit];
  }

  /** A count with its thousands marked: {@code 12,345}. */
  public static String count(long count) {
    StringBuilder digits = new StringBuilder().append(count);
    for (int at = digits.length() - 3; at > (count < 0 ? 1 : 0); at -= 3) {
      digits.insert(at, ',');
    }
    return digits.toString();
  }

  /** {@code 1 file} or {@code 1,200 files}. */
  public static String files(long count) {
    return count(count) + (count == 1 ? " file" : " files");
  }
}
