package dia.core.pixels;

import dia.api.variation.Knots;

/** The functions along one axis of a frame, of which one more than the degree are not zero at any place. */
public sealed interface AxisBasis {
    int degree();

    int functions();

    /** The normalised positions at which the functions change from one polynomial to another. */
    double[] breaks();

    /** As {@link Knots#evaluate}. */
    int evaluate(double position, double[] values);

    /** The powers of the position. */
    record Powers(int degree) implements AxisBasis {
        @Override
        public int functions() {
            return degree + 1;
        }

        @Override
        public double[] breaks() {
            return new double[0];
        }

        @Override
        public int evaluate(double position, double[] values) {
            values[0] = 1;
            for (int m = 1; m <= degree; m++) {
                values[m] = values[m - 1] * position;
            }
            return 0;
        }
    }

    /** B-splines. */
    record Splines(Knots knots) implements AxisBasis {
        @Override
        public int degree() {
            return knots.degree();
        }

        @Override
        public int functions() {
            return knots.functions();
        }

        @Override
        public double[] breaks() {
            return knots.interior();
        }

        @Override
        public int evaluate(double position, double[] values) {
            return knots.evaluate(position, values);
        }
    }
}
