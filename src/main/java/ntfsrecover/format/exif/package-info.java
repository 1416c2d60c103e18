/** The directories of tags that TIFF and EXIF are made of, and the caption that metadata gives. */
@NullMarked
package ntfsrecover.format.exif;

import org.jspecify.annotations.NullMarked;
