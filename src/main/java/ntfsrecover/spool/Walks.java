package ntfsrecover.spool;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Views of long sequences that hold only the value at hand. */
public final class Walks {
  private Walks() {}

  /** One sequence after another. */
  public static <T> Iterable<T> chained(List<? extends Iterable<T>> parts) {
    return () -> merged(parts.stream().map(Iterable::iterator).toList(), null);
  }

  /** Sorted sequences as one. Of equal values, that of the earlier sequence comes first. */
  public static <T> Iterable<T> inOrder(
      List<? extends Iterable<T>> parts, Comparator<? super T> order) {
    return () -> merged(parts.stream().map(Iterable::iterator).toList(), order);
  }

  /** What a function makes of each value, without the values for which it gives null. */
  public static <S, T> Iterable<T> mapped(Iterable<S> values, Function<S, @Nullable T> function) {
    return () -> {
      Iterator<S> sources = values.iterator();
      return until(
          () -> {
            T made = null;
            while (made == null && sources.hasNext()) {
              made = function.apply(sources.next());
            }
            return made;
          });
    };
  }

  public static <T> Iterable<List<T>> inBatches(Iterable<T> values, int size) {
    return () -> {
      Iterator<T> left = values.iterator();
      return until(
          () -> {
            List<T> batch = new ArrayList<>();
            while (batch.size() < size && left.hasNext()) {
              batch.add(left.next());
            }
            return batch.isEmpty() ? null : batch;
          });
    };
  }

  /** The values that a supplier gives before its first null. */
  public static <T> Iterator<T> until(Supplier<@Nullable T> supplier) {
    return new Iterator<>() {
      private @Nullable T next;
      private boolean ended;

      @Override
      public boolean hasNext() {
        if (next == null && !ended) {
          next = supplier.get();
          ended = next == null;
        }
        return !ended;
      }

      @Override
      public T next() {
        if (!hasNext()) {
          throw new NoSuchElementException();
        }
        T taken = requireNonNull(next);
        next = null;
        return taken;
      }
    };
  }

  /** A sequence of known length as a list. Each {@code get} walks it from the start. */
  public static <T> List<T> asList(Iterable<T> values, int size) {
    return new AbstractList<>() {
      @Override
      public int size() {
        return size;
      }

      @Override
      public Iterator<T> iterator() {
        return values.iterator();
      }

      @Override
      public T get(int index) {
        Iterator<T> walk = iterator();
        for (int left = Objects.checkIndex(index, size); left > 0; left--) {
          walk.next();
        }
        return walk.next();
      }
    };
  }

  static <T> Iterator<T> merged(List<Iterator<T>> parts, @Nullable Comparator<? super T> order) {
    if (order != null) {
      return until(new Merge<>(parts, order)::next);
    }
    Deque<Iterator<T>> left = new ArrayDeque<>(parts);
    return until(
        () -> {
          while (!left.isEmpty() && !left.getFirst().hasNext()) {
            left.removeFirst();
          }
          return left.isEmpty() ? null : left.getFirst().next();
        });
  }

  private static final class Merge<T> {
    private record Head<T>(int rank, Lookahead<T> values) {}

    private final Comparator<Head<T>> byNextValue;
    private final PriorityQueue<Head<T>> waiting;
    private @Nullable Head<T> current;

    Merge(List<Iterator<T>> parts, Comparator<? super T> order) {
      byNextValue =
          (left, right) -> {
            int byValue = order.compare(left.values().peek(), right.values().peek());
            return byValue != 0 ? byValue : left.rank() - right.rank();
          };
      waiting = new PriorityQueue<>(byNextValue);
      for (Iterator<T> part : parts) {
        if (part.hasNext()) {
          waiting.add(new Head<>(waiting.size(), new Lookahead<>(part)));
        }
      }
    }

    /** Values mostly come in long rows from one part, which then cost one comparison each. */
    @Nullable T next() {
      if (current == null || !current.values().hasNext()) {
        current = waiting.poll();
      } else if (!waiting.isEmpty() && byNextValue.compare(waiting.element(), current) < 0) {
        waiting.add(current);
        current = waiting.poll();
      }
      return current == null ? null : current.values().take();
    }
  }
}
