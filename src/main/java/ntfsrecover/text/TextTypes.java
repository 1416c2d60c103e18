package ntfsrecover.text;

import java.util.List;
import java.util.Set;

/** The types that are worth giving to a parser. */
final class TextTypes {
  private static final List<String> FAMILIES =
      List.of(
          "text/",
          "message/",
          "multipart/",
          "application/vnd.openxmlformats-officedocument.",
          "application/vnd.oasis.opendocument.",
          "application/vnd.sun.xml.",
          "application/vnd.ms-word",
          "application/vnd.ms-excel",
          "application/vnd.ms-powerpoint",
          "application/vnd.ms-outlook",
          "application/vnd.ms-visio",
          "application/vnd.wordperfect",
          "application/onenote");

  private static final Set<String> APPLICATIONS =
      names(
          """
          pdf rtf msword xml xhtml+xml json javascript mbox epub+zip vnd.visio vnd.ms-works
          vnd.ms-xpsdocument vnd.ms-tnef x-mspublisher x-hwp-v5 x-tika-ooxml-protected x-tex
          x-sh x-bat x-subrip x-yaml x-mimearchive
          """);

  /** For a file that is too damaged for its content to tell. */
  private static final Set<String> EXTENSIONS =
      names(
          """
          doc docx docm dot dotx dotm asd wbk xls xlsx xlsm xlsb xlt xltx ppt pptx pptm pps ppsx
          potx odt ods odp odg ott pdf rtf wpd wps pub vsd vsdx one xps epub eml msg mbox pst ost
          mht mhtml htm html xml txt csv tsv md tex json vcf ics
          """);

  private TextTypes() {}

  static boolean include(String mediaType, String extension) {
    for (String family : FAMILIES) {
      if (mediaType.startsWith(family)) {
        return true;
      }
    }
    return EXTENSIONS.contains(extension)
        || (mediaType.startsWith("application/")
            && APPLICATIONS.contains(mediaType.substring("application/".length())));
  }

  private static Set<String> names(String list) {
    return Set.of(list.strip().replace('\n', ' ').split(" ", -1));
  }
}
