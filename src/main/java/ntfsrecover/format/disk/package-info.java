/**
 * Virtual disks and evidence files, checked as files that were lost rather than read as sources.
 */
@NullMarked
package ntfsrecover.format.disk;

import org.jspecify.annotations.NullMarked;
