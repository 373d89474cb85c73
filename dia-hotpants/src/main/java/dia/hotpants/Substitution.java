package dia.hotpants;

import dia.core.model.Term;
import java.util.List;

/** The change of a polynomial's variables from (p, q) to (u, v), where p = scaleX u + shiftX and q = scaleY v + shiftY. */
record Substitution(double scaleX, double shiftX, double scaleY, double shiftY) {
    /** Takes a polynomial in HOTPANTS's coordinates, from −1 to 1 across a span, to dia's η and ξ on a box. */
    static Substitution from(Box span, Box box) {
        return new Substitution(
                2.0 * box.width() / span.width(),
                (2.0 * (box.x0() - span.x0()) + box.width() - 1) / span.width() - 1,
                2.0 * box.height() / span.height(),
                (2.0 * (box.y0() - span.y0()) + box.height() - 1) / span.height() - 1);
    }

    Substitution inverse() {
        return new Substitution(1 / scaleX, -shiftX / scaleX, 1 / scaleY, -shiftY / scaleY);
    }

    /** The same polynomial in the new variables. Coefficients are in the order of {@link Term#upTo}. */
    double[] apply(double[] coefficients) {
        List<Term> terms = Term.upTo(Term.degreeOf(coefficients.length));
        double[] changed = new double[coefficients.length];
        for (Term from : terms) {
            for (Term to : terms) {
                changed[to.index()] += coefficients[from.index()]
                        * binomial(from.m(), to.m(), scaleX, shiftX)
                        * binomial(from.n(), to.n(), scaleY, shiftY);
            }
        }
        return changed;
    }

    /** The coefficient of u^k in (scale u + shift)^n. */
    private static double binomial(int n, int k, double scale, double shift) {
        if (k > n) {
            return 0;
        }
        double value = Math.pow(shift, n - k);
        for (int i = 1; i <= k; i++) {
            value *= scale * (n - k + i) / i;
        }
        return value;
    }
}
