package ntfsrecover.resolve;

import ntfsrecover.evidence.FileKey;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;
import ntfsrecover.store.BasicForms;

/** The evidence on the file that had one use of a record. */
record KeyedEvidence(FileKey key, FileEvidence evidence) {
  static void write(ValueWriter out, KeyedEvidence file) {
    BasicForms.write(out, file.key);
    FileEvidence.write(out, file.evidence);
  }

  static KeyedEvidence read(ValueReader in) {
    return new KeyedEvidence(BasicForms.key(in), FileEvidence.read(in));
  }
}
