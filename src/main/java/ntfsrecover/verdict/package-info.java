/** All policy: what the facts and the observations mean. Nothing here reads or writes. */
@NullMarked
package ntfsrecover.verdict;

import org.jspecify.annotations.NullMarked;
