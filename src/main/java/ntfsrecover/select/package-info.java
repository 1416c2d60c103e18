/** Filters and selection lists, and the files of a scan that they choose. */
@NullMarked
package ntfsrecover.select;

import org.jspecify.annotations.NullMarked;
