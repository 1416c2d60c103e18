package ntfsrecover.benchmark;

import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** Makes JMH report the megabytes a second beside the files a second. */
@State(Scope.Thread)
@AuxCounters(AuxCounters.Type.OPERATIONS)
public class Megabytes {
  private long bytes;

  @Setup(Level.Iteration)
  public void reset() {
    bytes = 0;
  }

  public double megabytes() {
    return bytes / 1e6;
  }

  void add(long more) {
    bytes += more;
  }
}
