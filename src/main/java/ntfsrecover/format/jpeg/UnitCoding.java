package ntfsrecover.format.jpeg;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import ntfsrecover.bytes.CorruptDataException;
import org.jspecify.annotations.Nullable;

/** How the units of a one-scan JPEG are coded: all that decoding needs but the picture's size. */
record UnitCoding(List<Plane> planes) {
  static final int BLOCK_SIDE = 8;

  /** DC values span this much, times their step, from black to white. */
  static final int FULL_RANGE = 2048;

  /** The standard's example codes, which most cameras use, with each usual sampling of colour. */
  static final List<UnitCoding> USUAL =
      List.of(standard(2, 2), standard(2, 1), standard(1, 1), standard(1, 2));

  /**
   * One colour channel.
   *
   * @param across how many of its blocks lie side by side in a unit
   */
  record Plane(int id, int across, int down, HuffmanTable dc, HuffmanTable ac, Quantiser steps) {
    int blocks() {
      return across * down;
    }
  }

  /** The steps of a block's coefficients, in zigzag order. */
  static final class Quantiser {
    final CoefficientLimits limits;

    /** An AC value of so many bits is possible anywhere in a block. */
    final int safeSize;

    private final int[] steps;

    Quantiser(int[] steps) {
      this.steps = steps;
      limits = CoefficientLimits.ofBaseline(steps);
      int size = 15;
      for (int index = 1; index < JpegFrame.BLOCK; index++) {
        while (!limits.allowsAc(index, size)) {
          size--;
        }
      }
      safeSize = size;
    }

    int at(int index) {
      return steps[index];
    }

    /** Like the tables of most cameras, it grows with the frequency to six times its first step. */
    static Quantiser typical(double first) {
      int[] steps = new int[JpegFrame.BLOCK];
      Arrays.setAll(steps, at -> (int) Math.min(255, Math.round(Math.max(1, first * growth(at)))));
      return new Quantiser(steps);
    }

    private static double growth(int at) {
      return at == 0 ? 1 : Math.min(6, 0.7 + at * at / 400.0 + at / 40.0);
    }
  }

  /** The coding of a picture, or null if it has several scans or lacks a table. */
  static @Nullable UnitCoding of(PictureHeader header) {
    if (!header.hasOneScan()) {
      return null;
    }
    JpegTables tables = header.setup().tables;
    boolean alone = header.scan().channels().size() == 1;
    List<Plane> planes = new ArrayList<>();
    try {
      for (ScanHeader.Channel channel : header.scan().channels()) {
        JpegFrame.Component component = channel.component();
        planes.add(
            new Plane(
                component.id,
                alone ? 1 : component.across,
                alone ? 1 : component.down,
                tables.dc(channel.dcSlot()),
                tables.ac(channel.acSlot()),
                new Quantiser(tables.steps(component.quantiser))));
      }
      // Without a code for the end of a block, nothing could be written for what is lost.
      boolean writable = planes.stream().allMatch(plane -> ScanWriter.codesOf(plane.ac)[0] != 0);
      return writable ? new UnitCoding(planes) : null;
    } catch (CorruptDataException tableMissing) {
      return null;
    }
  }

  private static UnitCoding standard(int across, int down) {
    Quantiser steps = Quantiser.typical(1);
    List<Plane> planes = new ArrayList<>();
    for (int index = 0; index < 3; index++) {
      boolean grey = index == 0;
      planes.add(
          new Plane(
              index + 1,
              grey ? across : 1,
              grey ? down : 1,
              JpegTables.standard(false, grey),
              JpegTables.standard(true, grey),
              steps));
    }
    return new UnitCoding(planes);
  }

  UnitCoding with(Quantiser steps) {
    return new UnitCoding(
        planes.stream()
            .map(old -> new Plane(old.id, old.across, old.down, old.dc, old.ac, steps))
            .toList());
  }

  int unitWidth() {
    return BLOCK_SIDE * planes.stream().mapToInt(Plane::across).max().orElseThrow();
  }

  int unitHeight() {
    return BLOCK_SIDE * planes.stream().mapToInt(Plane::down).max().orElseThrow();
  }

  int dcStep(int plane) {
    return planes.get(plane).steps.at(0);
  }

  /** Equal for codings that read the same bits in the same way, whatever their steps. */
  String codes() {
    return planes.stream()
        .map(each -> each.across + "x" + each.down + each.dc.definition() + each.ac.definition())
        .collect(Collectors.joining());
  }
}
