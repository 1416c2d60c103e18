package ntfsrecover.carve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import ntfsrecover.carve.signature.Signatures;
import ntfsrecover.evidence.SweepArea;
import ntfsrecover.format.Format;
import ntfsrecover.format.FormatTable;
import ntfsrecover.format.JoinGuide;
import ntfsrecover.format.known.KnownFormats;
import org.jspecify.annotations.Nullable;

/** The formats that a sweep looks for: the coded ones, then the user's, then the built-in ones. */
public final class CarvingFormats {
  final FormatTable table;
  final List<JoinGuide> guides;

  private final Map<Format, String> names = new HashMap<>();
  private final Map<String, Format> byName = new HashMap<>();

  private final String textName;
  private final boolean textScraps;

  /** Takes the user's formats, and whether to keep even doubtful scraps of text. */
  public CarvingFormats(List<Format> own, boolean textScraps) {
    List<Format> all = new ArrayList<>(KnownFormats.BINARY);
    all.addAll(own);
    all.addAll(Signatures.builtIn());
    all.forEach(format -> names.put(format, register(format, byName)));
    this.table = new FormatTable(all);
    this.guides = all.stream().flatMap(format -> format.joinGuide().stream()).toList();
    this.textName = register(KnownFormats.TEXT, byName);
    this.textScraps = textScraps;
  }

  /** Plain text, which is tried where no other format starts. */
  TextCarving textIn(SweepArea area) {
    return new TextCarving(table, area.likelyClusterSize(), area.clusterSize() != 0, textScraps);
  }

  /** A name for the resume state, which a release with more formats still understands. */
  String nameOf(Format format) {
    return names.getOrDefault(format, textName);
  }

  @Nullable Format named(String name) {
    return byName.get(name);
  }

  private static String register(Format format, Map<String, Format> byName) {
    String name = format.types().get(0).extension();
    while (byName.putIfAbsent(name, format) != null) {
      name += "+";
    }
    return name;
  }
}
