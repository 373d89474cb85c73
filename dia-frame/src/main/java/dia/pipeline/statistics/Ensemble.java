package dia.pipeline.statistics;

import dia.api.Grid;
import dia.core.model.Term;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * Stars that are compared with each other, as in differential photometry. What they have in common is a polynomial
 * across the frame, and a star that the others do not predict is a variable, however much it outweighs them. The
 * others' prediction comes from the star's leverage, with no new fit (as in Allen 1974). Immutable.
 */
public final class Ensemble {
    /** @param change a share of its flux, with its standard error */
    public record Member(double x, double y, double change, double error) {}

    /** The change that constant stars have at a position, with its standard error. */
    public record Level(double change, double error) {}

    private static final double SIGMAS = 3;
    private static final int STARS_A_TERM = 3;
    private static final int LEAST_FOR_FLOOR = 5;
    private static final int ROUNDS = 3;
    private static final int ONE_IN = 3;

    /** No coefficient but the constant is expected to be larger, which holds the polynomial where there are no stars. */
    private static final double GREATEST_SLOPE = 0.3;

    private final Grid grid;
    private final List<Term> terms;
    private final List<Member> all;
    private final List<Member> constant;
    private final double floor;
    /** No star weighs more than one with this error, so that a change too small to notice hardly reaches the others. */
    private final double leastError;

    private final Optional<LeastSquares.Fit> fit;

    private Ensemble(Grid grid, List<Term> terms, List<Member> all, List<Member> constant, double floor) {
        this.grid = grid;
        this.terms = terms;
        this.all = all;
        this.constant = constant;
        this.floor = floor;
        leastError = all.stream()
                .mapToDouble(Member::error)
                .sorted()
                .skip(Math.min(all.size() / ONE_IN, STARS_A_TERM * terms.size()))
                .findFirst()
                .orElse(0);
        LeastSquares equations = new LeastSquares(terms.size());
        for (int k = 1; k < terms.size(); k++) {
            equations.damp(k, 1 / (GREATEST_SLOPE * GREATEST_SLOPE));
        }
        constant.forEach(star -> equations.add(terms(star.x(), star.y()), star.change(), weight(star)));
        fit = equations.solve();
    }

    /** @param degree of the polynomial, which is lowered if the stars are few */
    public static Ensemble of(List<Member> stars, Grid grid, int degree) {
        int fitting = degree;
        while (fitting > 0 && stars.size() < STARS_A_TERM * Term.count(fitting)) {
            fitting--;
        }
        List<Member> all = List.copyOf(stars);
        // A floor of the typical error keeps any one star from setting the first level.
        double typical = Robust.median(all.stream().mapToDouble(Member::error).toArray());
        Ensemble ensemble = new Ensemble(grid, Term.upTo(fitting), all, all, typical);
        for (int round = 0; round < ROUNDS; round++) {
            ensemble = ensemble.with(all, ensemble.scatter(round == 0)).clipped();
        }
        return ensemble;
    }

    private Ensemble with(List<Member> kept, double otherFloor) {
        return new Ensemble(grid, terms, all, kept, otherFloor);
    }

    private double[] terms(double x, double y) {
        double[] values = new double[terms.size()];
        for (int k = 0; k < values.length; k++) {
            values[k] = terms.get(k).at(grid.eta(x), grid.xi(y));
        }
        return values;
    }

    private double weight(Member star) {
        double error = Math.max(leastError, star.error());
        return 1 / (error * error + floor * floor);
    }

    /** The level at a star that is in the fit, had it been left out. */
    private Level withoutItself(Member star) {
        Level level = at(star.x(), star.y()).orElseThrow();
        double free = Math.max(Math.ulp(1.0), 1 - level.error() * level.error() * weight(star));
        return new Level(star.change() - (star.change() - level.change()) / free, level.error() / Math.sqrt(free));
    }

    private double sigmas(Member star) {
        return sigmas(star, withoutItself(star));
    }

