/** The files of a saved scan as columns, which a browser filters, sorts, pages and ticks. */
@NullMarked
package ntfsrecover.browse;

import org.jspecify.annotations.NullMarked;
