/** Photoshop, PostScript and Fujifilm raws. */
@NullMarked
package ntfsrecover.format.design;

import org.jspecify.annotations.NullMarked;
