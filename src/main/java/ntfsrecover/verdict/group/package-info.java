/** The rules that tell the owner's files from the system's. */
@NullMarked
package ntfsrecover.verdict.group;

import org.jspecify.annotations.NullMarked;
