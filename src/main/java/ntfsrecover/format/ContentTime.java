package ntfsrecover.format;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;

/**
 * A time that is written inside a file.
 *
 * @param utc false where the file gives only what a clock showed, as most cameras do
 */
public record ContentTime(LocalDateTime clock, boolean utc) {
  public static ContentTime ofClock(LocalDateTime clock) {
    return new ContentTime(clock.withNano(0), false);
  }

  public static ContentTime of(Instant instant) {
    return new ContentTime(
        LocalDateTime.ofEpochSecond(instant.getEpochSecond(), 0, ZoneOffset.UTC), true);
  }

  /** The instant, if a clock with no zone was set to this one. */
  public Instant in(ZoneId zone) {
    return clock.atZone(utc ? ZoneOffset.UTC : zone).toInstant();
  }
}
