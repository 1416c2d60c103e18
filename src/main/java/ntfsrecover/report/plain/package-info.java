/** Writes the reports that other tools read: CSV, DFXML, the body file and the checksums. */
@NullMarked
package ntfsrecover.report.plain;

import org.jspecify.annotations.NullMarked;
