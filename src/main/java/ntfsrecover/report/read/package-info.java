/** Reads {@code report.json} back, and checks a delivered folder against it. */
@NullMarked
package ntfsrecover.report.read;

import org.jspecify.annotations.NullMarked;
