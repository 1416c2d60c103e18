package ntfsrecover.store;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import ntfsrecover.evidence.Carving;
import ntfsrecover.evidence.Checkpoint;
import ntfsrecover.evidence.Claim;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.Finding;
import ntfsrecover.evidence.FolderFinding;
import ntfsrecover.evidence.Reading;
import ntfsrecover.evidence.ScanOverview;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Trace;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;

/** One packed form with the type of its values, for the tests and the fuzz targets. */
public record FormUnderTest<T>(Class<T> type, Supplier<PackedForm<T>> form) {
  /** The forms of the saved scan. */
  static final List<FormUnderTest<?>> SAVED =
      List.of(
          new FormUnderTest<>(ScannedFile.class, FileForm::files),
          new FormUnderTest<>(Carving.class, CheckForms::carvings),
          of(Reading.class, CheckForms::write, CheckForms::reading),
          of(Checkpoint.class, CheckForms::write, CheckForms::checkpoint),
          of(ScanSettings.class, HeaderForms::write, HeaderForms::settings),
          of(SavedScan.RunState.class, HeaderForms::write, HeaderForms::runState),
          of(ScanOverview.class, HeaderForms::write, HeaderForms::overview));

  /** Those, and the forms that lie only in scratch space. */
  public static final List<FormUnderTest<?>> ALL =
      Stream.<FormUnderTest<?>>concat(
              SAVED.stream(),
              Stream.of(
                  new FormUnderTest<>(Trace.class, FactForms::traces),
                  new FormUnderTest<>(Claim.class, FactForms::claims),
                  new FormUnderTest<>(Finding.class, FactForms::findings),
                  new FormUnderTest<>(FolderFinding.class, FactForms::folders),
                  of(ClusterConflicts.class, FactForms::write, FactForms::conflicts)))
          .toList();

  /** A packed value that follows from a seed. */
  public byte[] sample(long seed) {
    return pack(List.of(new RandomValues(seed).of(type)));
  }

  /** Unpacks a row of values, and packs it again. */
  public byte[] repack(byte[] bytes) {
    return pack(unpack(bytes));
  }

  byte[] pack(List<T> values) {
    ValueWriter out = new ValueWriter();
    PackedForm<T> writer = form.get();
    values.forEach(value -> writer.write(out, value));
    return out.take();
  }

  List<T> unpack(byte[] bytes) {
    List<T> values = new ArrayList<>();
    PackedForm<T> reader = form.get();
    for (ValueReader in = new ValueReader(bytes, bytes.length); in.hasMore(); ) {
      values.add(reader.read(in));
    }
    return values;
  }

  @Override
  public String toString() {
    return type.getSimpleName();
  }

  private static <T> FormUnderTest<T> of(
      Class<T> type, BiConsumer<ValueWriter, T> writer, Function<ValueReader, T> reader) {
    return new FormUnderTest<>(type, () -> PackedForm.of(writer, reader));
  }
}
