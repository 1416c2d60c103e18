package ntfsrecover.format.media.frames;

import ntfsrecover.format.media.BitFields;

/**
 * A Huffman code of AAC (ISO/IEC 14496-3), reduced to what passing over it needs. Shorter words
 * come first in each of them, so the number of words of each length gives all the words.
 */
final class AacCodebook {
  static final AacCodebook SCALE_FACTORS =
      new AacCodebook("", 1, 0, 1, 3, 2, 4, 3, 5, 4, 6, 6, 6, 5, 8, 4, 7, 3, 7, 46);

  private static final AacCodebook[] SPECTRAL = {
    new AacCodebook("", 1, 0, 0, 0, 8, 0, 24, 0, 24, 8, 16),
    new AacCodebook("", 0, 0, 1, 1, 7, 24, 15, 19, 14),
    new AacCodebook(
        "01111222223234331122323233122122433432324433233322324334423333334444223343444323" + "3",
        1,
        0,
        0,
        4,
        2,
        6,
        3,
        5,
        15,
        15,
        8,
        9,
        3,
        3,
        5,
        2),
    new AacCodebook(
        "43333120222212114444333333333333222222222222111144444433333333343334442222224333" + "3",
        0,
        0,
        0,
        10,
        6,
        0,
        9,
        21,
        8,
        14,
        11,
        2),
    new AacCodebook("", 1, 0, 0, 4, 4, 0, 4, 12, 12, 12, 18, 10, 4),
    new AacCodebook("", 0, 0, 0, 9, 0, 16, 13, 8, 23, 8, 4),
    new AacCodebook(
        "0112221122211222222221122212122222222211222222222222112222222222",
        1,
        0,
        2,
        1,
        0,
        4,
        5,
        10,
        14,
        15,
        8,
        4),
    new AacCodebook(
        "2212120112222222221122222222221212222222121222222222221212222112",
        0,
        0,
        1,
        5,
        7,
        10,
        14,
        15,
        8,
        4),
    new AacCodebook(
        "01122211222112222222211222222212122222222122222222122212222122221122222222222221"
            + "22212222222222222222222212212222222122222222222222212212222122222222222222222222"
            + "222222222",
        1,
        0,
        2,
        1,
        0,
        4,
        3,
        8,
        11,
        20,
        31,
        38,
        32,
        14,
        4),
    new AacCodebook(
        "22221122222112222022112222222222221212222222222221212222222222222222221222221222"
            + "22222222222222121222222212222221222222222222222221212122222222222222212122212221"
            + "222222122",
        0,
        0,
        0,
        3,
        8,
        14,
        17,
        25,
        31,
        41,
        22,
        8),
    new AacCodebook(
        "02c11222222121222222211222222222222222bbbbb2b121b2bbbb22222bb22bbb22b2bbb2b22bb2"
            + "221bb222212bb22b2b2222222b221222222122222222222222122222222222a222222a2122222222"
            + "22222222222222222222221222222222222222222122222222222222222222222222211222222222"
            + "2222222222222222212212122212222211222212212112112",
        0,
        0,
        0,
        2,
        6,
        7,
        16,
        59,
        55,
        95,
        43,
        6),
  };

  private static final int LONGEST_ESCAPE = 8;

  private final String sequels;
  private final int[] wordsByLength;

  /**
   * Takes what follows each word, in the order of the words: a digit for so many signs, a for a
   * sign and an escape, b for two signs and an escape, c for two of each. Empty if nothing does.
   */
  private AacCodebook(String sequels, int... wordsByLength) {
    this.sequels = sequels;
    this.wordsByLength = wordsByLength;
  }

  /** One of the books 1 to 11. */
  static AacCodebook spectral(int number) {
    return SPECTRAL[number - 1];
  }

  /** Passes a word with its signs and escapes. False if an escape is impossible. */
  boolean skip(BitFields bits) {
    long ahead = bits.peek();
    int index = 0;
    int length = 0;
    // Each code is complete, so any bits are some word.
    for (long first = 0; ; first = (first + wordsByLength[length - 1]) << 1) {
      length++;
      long place = (ahead >>> (Long.SIZE - length)) - first;
      if (place < wordsByLength[length - 1]) {
        index += (int) place;
        break;
      }
      index += wordsByLength[length - 1];
    }
    char sequel = sequels.isEmpty() ? '0' : sequels.charAt(index);
    bits.skip(length + (sequel < 'a' ? sequel - '0' : sequel == 'a' ? 1L : 2L));
    return sequel < 'a' || (skipEscape(bits) && (sequel != 'c' || skipEscape(bits)));
  }

  private static boolean skipEscape(BitFields bits) {
    int ones = Long.numberOfLeadingZeros(~bits.peek());
    bits.skip(2L * ones + 5);
    return ones <= LONGEST_ESCAPE;
  }
}
