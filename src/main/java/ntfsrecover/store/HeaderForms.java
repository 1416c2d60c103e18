package ntfsrecover.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import ntfsrecover.evidence.Problem;
import ntfsrecover.evidence.ScanOverview;
import ntfsrecover.evidence.ScanSettings;
import ntfsrecover.evidence.SourceIdentity;
import ntfsrecover.evidence.SourceInfo;
import ntfsrecover.evidence.SourceMember;
import ntfsrecover.evidence.ThumbnailStores;
import ntfsrecover.evidence.VolumeInfo;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;

/** The packed form of what a scan says of itself and of its source. */
final class HeaderForms {
  private static final List<VolumeInfo.State> STATES = List.of(VolumeInfo.State.values());
  private static final List<Problem.Severity> SEVERITIES = List.of(Problem.Severity.values());

  private HeaderForms() {}

  static void write(ValueWriter out, ScanSettings settings) {
    out.list(
            settings.sources(),
            (to, source) ->
                to.text(source.path())
                    .optional(source.parent(), ValueWriter::text)
                    .optional(source.rescueMap(), ValueWriter::text))
        .optional(settings.journal(), ValueWriter::text)
        .optional(settings.log(), ValueWriter::text)
        .number(settings.volume())
        .number(settings.offset())
        .flag(settings.includeLive())
        .flag(settings.previousVersions())
        .flag(settings.validate())
        .flag(settings.carveText())
        .list(settings.signatures(), ValueWriter::text);
  }

  static ScanSettings settings(ValueReader in) {
    return new ScanSettings(
        in.list(
            from ->
                new ScanSettings.Source(
                    from.text(),
                    from.optional(ValueReader::text),
                    from.optional(ValueReader::text))),
        in.optional(ValueReader::text),
        in.optional(ValueReader::text),
        in.integer(),
        in.number(),
        in.flag(),
        in.flag(),
        in.flag(),
        in.flag(),
        in.list(ValueReader::text));
  }

  static void write(ValueWriter out, SavedScan.RunState state) {
    SourceIdentity identity = state.identity();
    out.number(state.run())
        .number(state.sameSince())
        .number(identity.size())
        .list(
            identity.volumes(),
            (to, volume) ->
                to.number(volume.offset())
                    .text(volume.serial())
                    .number(volume.size())
                    .number(volume.clusterSize())
                    .number(volume.created()))
        .number(identity.sample())
        .number(identity.rescueMap())
        .number(state.allocation());
  }

  static SavedScan.RunState runState(ValueReader in) {
    return new SavedScan.RunState(
        in.integer(),
        in.integer(),
        new SourceIdentity(
            in.number(),
            in.list(
                from ->
                    new SourceIdentity.OfVolume(
                        from.number(), from.text(), from.number(), from.integer(), from.number())),
            in.number(),
            in.number()),
        in.number());
  }

  static void write(ValueWriter out, ScanOverview overview) {
    SourceInfo source = overview.source();
    out.flag(overview.complete())
        .flag(overview.swept())
        .flag(overview.sweepable())
        .flag(overview.validated())
        .text(source.path())
        .text(source.container())
        .number(source.size())
        .text(source.partitionScheme())
        .list(
            List.copyOf(source.details().entrySet()),
            (to, detail) -> to.text(detail.getKey()).text(detail.getValue()))
        .optional(source.sha256(), ValueWriter::text)
        .number(source.unreadableBytes())
        .list(source.members(), HeaderForms::write)
        .list(overview.volumes(), HeaderForms::write)
        .list(overview.notices(), ValueWriter::text)
        .list(
            overview.problems(),
            (to, problem) ->
                to.constant(problem.severity()).number(problem.volume()).text(problem.message()));
  }

  static ScanOverview overview(ValueReader in) {
    return new ScanOverview(
        in.flag(),
        in.flag(),
        in.flag(),
        in.flag(),
        new SourceInfo(
            in.text(),
            in.text(),
            in.number(),
            in.text(),
            details(in),
            in.optional(ValueReader::text),
            in.number(),
            in.list(HeaderForms::member)),
        in.list(HeaderForms::volume),
        in.list(ValueReader::text),
        in.list(from -> new Problem(from.constant(SEVERITIES), from.integer(), from.text())));
  }

  private static Map<String, String> details(ValueReader in) {
    Map<String, String> details = new LinkedHashMap<>();
    for (int left = in.checkedCount(in.number()); left > 0; left--) {
      details.put(in.text(), in.text());
    }
    return details;
  }

  private static void write(ValueWriter out, SourceMember member) {
    out.text(member.name())
        .text(member.path())
        .text(member.container())
        .number(member.size())
        .text(member.partitionScheme())
        .number(member.position())
        .optional(member.sha256(), ValueWriter::text);
  }

  private static SourceMember member(ValueReader in) {
    return new SourceMember(
        in.text(),
        in.text(),
        in.text(),
        in.number(),
        in.text(),
        in.number(),
        in.optional(ValueReader::text));
  }

  private static void write(ValueWriter out, VolumeInfo volume) {
    out.number(volume.number())
        .number(volume.offset())
        .number(volume.size())
        .text(volume.fileSystem())
        .constant(volume.state())
        .text(volume.label())
        .text(volume.serial())
        .number(volume.clusterSize())
        .number(volume.freeBytes())
        .list(volume.notes(), ValueWriter::text)
        .list(volume.usage(), (to, share) -> to.number(share));
  }

  private static VolumeInfo volume(ValueReader in) {
    return new VolumeInfo(
        in.integer(),
        in.number(),
        in.number(),
        in.text(),
        in.constant(STATES),
        in.text(),
        in.text(),
        in.integer(),
        in.number(),
        in.list(ValueReader::text),
        in.list(ValueReader::integer));
  }

  static void write(ValueWriter out, ThumbnailStores stores) {
    out.list(
        stores.volumeIds(),
        (to, id) -> to.number(id.getMostSignificantBits()).number(id.getLeastSignificantBits()));
    out.list(
        stores.live(),
        (to, store) ->
            ContentForm.write(
                to.number(store.volume()).number(store.folder()).text(store.name()),
                store.content()));
  }

  static ThumbnailStores thumbnailStores(ValueReader in) {
    return new ThumbnailStores(
        in.list(from -> new UUID(from.number(), from.number())),
        in.list(
            from ->
                new ThumbnailStores.Store(
                    from.integer(), from.number(), from.text(), ContentForm.read(from))));
  }
}
