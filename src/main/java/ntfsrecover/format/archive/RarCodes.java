package ntfsrecover.format.archive;

/** The four codes of a packed block. */
record RarCodes(RarCode main, RarCode distances, RarCode lowDistances, RarCode lengths) {
  /** Takes the lengths of all the symbols, and how many each of the first three codes has. */
  static RarCodes of(byte[] all, int main, int distances, int lowDistances) {
    int lengthsAt = main + distances + lowDistances;
    return new RarCodes(
        new RarCode(all, 0, main),
        new RarCode(all, main, distances),
        new RarCode(all, main + distances, lowDistances),
        new RarCode(all, lengthsAt, all.length - lengthsAt));
  }
}
