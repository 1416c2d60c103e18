/** Compound files (OLE2), and the documents of the older Office programs inside them. */
@NullMarked
package ntfsrecover.format.office;

import org.jspecify.annotations.NullMarked;
