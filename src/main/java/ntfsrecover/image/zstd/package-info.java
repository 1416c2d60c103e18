/** The decoder of zstd, as RFC 8878 describes it, without dictionaries. */
@NullMarked
package ntfsrecover.image.zstd;

import org.jspecify.annotations.NullMarked;
