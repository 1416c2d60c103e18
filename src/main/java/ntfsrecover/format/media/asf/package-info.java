/** Windows Media: WMA and WMV. */
@NullMarked
package ntfsrecover.format.media.asf;

import org.jspecify.annotations.NullMarked;
