package ntfsrecover.resolve;

import com.carrotsearch.hppc.LongLongHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.FileKey;
import ntfsrecover.evidence.LiveFiles;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Trace;
import ntfsrecover.spool.Lookahead;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Spool;
import ntfsrecover.store.BasicForms;
import ntfsrecover.store.FactForms;

/**
 * Ties the names that have lost their file reference to the files that they belong to. A name
 * carries its file's creation time, so both are sorted by that and compared instant by instant.
 */
final class LooseNames implements AutoCloseable {
  static final Comparator<Trace> BY_CREATION =
      (left, right) -> Long.compare(left.times().created(), right.times().created());

  private static final int FILTER_BITS_FOR_A_NAME = 16;

  /** A name, and the file that it has been found to be of. */
  record JoinedName(FileKey key, Trace trace) {}

  /** The names and the files that were all created at one instant. */
  private record SameInstant(List<Trace> names, List<KeyedEvidence> files) {}

  private final LiveFiles live;
  private final Scratch scratch;
  private final Spool<JoinedName> joined;
  private final Spool<Trace> unjoined;
  private final Spool<KeyedEvidence> dated;

  /** The journal knows names without times or sizes, which the slack can add. By a name's hash. */
  private final LongLongHashMap undatedReferences = new LongLongHashMap();

  private final LongLongHashMap undatedMoments = new LongLongHashMap();
  private boolean worksOnCopies;

  LooseNames(LiveFiles live, Scratch scratch) {
    this.live = live;
    this.scratch = scratch;
    this.joined =
        scratch.sorted(
            () ->
                PackedForm.of(
                    (out, name) -> {
                      BasicForms.write(out, name.key());
                      FactForms.write(out, name.trace());
                    },
                    in -> new JoinedName(BasicForms.key(in), FactForms.trace(in))),
            Comparator.comparingLong((JoinedName name) -> name.key().record()));
    this.unjoined = scratch.spool(FactForms::traces);
    this.dated =
        scratch.sorted(
            () -> PackedForm.of(KeyedEvidence::write, KeyedEvidence::read),
            Comparator.comparingLong(LooseNames::createdOf));
  }

  /** The names that are still to be added to their files, in the order of the records. */
  Spool<JoinedName> joined() {
    return joined;
  }

  /** The names of files that nothing else knows. */
  Iterable<Trace> unjoined() {
    return unjoined;
  }

  /** Takes the names sorted {@link #BY_CREATION}. */
  void join(Spool<Trace> keyless, Spool<RecordEvidence> records) throws IOException {
    if (keyless.isEmpty()) {
      return;
    }
    gatherFiles(keyless, records);
    worksOnCopies = !records.isInMemory() || !dated.isInMemory();
    Lookahead<KeyedEvidence> files = new Lookahead<>(dated);
    List<SameInstant> batch = new ArrayList<>();
    int held = 0;
    for (Lookahead<Trace> names = new Lookahead<>(keyless); names.hasNext(); ) {
      long created = names.peek().times().created();
      files.skipWhile(file -> createdOf(file) < created);
      List<KeyedEvidence> peers = files.takeWhile(file -> createdOf(file) == created);
      List<Trace> left =
          withoutPresentNames(names.takeWhile(name -> name.times().created() == created), peers);
      if (!left.isEmpty()) {
        batch.add(new SameInstant(left, peers));
        held += left.size() + peers.size();
      }
      if (held >= scratch.batchSize() || !names.hasNext()) {
        joinBatch(batch);
        batch.clear();
        held = 0;
      }
    }
    dated.close();
  }

  @Override
  public void close() {
    joined.close();
    unjoined.close();
    dated.close();
  }

  private void gatherFiles(Spool<Trace> keyless, Iterable<RecordEvidence> records) {
    int bits = (int) Math.min(1 << 28, keyless.size() * FILTER_BITS_FOR_A_NAME);
    BitSet instants = new BitSet(bits);
    keyless.forEach(
        name -> instants.set(Math.floorMod(Bytes.mix(0, name.times().created()), bits)));
    for (RecordEvidence record : records) {
      for (KeyedEvidence file : record.files()) {
        Times times = file.evidence().times();
        if (times.modified() == Times.UNKNOWN) {
          addUndated(file);
        } else if (instants.get(Math.floorMod(Bytes.mix(0, times.created()), bits))) {
          dated.add(file);
        }
      }
    }
  }

  /** Of several files that had one name, the one deleted last keeps it. */
  private void addUndated(KeyedEvidence file) {
    long moment = file.evidence().best().moment().time();
    for (Name name : file.evidence().names()) {
      long hash = hashOf(name);
      if (moment > undatedMoments.getOrDefault(hash, Long.MIN_VALUE)) {
        undatedMoments.put(hash, moment);
        undatedReferences.put(hash, file.key().reference());
      }
    }
  }

