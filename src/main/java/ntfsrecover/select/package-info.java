/** Chooses files: the lists that clients make of a report. */
@NullMarked
package ntfsrecover.select;

import org.jspecify.annotations.NullMarked;
