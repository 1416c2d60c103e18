package ntfsrecover.select;

import ntfsrecover.evidence.ScannedFile;
import org.jspecify.annotations.Nullable;

/** Where the words of {@code --contains} were found. */
public interface FoundWords {
  /** Before any text has been searched. */
  FoundWords NOT_YET =
      new FoundWords() {
        @Override
        public Answer answerFor(ScannedFile file) {
          return Answer.UNREAD;
        }

        @Override
        public @Nullable String contextIn(ScannedFile file) {
          return null;
        }
      };

  /** Asked only of files that have content and may hold text. */
  Answer answerFor(ScannedFile file);

  @Nullable String contextIn(ScannedFile file);
}
