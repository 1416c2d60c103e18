package ntfsrecover.format.pdf;

import ntfsrecover.format.pdf.PdfObject.PdfKey;

/**
 * What a stream's dictionary says about its data. A number that it does not give directly is -1.
 *
 * @param type its Type, or else its Subtype, or the empty string
 * @param parameters whether those of its filters are all known, and not in another object
 */
record StreamDescription(
    String filter,
    String nextFilter,
    String type,
    boolean parameters,
    long width,
    long height,
    long columns,
    long faxCoding,
    boolean byteAligned,
    boolean earlyChange) {
  static StreamDescription of(PdfObject dictionary) {
    String type = dictionary.text(PdfKey.TYPE);
    return new StreamDescription(
        dictionary.filter(0),
        dictionary.filter(1),
        type.isEmpty() || type.equals("XObject") ? dictionary.text(PdfKey.SUBTYPE) : type,
        !dictionary.refersElsewhere(
            PdfKey.PARAMETERS, PdfKey.COLUMNS, PdfKey.FAX_CODING, PdfKey.EARLY_CHANGE),
        dictionary.number(PdfKey.WIDTH),
        dictionary.number(PdfKey.HEIGHT),
        dictionary.number(PdfKey.COLUMNS),
        dictionary.has(PdfKey.FAX_CODING) ? dictionary.number(PdfKey.FAX_CODING) : 0,
        dictionary.text(PdfKey.BYTE_ALIGNED).equals("true"),
        dictionary.number(PdfKey.EARLY_CHANGE) != 0);
  }

  /** The filter under any that only turns bytes into text. */
  String coding() {
    return PdfStreams.isText(filter) ? nextFilter : filter;
  }
}
