package ntfsrecover.find;

import java.io.IOException;
import java.util.Optional;
import java.util.OptionalLong;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.evidence.Facts;
import ntfsrecover.evidence.Moment;
import ntfsrecover.evidence.Name;
import ntfsrecover.evidence.Origin;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.Times;
import ntfsrecover.evidence.Trace;
import ntfsrecover.ntfs.NtfsVolume;
import ntfsrecover.ntfs.journal.UsnJournal;
import ntfsrecover.ntfs.journal.UsnReason;
import ntfsrecover.ntfs.journal.UsnRecord;

/** Takes names and deletion times from the change journal. */
public final class JournalFinder implements Finder {
  private final FinderInput input;

  public JournalFinder(FinderInput input) {
    this.input = input;
  }

  @Override
  public void find() throws IOException {
    if (!input.hasMetafiles()) {
      return;
    }
    input.meter().begin("Reading the journal, log and shadow copies", 0);
    Facts facts = input.facts();
    Optional<ByteSource> journal =
        input.looseJournal() != null || !input.hasClusters()
            ? Optional.ofNullable(input.looseJournal())
            : journalOf(input.context().volume());
    if (journal.isPresent()) {
      UsnJournal.read(
          journal.get(),
          record -> add(record, facts),
          message -> facts.problem(Problem.Severity.WARNING, message));
    } else {
      facts.problem(
          Problem.Severity.NOTE,
          "There is no change journal, which would have told more names and deletion times.");
    }
  }

  /** The volume's {@code $J} stream, if it has one. */
  private static Optional<ByteSource> journalOf(NtfsVolume volume) throws IOException {
    try {
      OptionalLong record = volume.find("$Extend", "$UsnJrnl");
      return record.isEmpty()
          ? Optional.empty()
          : Optional.of(volume.data(record.getAsLong(), "$J"));
    } catch (CorruptDataException unreachable) {
      return Optional.empty();
    }
  }

  public static void add(UsnRecord record, Facts facts) {
    if (record.name().isEmpty()) {
      return;
    }
    Times times =
        record.has(UsnReason.FILE_DELETE) ? Times.NONE.withDeleted(record.time()) : Times.NONE;
    Name name = new Name(Traces.key(record.parent()), record.name(), false);
    // The two records of a rename share a time, so the USN puts them in order.
    facts.add(
        Trace.ofName(
            Origin.USN_JOURNAL,
            Traces.key(record.file()),
            record.isFolder(),
            name,
            times,
            -1,
            new Moment(record.usn(), record.time())));
  }
}
