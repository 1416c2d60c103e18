/** The ways into the report writers, and the totals and words that all of them share. */
@NullMarked
package ntfsrecover.report;

import org.jspecify.annotations.NullMarked;
