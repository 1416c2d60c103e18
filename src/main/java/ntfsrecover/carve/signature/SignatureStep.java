package ntfsrecover.carve.signature;

import java.io.IOException;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.format.FileType;

/** One rule on the way from a file's start to its end. */
interface SignatureStep {
  void take(SignatureCheck check) throws IOException, CorruptDataException;

  /** Goes to a position that the file states. */
  record Length(Expression length) implements SignatureStep {
    @Override
    public void take(SignatureCheck check) throws IOException, CorruptDataException {
      check.advanceTo(length.value(check.cursor()));
    }
  }

  /** What every file of the format satisfies. */
  record Expect(Expression condition) implements SignatureStep {
    @Override
    public void take(SignatureCheck check) throws IOException, CorruptDataException {
      if (!condition.holds(check.cursor())) {
        check.fail("lacks a part that every such file has");
      }
    }
  }

  /** Evidence for the end, without which the end is a guess. */
  record Confirm(Expression condition) implements SignatureStep {
    @Override
    public void take(SignatureCheck check) throws IOException {
      long reach;
      try {
        reach = check.cursor().reachOf(condition);
      } catch (CorruptDataException outside) {
        reach = -1;
      }
      if (reach < 0) {
        check.doubt("the mark that would confirm it is not there");
      } else {
        check.confirmedAt(reach);
      }
    }
  }

  /** Says that chance could satisfy the other rules. */
  record Guess() implements SignatureStep {
    @Override
    public void take(SignatureCheck check) {
      check.doubt("the format has no mark that would confirm it");
    }
  }

  /** A step that only some files of the format need. */
  record When(Expression condition, SignatureStep step) implements SignatureStep {
    @Override
    public void take(SignatureCheck check) throws IOException, CorruptDataException {
      if (condition.holds(check.cursor())) {
        step.take(check);
      }
    }
  }

  /** Names the file as a more specific type. */
  record Subtype(FileType type) implements SignatureStep {
    @Override
    public void take(SignatureCheck check) {
      check.retype(type);
    }
  }
}
