package dia.api.solver;

import java.util.Objects;

/** An immutable symmetric matrix, safe to share between threads. */
public final class SymmetricMatrix {
    /** Gives the element of a row and column. */
    @FunctionalInterface
    public interface Elements {
        double at(int row, int column);
    }

    private final double[][] lower;

    private SymmetricMatrix(double[][] lower) {
        this.lower = lower;
    }

    /** Asks for the elements on and below the diagonal only. */
    public static SymmetricMatrix of(int size, Elements elements) {
        double[][] lower = new double[size][];
        for (int row = 0; row < size; row++) {
            lower[row] = new double[row + 1];
            for (int column = 0; column <= row; column++) {
                lower[row][column] = elements.at(row, column);
            }
        }
        return new SymmetricMatrix(lower);
    }

    /** Uses the arrays without copying them: row i holds columns 0 to i, and must not be changed afterwards. */
    public static SymmetricMatrix wrapLower(double[][] rows) {
        for (int row = 0; row < rows.length; row++) {
            if (rows[row].length != row + 1) {
                throw new IllegalArgumentException(
                        "row " + row + " needs " + (row + 1) + " elements, not " + rows[row].length);
            }
        }
        return new SymmetricMatrix(rows.clone());
    }

    /** The number of rows, and of columns. */
    public int size() {
        return lower.length;
    }

    public double get(int row, int column) {
        return row >= column ? lower[row][column] : lower[column][row];
    }

    /** Copies columns 0 to {@code row} of a row into an array at {@code offset}. */
    public void readLowerRow(int row, double[] into, int offset) {
        System.arraycopy(lower[Objects.checkIndex(row, lower.length)], 0, into, offset, row + 1);
    }
}
