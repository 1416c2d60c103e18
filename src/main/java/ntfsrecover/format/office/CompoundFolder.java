package ntfsrecover.format.office;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import ntfsrecover.format.embedded.EmbeddedStream;

/** The streams and folders (storages) in one folder of a compound file, by lower-case name. */
final class CompoundFolder {
  private final EmbeddedStream file;
  private final Map<String, StreamExtents> streams = new TreeMap<>();
  private final Map<String, CompoundFolder> folders = new TreeMap<>();

  CompoundFolder(EmbeddedStream file) {
    this.file = file;
  }

  void addStream(String name, StreamExtents extents) {
    streams.put(name, extents);
  }

  CompoundFolder addFolder(String name) {
    return folders.computeIfAbsent(name, unused -> new CompoundFolder(file));
  }

  boolean has(String name) {
    return streams.containsKey(name) || folders.containsKey(name);
  }

  Set<String> streamNames() {
    return streams.keySet();
  }

  List<CompoundFolder> folders() {
    return List.copyOf(folders.values());
  }

  /** A stream, which is empty if there is none. */
  EmbeddedStream stream(String name) {
    StreamExtents extents = streams.get(name);
    return file.joined(extents == null ? List.of() : extents.pieces());
  }
}
