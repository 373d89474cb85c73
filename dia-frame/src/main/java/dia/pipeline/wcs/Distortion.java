package dia.pipeline.wcs;

import java.util.List;

/** A polynomial map of the plane, as SIP applies before the linear transformation and TPV after it. */
final class Distortion {
    static final Distortion NONE = new Distortion(List.of(new Term(1, 1, 0, 0)), List.of(new Term(1, 0, 1, 0)));

    /** The coefficient times powers of the two coordinates and of the radius. */
    record Term(double coefficient, int first, int second, int radial) {}

    private final List<Term> first;
    private final List<Term> second;

    Distortion(List<Term> first, List<Term> second) {
        this.first = List.copyOf(first);
        this.second = List.copyOf(second);
    }

    double[] apply(double u, double v) {
        return new double[] {sum(first, u, v), sum(second, u, v)};
    }

    private static double sum(List<Term> terms, double u, double v) {
        double radius = Math.sqrt(u * u + v * v);
        double sum = 0;
        for (Term term : terms) {
            sum += term.coefficient() * power(u, term.first()) * power(v, term.second()) * power(radius, term.radial());
        }
        return sum;
    }

    private static double power(double base, int exponent) {
        double product = 1;
        for (int i = 0; i < exponent; i++) {
            product *= base;
        }
        return product;
    }
}
