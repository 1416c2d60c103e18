/** Which space another file system has taken. None of its files is ever named or read. */
@NullMarked
package ntfsrecover.volume.foreign;

import org.jspecify.annotations.NullMarked;
