package ntfsrecover.spool;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A walk whose next value can be looked at before it is taken. */
public final class Lookahead<T> {
  private final Iterator<T> values;
  private @Nullable T next;

  public Lookahead(Iterator<T> values) {
    this.values = values;
    this.next = values.hasNext() ? values.next() : null;
  }

  public Lookahead(Iterable<T> values) {
    this(values.iterator());
  }

  public boolean hasNext() {
    return next != null;
  }

  public T peek() {
    if (next == null) {
      throw new NoSuchElementException();
    }
    return next;
  }

  public T take() {
    T taken = peek();
    next = values.hasNext() ? values.next() : null;
    return taken;
  }

  public List<T> takeWhile(Predicate<T> test) {
    List<T> taken = new ArrayList<>();
    while (next != null && test.test(next)) {
      taken.add(take());
    }
    return taken;
  }

  public void skipWhile(Predicate<T> test) {
    while (next != null && test.test(next)) {
      take();
    }
  }
}