    private double sigmas(Member star, Level others) {
        return Math.abs(star.change() - others.change())
                / Math.sqrt(star.error() * star.error() + floor * floor + others.error() * others.error());
    }

    /** Of two stars, neither can be told to be the variable. */
    private Ensemble clipped() {
        Ensemble ensemble = this;
        while (ONE_IN * (all.size() - ensemble.constant.size() + 1) <= all.size()) {
            Member worst = ensemble.constant.stream()
                    .max(Comparator.comparingDouble(ensemble::sigmas))
                    .orElseThrow();
            if (!(ensemble.sigmas(worst) > SIGMAS)) {
                break;
            }
            List<Member> kept = new ArrayList<>(ensemble.constant);
            kept.remove(worst);
            ensemble = with(kept, floor);
        }
        return ensemble;
    }

    /**
     * The least share of their flux that, added to their errors, explains how the stars differ from the others' level.
     *
     * @param rough whether the floor is only a first guess, so that the level's error means nothing
     */
    private double scatter(boolean rough) {
        if (all.size() < LEAST_FOR_FLOOR) {
            return 0;
        }
        // A star lies within its error, times this, if the floor is at least that star's own; half of them should.
        double within = (1 + Robust.MAD_ERROR / Math.sqrt(all.size())) / Robust.SIGMA_PER_MAD;
        double[] squares = all.stream()
                .mapToDouble(star -> {
                    Level level = !rough && constant.contains(star)
                            ? withoutItself(star)
                            : at(star.x(), star.y()).orElseThrow();
                    double known = Math.hypot(star.error(), rough ? 0 : level.error());
                    return Math.pow((star.change() - level.change()) / within, 2) - known * known;
                })
                .toArray();
        return Math.sqrt(Math.max(0, Robust.median(squares)));
    }

    /** Empty without stars. */
    public Optional<Level> at(double x, double y) {
        double[] values = terms(x, y);
        return fit.map(known -> new Level(known.at(values), Math.sqrt(known.varianceAt(values))));
    }

    /** The level that the others give at one of the {@link #members}. */
    public Level apartFrom(Member star) {
        return constant.contains(star)
                ? withoutItself(star)
                : at(star.x(), star.y()).orElseThrow();
    }

    /** The same, without the stars within a distance of a position; empty if there are none so near. */
    public Optional<Ensemble> apartFrom(double x, double y, double distance) {
        return all.stream().anyMatch(star -> isNear(star, x, y, distance))
                ? Optional.of(with(
                        constant.stream()
                                .filter(star -> !isNear(star, x, y, distance))
                                .toList(),
                        floor))
                : Optional.empty();
    }

    private static boolean isNear(Member star, double x, double y, double distance) {
        return Math.abs(star.x() - x) < distance && Math.hypot(star.x() - x, star.y() - y) < distance;
    }

    /** The share of their flux by which constant stars differ beyond their errors. */
    public double floor() {
        return floor;
    }

    /** By how much the polynomial lowers the constant stars' χ², beside one of the next lower degree. */
    public double gainOverLowerDegree() {
        return degree() == 0
                ? 0
                : new Ensemble(grid, Term.upTo(degree() - 1), all, constant, floor).chiSquared(this) - chiSquared(this);
    }

    private double chiSquared(Ensemble weighing) {
        return constant.stream()
                .mapToDouble(star -> weighing.weight(star)
                        * Math.pow(
                                star.change()
                                        - at(star.x(), star.y()).orElseThrow().change(),
                                2))
                .sum();
    }

    public int degree() {
        return Term.degreeOf(terms.size());
    }

    public List<Member> members() {
        return all;
    }

    /** The stars that were left out of the level, and are more than so many standard errors from it. */
    public List<Member> variables(double least) {
        return all.stream()
                .filter(star -> !constant.contains(star))
                .filter(star -> sigmas(star, at(star.x(), star.y()).orElseThrow()) > least)
                .toList();
    }
}
