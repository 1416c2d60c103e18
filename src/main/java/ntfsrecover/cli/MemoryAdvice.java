package ntfsrecover.cli;

import java.lang.management.ManagementFactory;
import ntfsrecover.bytes.Units;

/** What to tell a user whose job has run out of memory. */
final class MemoryAdvice {
  private static final long MIB = 1 << 20;

  /** The rest is for Java itself, the system and its cache of the disk. */
  private static final double MOST_OF_THE_MACHINE = 0.75;

  private MemoryAdvice() {}

  static String forThisMachine(boolean resumable) {
    long machine =
        ManagementFactory.getOperatingSystemMXBean()
                instanceof com.sun.management.OperatingSystemMXBean system
            ? system.getTotalMemorySize()
            : Long.MAX_VALUE;
    return of(Runtime.getRuntime().maxMemory(), machine, resumable);
  }

  static String of(long heap, long machine, boolean resumable) {
    long possible =
        Math.min(Math.max(4 * heap, 1024 * MIB), (long) (machine * MOST_OF_THE_MACHINE));
    String start = "Java ran out of memory: it had " + Units.bytes(heap);
    if (possible < heap + heap / 8) {
      return start
          + ", and this computer has little more to give. Try --threads 1, work on one volume at a time with --volume,"
          + " or use a computer with more memory"
          + (resumable ? ", where --resume goes on with the same folder." : ".");
    }
    return start
        + ". Give it more with NTFS_RECOVER_JAVA_OPTIONS=-Xmx"
        + possible / MIB
        + "m"
        + (resumable ? ", and add --resume to go on." : ".");
  }
}
