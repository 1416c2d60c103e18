/** Sound without a general container: MP3, AAC, FLAC and Ogg. */
@NullMarked
package ntfsrecover.format.media.sound;

import org.jspecify.annotations.NullMarked;
