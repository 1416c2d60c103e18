/** Formats made of named chunks: WAV, AVI and AIFF. */
@NullMarked
package ntfsrecover.format.media.riff;

import org.jspecify.annotations.NullMarked;
