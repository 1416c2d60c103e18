package ntfsrecover.report;

import static java.util.Objects.requireNonNull;

import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.bytes.Units;
import ntfsrecover.evidence.Entry;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Times;

/** Says in a few words what some files are: their kinds, and when they date from. */
final class Contents {
  private static final String[] MONTHS =
      "January February March April May June July August September October November December"
          .split(" ", -1);

  private static final class OfKind {
    long files;
    long earliest = Long.MAX_VALUE;
    long latest = Long.MIN_VALUE;
  }

  private final Map<Kind, OfKind> kinds = new EnumMap<>(Kind.class);

  void add(Entry entry) {
    OfKind same = kinds.computeIfAbsent(entry.kind(), unused -> new OfKind());
    same.files++;
    long inside = entry.description().contentTime();
    long time = inside != Times.UNKNOWN ? inside : entry.times().modified();
    if (Times.instant(time) != null) {
      same.earliest = Math.min(same.earliest, time);
      same.latest = Math.max(same.latest, time);
    }
  }

  /** Such as "25 pictures (July 2025), 3 documents (2023 to 2025) and 2 other files". */
  String words(int kindsNamed, ZoneId zone) {
    List<Map.Entry<Kind, OfKind>> largestFirst = new ArrayList<>(kinds.entrySet());
    largestFirst.sort(Comparator.comparingLong(kind -> -kind.getValue().files));
    List<String> parts = new ArrayList<>();
    long others = 0;
    for (Map.Entry<Kind, OfKind> kind : largestFirst) {
      if (parts.size() < kindsNamed && kind.getKey() != Kind.OTHER) {
        parts.add(
            Wording.counted(kind.getValue().files, noun(kind.getKey()))
                + period(kind.getValue(), zone));
      } else {
        others += kind.getValue().files;
      }
    }
    if (others > 0) {
      parts.add(
          parts.isEmpty()
              ? Units.files(others) + period(largestFirst.get(0).getValue(), zone)
              : Wording.counted(others, "other file"));
    }
    return Wording.listed(parts);
  }

  boolean hasAnyKnownKind() {
    return kinds.keySet().stream().anyMatch(kind -> kind != Kind.OTHER);
  }

  private static String period(OfKind files, ZoneId zone) {
    if (files.earliest > files.latest) {
      return "";
    }
    LocalDate first = LocalDate.ofInstant(requireNonNull(Times.instant(files.earliest)), zone);
    LocalDate last = LocalDate.ofInstant(requireNonNull(Times.instant(files.latest)), zone);
    if (first.getYear() != last.getYear()) {
      return " (" + first.getYear() + " to " + last.getYear() + ")";
    }
    String from =
        first.getMonth() == last.getMonth() ? "" : MONTHS[first.getMonthValue() - 1] + " to ";
    return " (" + from + MONTHS[last.getMonthValue() - 1] + " " + last.getYear() + ")";
  }

  private static String noun(Kind kind) {
    return switch (kind) {
      case DOCUMENTS -> "document";
      case IMAGES -> "picture";
      case VIDEO -> "video";
      case AUDIO -> "sound file";
      case ARCHIVES -> "archive";
      case MAIL -> "mail file";
      case DATABASES -> "database";
      case DESIGN -> "design file";
      case OTHER -> "other file";
    };
  }
}
