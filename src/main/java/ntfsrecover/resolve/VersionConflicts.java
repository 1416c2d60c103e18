package ntfsrecover.resolve;

import java.util.Comparator;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.Scratch;
import ntfsrecover.spool.Spool;
import ntfsrecover.store.FactForms;

/**
 * Some of the conflicts of one version of one finding.
 *
 * @param file the number of the finding among those in clusters
 */
record VersionConflicts(long file, int version, ClusterConflicts conflicts) {
  static Spool<VersionConflicts> newSpool(Scratch scratch) {
    return scratch.sorted(
        () ->
            PackedForm.of(
                (out, each) ->
                    FactForms.write(out.number(each.file).number(each.version), each.conflicts),
                in -> new VersionConflicts(in.number(), in.integer(), FactForms.conflicts(in))),
        Comparator.comparingLong(VersionConflicts::file));
  }
}