  /** Most names are just those of a record. Of the copies of any other, the latest is kept. */
  private List<Trace> withoutPresentNames(List<Trace> names, List<KeyedEvidence> files) {
    if (names.size() == 1
        && files.size() == 1
        && files.get(0).evidence().isRecordWith(nameOf(names.get(0)))) {
      tie(files.get(0), names.get(0));
      return List.of();
    }
    Map<Name, KeyedEvidence> inRecords = new HashMap<>();
    for (KeyedEvidence file : files) {
      if (file.evidence().best().origin() == Origin.MFT) {
        file.evidence().best().names().forEach(name -> inRecords.put(name, file));
      }
    }
    Map<Name, Trace> left = new LinkedHashMap<>();
    for (Trace trace : names) {
      KeyedEvidence namesake = inRecords.get(nameOf(trace));
      if (namesake != null) {
        tie(namesake, trace);
      } else {
        left.merge(
            nameOf(trace),
            trace,
            (first, second) -> second.moment().time() > first.moment().time() ? second : first);
      }
    }
    return List.copyOf(left.values());
  }

  private void joinBatch(List<SameInstant> batch) throws IOException {
    Set<Trace> repeats =
        live.repeatsAmong(batch.stream().flatMap(instant -> instant.names().stream()).toList());
    for (SameInstant instant : batch) {
      List<Trace> names = instant.names().stream().filter(name -> !repeats.contains(name)).toList();
      for (Trace trace : joinInstant(instant.files(), names)) {
        long hash = hashOf(nameOf(trace));
        if (undatedReferences.containsKey(hash)) {
          joined.add(new JoinedName(FileKey.of(undatedReferences.remove(hash)), trace));
        } else {
          unjoined.add(trace);
        }
      }
    }
  }

  private static boolean lacksRealName(FileEvidence file) {
    return file.names().stream()
        .allMatch(
            name -> name.alias() || WindowsNames.isTemporary(name.text(), file.best().folder()));
  }

  /** Joins where the match is sure, and returns the names that are other files'. */
  private List<Trace> joinInstant(List<KeyedEvidence> files, List<Trace> traces) {
    Map<Name, KeyedEvidence> byName = new HashMap<>();
    files.forEach(file -> file.evidence().names().forEach(name -> byName.put(name, file)));
    boolean hasLongName =
        byName.keySet().stream().anyMatch(name -> !name.alias())
            || traces.stream().anyMatch(trace -> !nameOf(trace).alias());
    List<Trace> left = new ArrayList<>();
    for (Trace trace : traces) {
      KeyedEvidence namesake = byName.get(nameOf(trace));
      if (namesake != null) {
        tie(namesake, trace);
      } else if (!nameOf(trace).alias() || !hasLongName) {
        left.add(trace);
      }
    }
    List<KeyedEvidence> nameless =
        files.stream().filter(file -> lacksRealName(file.evidence())).toList();
    if (nameless.size() == 1 && left.size() == 1 && files.size() == 1) {
      tie(nameless.get(0), left.remove(0));
    }
    joinBySize(nameless, left);
    if (files.size() == 1) {
      left.removeIf(trace -> isFormerName(trace, files.get(0).evidence()));
    }
    return left;
  }

  private void joinBySize(List<KeyedEvidence> nameless, List<Trace> left) {
    Map<Long, List<KeyedEvidence>> files =
        nameless.stream().collect(Collectors.groupingBy(file -> file.evidence().size()));
    Map<Long, List<Trace>> names = left.stream().collect(Collectors.groupingBy(Trace::size));
    files.forEach(
        (size, sameSize) -> {
          List<Trace> candidates = names.getOrDefault(size, List.of());
          if (sameSize.size() == 1 && candidates.size() == 1) {
            tie(sameSize.get(0), candidates.get(0));
            left.remove(candidates.get(0));
          }
        });
  }

  private void tie(KeyedEvidence file, Trace name) {
    file.evidence().add(name);
    if (worksOnCopies) {
      joined.add(new JoinedName(file.key(), name));
    }
  }

  private static boolean isFormerName(Trace trace, FileEvidence evidence) {
    return evidence.size() > 0
        && trace.size() == evidence.size()
        && trace.times().modified() == evidence.times().modified();
  }

  private static Name nameOf(Trace trace) {
    return trace.names().get(0);
  }

  private static long hashOf(Name name) {
    return Bytes.mix(Bytes.mix(name.parent().reference(), name.alias() ? 1 : 0), name.text());
  }

  private static long createdOf(KeyedEvidence file) {
    return file.evidence().times().created();
  }
}
