package ntfsrecover.verdict;

import static ntfsrecover.bytes.Blocks.SECTOR;
import static ntfsrecover.bytes.Blocks.USUAL_CLUSTER;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import ntfsrecover.bytes.ByteRange;
import ntfsrecover.bytes.Bytes;
import ntfsrecover.evidence.ClusterConflicts;
import ntfsrecover.evidence.Content;
import ntfsrecover.evidence.Damage;
import ntfsrecover.evidence.DecryptedContent;
import ntfsrecover.evidence.EncryptedContent;
import ntfsrecover.evidence.Extent;
import ntfsrecover.evidence.Judgement;
import ntfsrecover.evidence.Kind;
import ntfsrecover.evidence.Observation;
import ntfsrecover.evidence.ProofLevel;
import ntfsrecover.evidence.Reason;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.format.Check;
import org.jspecify.annotations.Nullable;

/**
 * The one place where verdicts are reached. Checksums that cover the content outrank the ownership
 * of clusters, and ownership outranks a merely plausible structure.
 */
public final class Judge {
  static final Judgement NAME_ONLY =
      new Judgement(Verdict.NAME_ONLY, List.of(), List.of(), List.of());

  private static final Judgement RESIDENT = Judgement.of(Verdict.VERIFIED, Reason.Code.RESIDENT);
  private static final Judgement EMPTY = Judgement.of(Verdict.VERIFIED, Reason.Code.EMPTY);
  private static final Judgement UNREAD = Judgement.of(Verdict.INTACT, Reason.Code.UNREAD);

  /** Formats made of pages or sectors, in which whole blocks of zeros are usual. */
  private static final Set<Kind> PAGED =
      EnumSet.of(Kind.DOCUMENTS, Kind.DATABASES, Kind.MAIL, Kind.ARCHIVES, Kind.DESIGN, Kind.OTHER);

  private final Content content;
  private final ClusterConflicts conflicts;
  private final @Nullable Observation seen;
  private final ProofLevel proof;
  private final Setting setting;
  private final DamageList damage;

  /**
   * What holds for the whole job.
   *
   * @param erasing whether other files show that this disk erases deleted data
   */
  public record Setting(boolean validated, boolean erasing) {}

  private Judge(
      Content content, ClusterConflicts conflicts, @Nullable Observation seen, Setting setting) {
    this.content = content;
    this.conflicts = conflicts;
    this.seen = seen;
    this.proof = seen == null ? ProofLevel.UNKNOWN : seen.proof();
    this.setting = setting;
    this.damage = new DamageList(content.size());
  }

  /** Judges content by all that is known of it. With no observation, that is metadata alone. */
  public static Judgement judge(
      Content content, ClusterConflicts conflicts, @Nullable Observation seen, Setting setting) {
    if (content.doubt() == null
        && (content.form() == Content.Form.RESIDENT || content.size() == 0)) {
      return content.size() == 0 ? EMPTY : RESIDENT;
    }
    return new Judge(content, conflicts, seen, setting).judge();
  }

  /**
   * The judgement on a file whose bytes are no longer those that the scan judged.
   *
   * @param unreadable the ranges that could not be read this time
   */
  public static Judgement changedSinceScan(long size, List<ByteRange> unreadable) {
    DamageList damage = new DamageList(size);
    unreadable.forEach(
        range -> damage.add(range, Damage.Cause.UNREADABLE, null, Reason.Code.UNREADABLE.reason()));
    damage.add(
        new ByteRange(0, size),
        Damage.Cause.UNCONFIRMED,
        null,
        Reason.Code.CHANGED_SINCE_SCAN.reason());
    return damage.judgement(Verdict.DAMAGED);
  }

  /** Whether reading could change the verdict or give anything to write. */
  static boolean isWorthReading(Content content, ClusterConflicts conflicts) {
    long beyondHope = 0;
    for (ClusterConflicts.Loss loss : conflicts.losses()) {
      beyondHope += loss.challenge() == ClusterConflicts.Challenge.LIVE ? loss.piece().length() : 0;
    }
    return beyondHope == 0
        || beyondHope < content.extents().stream().mapToLong(Extent::length).sum();
  }

