package dia.solver.ojalgo;

/** Arithmetic on the first {@code count} elements of two arrays. */
final class Vectors {
    private Vectors() {}

    /** Four sums at once, since each addition must wait for the one before it. */
    static double dot(double[] a, double[] b, int count) {
        double first = 0;
        double second = 0;
        double third = 0;
        double fourth = 0;
        int i = 0;
        for (; i < count - 3; i += 4) {
            first += a[i] * b[i];
            second += a[i + 1] * b[i + 1];
            third += a[i + 2] * b[i + 2];
            fourth += a[i + 3] * b[i + 3];
        }
        for (; i < count; i++) {
            first += a[i] * b[i];
        }
        return (first + second) + (third + fourth);
    }

    static void add(double[] into, double factor, double[] from, int count) {
        for (int i = 0; i < count; i++) {
            into[i] += factor * from[i];
        }
    }

    static void requireLength(double[] b, int size) {
        if (b.length != size) {
            throw new IllegalArgumentException("the matrix has " + size + " rows, not " + b.length);
        }
    }
}
