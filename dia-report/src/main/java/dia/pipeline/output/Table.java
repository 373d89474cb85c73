package dia.pipeline.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * Typed columns, and rows that are made as they are read, so that a long table is never held whole. They can be read any number of
 * times while the job that made them runs.
 */
public final class Table {
    /** One row, whose cells are asked for by the place of their column. */
    public interface Row {
        /** Of a text column; empty if it is missing. */
        String text(int column);

        /** Of any other column; NaN if it is missing. */
        double number(int column);
    }

    /** Takes one row after another. */
    @FunctionalInterface
    public interface RowConsumer {
        void accept(Row row) throws IOException;
    }

    private final String name;
    private final List<Column> columns;
    private final Consumer<Consumer<Row>> rows;

    private Table(String name, List<Column> columns, Consumer<Consumer<Row>> rows) {
        this.name = name;
        this.columns = List.copyOf(columns);
        this.rows = rows;
    }

    /** @param items hands over the item behind each row, in order, each time that it is called */
    public static <T> Builder<T> of(String name, Consumer<Consumer<T>> items) {
        return new Builder<>(name, items);
    }

    /** What it is: "frames", "candidates", "summary", "zeropoints", "comparison" or "lightcurves". Later releases may add more. */
    public String name() {
        return name;
    }

    public List<Column> columns() {
        return columns;
    }

    public void forEachRow(RowConsumer consumer) throws IOException {
        try {
            rows.accept(row -> {
                try {
                    consumer.accept(row);
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    /**
     * Adds columns, each with the way from an item to its cell. For one thread.
     *
     * @param <T> the item behind a row
     */
    public static final class Builder<T> {
        private final String name;
        private final Consumer<Consumer<T>> items;
        private final List<Column> columns = new ArrayList<>();
        private final List<Cell<T>> cells = new ArrayList<>();

        private record Cell<T>(Function<T, String> text, ToDoubleFunction<T> number) {}

        private record Cells<T>(List<Cell<T>> cells, T item) implements Row {
            @Override
            public String text(int column) {
                return cells.get(column).text().apply(item);
            }

            @Override
            public double number(int column) {
                return cells.get(column).number().applyAsDouble(item);
            }
        }

        private Builder(String name, Consumer<Consumer<T>> items) {
            this.name = name;
            this.items = items;
        }

        public Builder<T> text(String column, Function<T, String> cell) {
            return add(
                    new Column(column, Column.Kind.TEXT, "", OptionalInt.empty()),
                    new Cell<>(cell, item -> Double.NaN));
        }

        public Builder<T> whole(String column, ToDoubleFunction<T> cell) {
            return add(new Column(column, Column.Kind.WHOLE, "", OptionalInt.of(0)), new Cell<>(item -> "", cell));
        }

        /** A number whose significant digits count, as a flux's do. */
        public Builder<T> number(String column, ToDoubleFunction<T> cell) {
            return add(new Column(column, Column.Kind.NUMBER, "", OptionalInt.empty()), new Cell<>(item -> "", cell));
        }

        /** A number whose decimals count, as a time's or a position's do. */
        public Builder<T> fixed(String column, String unit, int decimals, ToDoubleFunction<T> cell) {
            return add(
                    new Column(column, Column.Kind.NUMBER, unit, OptionalInt.of(decimals)),
                    new Cell<>(item -> "", cell));
        }

        private Builder<T> add(Column column, Cell<T> cell) {
            columns.add(column);
            cells.add(cell);
            return this;
        }

        public Table build() {
            List<Cell<T>> all = List.copyOf(cells);
            return new Table(name, columns, consumer -> items.accept(item -> consumer.accept(new Cells<>(all, item))));
        }
    }
}