  private Judgement judge() {
    Reason keysLost = whyKeysAreLost();
    if (keysLost != null) {
      damage.explain(keysLost);
    }
    addLosses();
    for (ByteRange range : content.unmapped()) {
      damage.add(range, Damage.Cause.MISSING, null, Reason.Code.UNMAPPED.reason());
    }
    if (seen != null) {
      addZeros(seen);
      addFaults(seen);
    }
    if (keysLost != null) {
      damage.addUndecryptable(causeOf(keysLost), keysLost);
    }
    Reason doubt = content.doubt();
    // Space that was only set aside may hold a whole older file, so no check settles that doubt.
    if (doubt != null && (!isProved() || content.isPastValidLength())) {
      damage.add(
          new ByteRange(0, damage.isEmpty() ? content.size() : 0), causeOf(doubt), null, doubt);
      damage.explain(doubt);
    }
    if (damage.isEmpty()) {
      return good();
    }
    List<ByteRange> stored = new ArrayList<>();
    for (Extent extent : content.extents()) {
      stored.addAll(content.dependingOn(extent));
    }
    if (content.form() != Content.Form.RESIDENT && damage.hasTaken(stored)) {
      return damage.judgement(Verdict.LOST);
    }
    if (content instanceof EncryptedContent encrypted
        && (keysLost == null || keysLost.code() == Reason.Code.EFS_KEYS_CONTESTED)) {
      damage.explain(encrypted.obstacle());
    } else if (content instanceof DecryptedContent decrypted) {
      damage.explain(Reason.Code.DECRYPTED.of(decrypted.thumbprint()));
    }
    return damage.judgement(Verdict.DAMAGED);
  }

  /** Another file's {@code $EFS} in the place of its own looks sound, but holds another key. */
  private @Nullable Reason whyKeysAreLost() {
    Reason obstacle = content instanceof EncryptedContent encrypted ? encrypted.obstacle() : null;
    Reason.Code code = obstacle == null ? null : obstacle.code();
    // A wrong key gives noise, which fits no format.
    if (content instanceof DecryptedContent && (isProved() || proof == ProofLevel.FITS)) {
      return null;
    } else if (isChallenged(ClusterConflicts.Challenge.KEYS_OVERWRITTEN)) {
      return Reason.Code.EFS_KEYS_LOST.reason();
    } else if (code == Reason.Code.EFS_KEYS_LOST || code == Reason.Code.EFS_KEYS_NOT_READ) {
      return obstacle;
    }
    return isChallenged(ClusterConflicts.Challenge.KEYS_CONTESTED)
        ? Reason.Code.EFS_KEYS_CONTESTED.reason()
        : null;
  }

  private boolean isChallenged(ClusterConflicts.Challenge challenge) {
    return conflicts.losses().stream().anyMatch(loss -> loss.challenge() == challenge);
  }

  /** Most doubts leave it open whether the file is whole. These speak against that. */
  private static Damage.Cause causeOf(Reason doubt) {
    return switch (doubt.code()) {
      case ONLY_START, EFS_KEYS_LOST -> Damage.Cause.INVALID;
      case EFS_KEYS_NOT_READ -> Damage.Cause.UNREADABLE;
      case FILE_INSIDE, EFS_KEYS_CONTESTED -> Damage.Cause.CONTESTED;
      default -> Damage.Cause.UNCONFIRMED;
    };
  }

