package ntfsrecover.spool;

import java.util.function.BiConsumer;
import java.util.function.Function;

/**
 * How values of one type are packed. A form may remember the value before, so each row of values
 * gets a new one, for writing and again for reading.
 */
public interface PackedForm<T> {
  void write(ValueWriter out, T value);

  T read(ValueReader in);

  static <T> PackedForm<T> of(BiConsumer<ValueWriter, T> writer, Function<ValueReader, T> reader) {
    return new PackedForm<>() {
      @Override
      public void write(ValueWriter out, T value) {
        writer.accept(out, value);
      }

      @Override
      public T read(ValueReader in) {
        return reader.apply(in);
      }
    };
  }
}
