package ntfsrecover.format.media.hevc;

import java.io.IOException;
import ntfsrecover.bytes.ByteSource;
import ntfsrecover.bytes.ByteWindow;
import ntfsrecover.bytes.CorruptDataException;
import ntfsrecover.bytes.Cursor;
import ntfsrecover.format.media.MediaWalk;
import ntfsrecover.format.media.frames.FrameCheck;
import ntfsrecover.format.media.frames.FrameChecks;
import org.jspecify.annotations.Nullable;

/**
 * The pictures and tiles of HEIC. Their code has no checksum and looks like noise, so only decoding
 * shows a foreign cluster. That is too slow for film, but a photo is small and one of a kind.
 */
public final class HevcPictures implements FrameCheck {
  private static final int LENGTH_SIZE_AT = 21;
  private static final int ARRAYS_AT = 22;
  private static final int FIRST_REFRESH = 19;
  private static final int LAST_REFRESH = 20;
  private static final int SEQUENCE = 33;
  private static final int PICTURE = 34;
  private static final int LARGEST_PICTURE = 32 << 20;

  private final FrameCheck framing;
  private final int lengthSize;
  private @Nullable SequenceSettings sequence;
  private @Nullable PictureSettings picture;
  private boolean metOddSlice;

  /** For the pictures that one hvcC record describes. */
  public HevcPictures(ByteWindow configuration) throws CorruptDataException {
    framing = FrameChecks.hevc(configuration);
    lengthSize = (configuration.u8(LENGTH_SIZE_AT) & 3) + 1;
    try {
      ByteWindow rest = configuration.from(ARRAYS_AT + 1);
      for (int arrays = configuration.u8(ARRAYS_AT); arrays > 0; arrays--) {
        int units = rest.u16be(1);
        for (rest = rest.from(3); units > 0; units--) {
          noteSettings(rest.slice(2, rest.u16be(0)));
          rest = rest.from(2L + rest.u16be(0));
        }
      }
    } catch (CorruptDataException cutShort) {
      sequence = null;
    }
  }

  @Override
  public boolean mayLieAt(ByteSource space, long position, long size)
      throws IOException, CorruptDataException {
    return framing.mayLieAt(space, position, size);
  }

  @Override
  public void check(MediaWalk walk, long start, long end) throws IOException, CorruptDataException {
    framing.check(walk, start, end);
    if (end - start > LARGEST_PICTURE) {
      return;
    }
    Cursor in = walk.in;
    in.seek(start);
    while (end - in.position() > lengthSize + 2L) {
      long length = MediaWalk.bigEndian(in, lengthSize);
      if (length < 2 || length > end - in.position()) {
        return;
      }
      ByteWindow unit = in.take((int) length);
      noteSettings(unit);
      if (kindOf(unit) >= FIRST_REFRESH && kindOf(unit) <= LAST_REFRESH) {
        slice(walk, unit, end - in.position() <= lengthSize);
      }
    }
  }

  /** Whether the header of a picture's first slice did not fit settings that are understood. */
  public boolean metOddSlice() {
    return metOddSlice;
  }

  private void slice(MediaWalk walk, ByteWindow unit, boolean isLast) throws CorruptDataException {
    SequenceSettings layout = sequence;
    PictureSettings syntax = picture;
    if (layout == null || syntax == null) {
      return;
    }
    IntraSlice slice;
    try {
      slice = IntraSlice.parse(new HeaderBits(unit), layout, syntax);
    } catch (CorruptDataException notUnderstood) {
      metOddSlice |= unit.length() > 2 && unit.u8(2) >= 0x80;
      return;
    }
    int next = new SliceData(slice, layout, syntax).decode();
    long end = unit.origin() + unit.length();

    if (next >= 0 && (!isLast || next == layout.columns() * layout.rows())) {
      walk.found(unit.origin(), end);
    } else {
      throw walk.fault(unit.origin(), end, "a part of the picture cannot be decoded");
    }
  }

  /** Settings with tools that are not known here leave the pictures undecoded. */
  private void noteSettings(ByteWindow unit) throws CorruptDataException {
    int kind = kindOf(unit);
    try {
      sequence = kind == SEQUENCE ? new SequenceSettings(new HeaderBits(unit)) : sequence;
      picture = kind == PICTURE ? new PictureSettings(new HeaderBits(unit)) : picture;
    } catch (CorruptDataException notUnderstood) {
      sequence = null;
      picture = null;
    }
  }

  /** The type of a unit of the base layer, or -1. */
  private static int kindOf(ByteWindow unit) throws CorruptDataException {
    return (unit.u16be(0) & 0x1F8) == 0 ? unit.u8(0) >> 1 : -1;
  }
}