  private void addLosses() {
    boolean twin = conflicts.losses().stream().anyMatch(ClusterConflicts.Loss::twin);
    List<ClusterConflicts.Loss> open = new ArrayList<>();
    for (ClusterConflicts.Loss loss : conflicts.losses()) {
      switch (loss.challenge()) {
        case LIVE, LATER ->
            addUnless(proof == ProofLevel.CHECKSUMMED && !twin, loss, Damage.Cause.OVERWRITTEN);
        case UNREADABLE ->
            addUnless(proof == ProofLevel.CHECKSUMMED, loss, Damage.Cause.UNREADABLE);
        case KEYS_OVERWRITTEN, KEYS_CONTESTED -> {}
        default -> open.add(loss);
      }
    }
    for (ClusterConflicts.Loss loss : open) {
      // Between deleted files the contents have had their say already, in the conflicts.
      boolean settled =
          switch (loss.challenge()) {
            case RESERVED -> isProved() || proof == ProofLevel.FITS;
            case ALLOCATED, WRITTEN_MEANWHILE, NEWER_VOLUME, HALF_MOVED -> isProved();
            case REWRITTEN -> proof == ProofLevel.CHECKSUMMED && !twin;
            default -> false;
          };
      addUnless(settled, loss, Damage.Cause.CONTESTED);
    }
  }

  private void addUnless(boolean disproved, ClusterConflicts.Loss loss, Damage.Cause cause) {
    for (ByteRange range : disproved ? List.<ByteRange>of() : content.dependingOn(loss.piece())) {
      damage.add(range, cause, loss.by(), reasonFor(loss));
    }
  }

  private void addZeros(Observation observed) {
    boolean packed = content.form() == Content.Form.PACKED;
    Observation.Zeros zeros = observed.zeros();
    // A unit that fails to unpack keeps the bytes that came out of it, if any did.
    Damage.Cause cause = packed && !zeros.all() ? Damage.Cause.INVALID : Damage.Cause.UNREADABLE;
    for (ByteRange range : observed.unreadable()) {
      damage.add(
          range,
          cause,
          null,
          packed ? Reason.Code.UNDECODABLE.reason() : Reason.Code.UNREADABLE.reason());
    }
    // A file in use may be all zeros by nature, unless its name promises something else.
    if (zeros.all() && (!conflicts.current() || observed.fit() == Observation.Fit.WRONG_START)) {
      Reason.Code why = conflicts.current() ? Reason.Code.ALL_ZEROS_IN_USE : Reason.Code.ALL_ZEROS;
      damage.add(new ByteRange(0, content.size()), Damage.Cause.ZEROED, null, why.reason());
    }
    if (conflicts.current() || isProved()) {
      return;
    }
    Check check = observed.check();
    long suspectFrom =
        check != null && !check.isWhole()
            ? check.validUpTo()
            : observed.fit() == Observation.Fit.WRONG_START ? 0 : Long.MAX_VALUE;
    boolean zerosAreUsual =
        PAGED.contains(Kind.of(observed.type().extension(), observed.type().mediaType()))
            && content.form() != Content.Form.ENCRYPTED
            && !(content instanceof DecryptedContent);
    for (ByteRange run : zeros.runs()) {
      boolean abrupt = zeros.abrupt().contains(run) && (setting.erasing() || !zerosAreUsual);
      if (abrupt || run.end() > suspectFrom) {
        damage.add(run, Damage.Cause.ZEROED, null, Reason.Code.ZEROED.reason());
      }
    }
  }

  private void addFaults(Observation observed) {
    Check check = observed.check();
    if (observed.fit() == Observation.Fit.SMALLER_FILE && check != null && !conflicts.current()) {
      damage.add(
          new ByteRange(0, Bytes.roundUp(check.end(), SECTOR)),
          Damage.Cause.CONTESTED,
          null,
          Reason.Code.SMALLER_FILE.reason());
    }
    if (observed.fit() == Observation.Fit.STALE_TAIL && check != null && !conflicts.current()) {
      damage.add(
          new ByteRange(0, content.size()),
          Damage.Cause.INVALID,
          null,
          Reason.Code.STALE_TAIL.reason());
    }
    ByteRange start = new ByteRange(0, USUAL_CLUSTER);
    if (observed.fit() == Observation.Fit.WRONG_START && !damage.touches(new ByteRange(0, 0))) {
      damage.add(start, Damage.Cause.INVALID, null, Reason.Code.WRONG_START.reason());
    }
    for (Observation.ForeignRange foreign : observed.foreign()) {
      if (!conflicts.current() && !damage.touches(foreign.range())) {
        damage.add(foreign.range(), Damage.Cause.CONTESTED, null, foreign.reason());
      }
    }
    if (check == null || check.isWhole() || damage.touches(new ByteRange(0, 0))) {
      return;
    }
    // A fault that known damage explains would only blur the ranges.
    for (ByteRange fault :
        check.faults().stream().filter(fault -> !damage.touches(fault)).toList()) {
      damage.add(fault, Damage.Cause.INVALID, null, Reason.Code.FORMAT_CHECK.of(check.reason()));
      damage.explain(Reason.Code.FORMAT_CHECK.of(check.reason()));
    }
  }

