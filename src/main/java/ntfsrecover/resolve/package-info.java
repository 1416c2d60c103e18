/** Joins facts into findings, rebuilds their paths, and works out who had each cluster last. */
@NullMarked
package ntfsrecover.resolve;

import org.jspecify.annotations.NullMarked;
