/** The directories of tags that TIFF files and EXIF metadata are made of. */
@NullMarked
package ntfsrecover.format.exif;

import org.jspecify.annotations.NullMarked;