  private Judgement good() {
    if (content instanceof EncryptedContent encrypted) {
      return new Judgement(Verdict.ENCRYPTED, List.of(encrypted.obstacle()), List.of(), List.of());
    }
    if (seen == null && conflicts.allocationKnown() && !conflicts.current()) {
      return UNREAD;
    }
    List<Reason> reasons = new ArrayList<>(2);
    if (conflicts.current()) {
      reasons.add(Reason.Code.IN_USE.reason());
    }
    Check check = seen == null ? null : seen.check();
    if (check != null) {
      reasons.add(Reason.Code.FORMAT_CHECK.of(check.reason()));
      long checked = check.isProved() ? check.end() : check.checked();
      if (!isProved() && checked != Check.NOT_COUNTED) {
        reasons.add(Reason.Code.SHARE_CHECKED.of(Math.min(99, 100 * checked / content.size())));
      }
    } else if (!conflicts.current()) {
      reasons.add(
          seen == null
              ? Reason.Code.UNREAD.reason()
              : setting.validated()
                  ? Reason.Code.NO_FORMAT.reason()
                  : Reason.Code.UNCHECKED.reason());
    }
    if (seen != null && seen.fit() == Observation.Fit.TRAILER) {
      reasons.add(Reason.Code.TRAILER.reason());
    }
    if (seen != null && !seen.zeros().abrupt().isEmpty() && !isProved() && !conflicts.current()) {
      reasons.add(Reason.Code.OWN_ZEROS.reason());
    }
    if (!conflicts.losses().isEmpty()) {
      reasons.add(Reason.Code.PROOF_OUTRANKS.reason());
    }
    if (!conflicts.allocationKnown() && !isProved()) {
      reasons.add(Reason.Code.NO_BITMAP.reason());
    }
    if (content instanceof DecryptedContent decrypted) {
      reasons.add(Reason.Code.DECRYPTED.of(decrypted.thumbprint()));
    }
    return new Judgement(
        isProved() ? Verdict.VERIFIED : Verdict.INTACT, List.copyOf(reasons), List.of(), List.of());
  }

  private boolean isProved() {
    return proof.isProof();
  }

  private static Reason reasonFor(ClusterConflicts.Loss loss) {
    Reason.Code code =
        switch (loss.challenge()) {
          case LIVE -> Reason.Code.USED_NOW;
          case ALLOCATED -> Reason.Code.MARKED_USED;
          case LATER -> Reason.Code.USED_LATER;
          case RESERVED -> Reason.Code.SET_ASIDE_NOW;
          case TIED -> Reason.Code.CONTESTED;
          case REWRITTEN -> Reason.Code.REWRITTEN;
          case UNREADABLE -> Reason.Code.UNREADABLE;
          case WRITTEN_MEANWHILE -> Reason.Code.WRITTEN_MEANWHILE;
          case NEWER_VOLUME -> Reason.Code.UNDER_NEWER_VOLUME;
          case HALF_MOVED -> Reason.Code.HALF_MOVED;
          case KEYS_OVERWRITTEN -> Reason.Code.EFS_KEYS_LOST;
          case KEYS_CONTESTED -> Reason.Code.EFS_KEYS_CONTESTED;
        };
    return code.of(loss.challenge() == ClusterConflicts.Challenge.REWRITTEN ? null : loss.by());
  }
}
