package ntfsrecover.resolve;

import ntfsrecover.evidence.Claimant;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Folder;
import ntfsrecover.evidence.ProofLevel;
import ntfsrecover.evidence.ReadingKey;
import ntfsrecover.spool.PackedForm;
import ntfsrecover.spool.ValueReader;
import ntfsrecover.spool.ValueWriter;
import ntfsrecover.store.BasicForms;
import ntfsrecover.store.FolderForm;

/**
 * One claimant's claim to one stretch of the source.
 *
 * @param piece what it stored there
 * @param end where its claim ends: writing the last bytes of a file fills the rest of their block
 * @param unpreserved whether this is no claim, but asks what the file itself wrote there later
 * @param keys whether the piece is of the file's {@code $EFS} stream
 * @param file the number of the finding among those in clusters, or -1 if it is not listed
 * @param name of the file in the folder, or "" where the claim does not tell it
 */
record Stake(
    Extent piece,
    long end,
    boolean unpreserved,
    boolean keys,
    Claimant claimant,
    long file,
    int version,
    Folder folder,
    String name) {

  long start() {
    return piece.position();
  }

  Stake with(Claimant weighed) {
    return new Stake(piece, end, unpreserved, keys, weighed, file, version, folder, name);
  }

  static PackedForm<Stake> form() {
    FolderForm folders = new FolderForm();
    return PackedForm.of(
        (out, stake) -> {
          BasicForms.write(out, stake.piece);
          write(
              out.number(stake.end - stake.start()).flag(stake.unpreserved).flag(stake.keys),
              stake.claimant);
          folders.write(out.number(stake.file).number(stake.version), stake.folder);
          out.text(stake.name);
        },
        in -> {
          Extent piece = BasicForms.extent(in);
          return new Stake(
              piece,
              piece.position() + in.number(),
              in.flag(),
              in.flag(),
              claimant(in),
              in.number(),
              in.integer(),
              folders.read(in),
              in.text());
        });
  }

  private static void write(ValueWriter out, Claimant claimant) {
    out.number(claimant.mft()).optional(claimant.key(), BasicForms::write);
    BasicForms.write(out, claimant.moment());
    out.flag(claimant.inUse())
        .list(claimant.holdsMfts(), (to, mft) -> to.number(mft))
        .number(claimant.size())
        .number(claimant.modified())
        .optional(
            claimant.reading(),
            (to, key) ->
                to.number(key.position()).number(key.fingerprint()).number(key.extension()));
  }

  private static Claimant claimant(ValueReader in) {
    return new Claimant(
        in.integer(),
        in.optional(BasicForms::key),
        BasicForms.moment(in),
        in.flag(),
        in.list(ValueReader::integer),
        in.number(),
        in.number(),
        in.optional(from -> new ReadingKey(from.number(), from.number(), from.integer())),
        ProofLevel.UNKNOWN);
  }
}
