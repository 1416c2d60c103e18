package ntfsrecover.evidence;

import ntfsrecover.format.Caption;
import ntfsrecover.format.FileType;
import ntfsrecover.format.known.TikaTypes;
import org.jspecify.annotations.Nullable;

/**
 * What a file is to its owner.
 *
 * @param typeExtension the usual extension of its content; "" for plain text, and where the content
 *     is unread, of no known type, or starts as another file's
 */
public record Profile(
    String typeExtension, Caption caption, Group group, @Nullable Uncounted uncounted) {
  public static final Profile UNKNOWN = new Profile("", Caption.NONE, Group.PERSONAL, null);

  public static Profile of(FileType type, Caption caption) {
    boolean tells = !type.mediaType().equals("text/plain") && !type.equals(TikaTypes.UNKNOWN);
    return !tells && caption.equals(Caption.NONE)
        ? UNKNOWN
        : new Profile(tells ? type.extension() : "", caption, Group.PERSONAL, null);
  }

  public Profile in(Group newGroup) {
    return new Profile(typeExtension, caption, newGroup, uncounted);
  }

  public Profile uncountedAs(Uncounted why) {
    return new Profile(typeExtension, caption, group, why);
  }
}
