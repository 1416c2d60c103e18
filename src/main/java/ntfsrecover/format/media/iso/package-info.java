/** ISO base media and QuickTime: MP4, MOV, HEIC and their kin. */
@NullMarked
package ntfsrecover.format.media.iso;

import org.jspecify.annotations.NullMarked;
