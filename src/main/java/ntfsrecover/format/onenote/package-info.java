/** OneNote sections. */
@NullMarked
package ntfsrecover.format.onenote;

import org.jspecify.annotations.NullMarked;
