package dia.core.equations;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Supplier;

/** Lends large workspaces to threads, making one only when none is free. */
final class Pool<T> {
    private final Deque<T> free = new ArrayDeque<>();
    private final Supplier<T> maker;

    Pool(Supplier<T> maker) {
        this.maker = maker;
    }

    T take() {
        T item;
        synchronized (free) {
            item = free.poll();
        }
        return item == null ? maker.get() : item;
    }

    void giveBack(T item) {
        synchronized (free) {
            free.push(item);
        }
    }
}
