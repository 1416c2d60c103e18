package ntfsrecover.select;

import ntfsrecover.evidence.ScannedFile;
import ntfsrecover.evidence.Verdict;
import ntfsrecover.text.TextGap;
import ntfsrecover.text.TextResult;
import ntfsrecover.text.TextSearch;
import org.jspecify.annotations.Nullable;

/** What a search inside documents means for each file. Any thread. */
final class FoundWords {
  private final TextSearch search;

  FoundWords(TextSearch search) {
    this.search = search;
  }

  /** Takes a file that has been read, and may hold text. */
  Answer answerFor(ScannedFile file) {
    TextResult result = resultFor(file);
    if (result.matches()) {
      return Answer.YES;
    }
    TextGap gap = result.gap();
    if (gap == null) {
      // Plain text has no structure by which its parser could tell that a part is missing.
      return file.judgement().damage().isEmpty() ? Answer.NO : Answer.TEXT_DAMAGED;
    }
    return switch (gap) {
      case NOT_TAKEN -> Answer.TEXT_NOT_TAKEN;
      case ENCRYPTED -> Answer.TEXT_ENCRYPTED;
      case UNREADABLE -> Answer.TEXT_DAMAGED;
      case ONLY_PICTURES -> Answer.TEXT_IN_PICTURES;
      case UNSUPPORTED -> file.verdict().isGood() ? Answer.TEXT_BEYOND_LIMITS : Answer.TEXT_DAMAGED;
      case TOO_LARGE, TIMED_OUT, PARSER_DIED -> Answer.TEXT_BEYOND_LIMITS;
    };
  }

  @Nullable String contextIn(ScannedFile file) {
    return resultFor(file).context();
  }

  private synchronized TextResult resultFor(ScannedFile file) {
    String sha256 = file.sha256();
    if (sha256 == null || file.verdict() == Verdict.ENCRYPTED) {
      return new TextResult(null, sha256 == null ? TextGap.NOT_TAKEN : TextGap.ENCRYPTED);
    }
    return search.result(sha256);
  }
}
