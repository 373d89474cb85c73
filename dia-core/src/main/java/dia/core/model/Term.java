package dia.core.model;

import java.util.ArrayList;
import java.util.List;

/**
 * The term η<sup>m</sup> ξ<sup>n</sup> of a polynomial across the frame.
 *
 * @param m the power of η, which runs along a row
 * @param n the power of ξ, which runs along a column
 */
public record Term(int m, int n) {
    /** The constant term. */
    public static final Term CONSTANT = new Term(0, 0);

    public Term {
        if (m < 0 || n < 0) {
            throw new IllegalArgumentException("powers cannot be negative: " + m + " and " + n);
        }
    }

    /** The terms of a polynomial, by rising degree: (0,0), (1,0), (0,1), (2,0), (1,1) and so on. */
    public static List<Term> upTo(int degree) {
        List<Term> terms = new ArrayList<>();
        for (int total = 0; total <= degree; total++) {
            for (int n = 0; n <= total; n++) {
                terms.add(new Term(total - n, n));
            }
        }
        return List.copyOf(terms);
    }

    /** How many terms a polynomial of this degree has. */
    public static int count(int degree) {
        return (degree + 1) * (degree + 2) / 2;
    }

    /**
     * The degree of the polynomial that has this many terms.
     *
     * @throws IllegalArgumentException if there is none
     */
    public static int degreeOf(int terms) {
        int degree = 0;
        while (count(degree) < terms) {
            degree++;
        }
        if (count(degree) != terms) {
            throw new IllegalArgumentException("no polynomial has " + terms + " terms");
        }
        return degree;
    }

    public int degree() {
        return m + n;
    }

    /** This term's place in {@link #upTo}. */
    public int index() {
        return count(m + n - 1) + n;
    }

    public Term times(Term other) {
        return new Term(m + other.m, n + other.n);
    }

    public double at(double eta, double xi) {
        double value = 1;
        for (int i = 0; i < m; i++) {
            value *= eta;
        }
        for (int i = 0; i < n; i++) {
            value *= xi;
        }
        return value;
    }
}
