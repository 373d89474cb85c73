package dia.pipeline.design;

import dia.api.Grid;
import dia.api.solver.SingularMatrixException;
import dia.api.solver.Solver;
import dia.api.variation.Quantity;
import dia.api.variation.SpatialVariation;
import dia.core.equations.CrossValidation;
import dia.core.equations.Neighbours;
import dia.core.equations.Patch;
import dia.core.equations.Patch.Prediction;
import dia.core.equations.SplineValidation;
import dia.core.run.Execution;
import dia.core.selection.Stars.Centre;
import dia.core.variation.EvenSplines;
import dia.pipeline.design.ModelSearch.Model;
import dia.pipeline.design.ModelSearch.Outcome;
import dia.pipeline.plan.DesignRequest;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Lets splines challenge the polynomials that a search found. They need many more stars, so those are measured only if the first
 * stars' residuals resemble their {@link Neighbours}'. Not thread-safe.
 */
final class SplineSearch {
    /** Splines must cut χ² on the stars by this share, which a ripple of about 2% in their light gives. */
    private static final double WORTH_WHILE = 0.005;

    /** Three cells to a side have 36 coefficients, which fewer stars do not tell. */
    private static final int FEWEST_STARS = 50;

    /** A star's sums grow as the square of the functions; so many of them take 160 MB. */
    private static final double MOST_SUMS = 1e7;

    /** A cubic's coefficient is mostly told by the four cells around its knot. */
    private static final int CELLS_A_REGION = 4;

    /** So many of the smallest Gaussian basis follow the stars' position, width, elongation and wings. The rest are fine detail. */
    private static final int LEADING = 10;

    private static final int ALL = Integer.MAX_VALUE;

    /** @param functions how many of the tier's are splines, since the others would add only noise */
    private record Form(int tier, int functions, Grain scale, Grain shape) {
        Form with(Grain otherScale, Grain otherShape) {
            return new Form(tier, functions, otherScale, otherShape);
        }
    }

    private final TrialPair pair;
    private final Search polynomial;
    private final DesignRequest given;
    private final Execution execution;
    private final Grid grid;
    private final List<Patch> patches;

    /** How many of the patches, from the first, are fitted; the others are only judged. */
    private final int stars;

    private SplineSearch(TrialPair pair, Search polynomial, DesignRequest given, Execution execution) {
        this.pair = pair;
        this.polynomial = polynomial;
        this.given = given;
        this.execution = execution;
        grid = pair.frames().grid();
        int wanted =
                (int) Math.min(pair.stars().constant().size(), MOST_SUMS / Math.pow(polynomial.source.functions(), 2));
        StarSample sample = StarSample.choose(
                pair.stars(),
                polynomial.source.usable(),
                polynomial.disc,
                Math.max(wanted, polynomial.searched.length));
        patches = pair.measure(polynomial.source, sample.all(), polynomial.disc, execution);
        Set<Centre> chosen = new HashSet<>(sample.stars());
        stars = (int) patches.stream()
                .filter(patch -> chosen.contains(patch.centre()))
                .count();
    }

    /** The search with splines if they win or were asked for, and otherwise the same. */
    static Search challenge(TrialPair pair, Search polynomial, DesignRequest given, Execution execution) {
        List<Prediction> stars = polynomial.outcome.predictions();
        boolean asked = given.requiresSplines()
                || given.variation()
                        .filter(own -> hasKernelSplines(own, pair.frames().grid()))
                        .isPresent();
        boolean open = (given.allowsSplines(Quantity.SCALE) || given.allowsSplines(Quantity.SHAPE))
                && stars.size() >= FEWEST_STARS;
        return !stars.isEmpty() && (asked || (open && looksWavy(polynomial, given.solver())))
                ? new SplineSearch(pair, polynomial, given, execution)
                        .run(asked)
                        .orElse(polynomial)
                : polynomial;
    }

    private static boolean hasKernelSplines(SpatialVariation variation, Grid grid) {
        return variation.splines(Quantity.SCALE, grid).isPresent()
                || variation.splines(Quantity.SHAPE, grid).isPresent();
    }

    private static boolean looksWavy(Search polynomial, Solver solver) {
        List<Prediction> stars = polynomial.outcome.predictions();
        try {
            return HeldOutScore.gains(
                    Neighbours.mended(stars, polynomial.searched, solver), stars, polynomial.searched, 0);
        } catch (SingularMatrixException undetermined) {
            return false;
        }
    }

    private Optional<Search> run(boolean asked) {
        Model model = polynomial.outcome.model();
        Form plain = new Form(model.tier(), ALL, Grain.polynomial(model.scale()), Grain.polynomial(model.shape()));
        GrainSearch rough = new GrainSearch(polynomial.source.usable(), new double[stars]);
        Form first = new Form(
                model.tier(),
                model.tier() == 0 && given.basis().isEmpty() && given.allowsSplines(Quantity.SHAPE) ? LEADING : ALL,
                given.allowsSplines(Quantity.SCALE) ? rough.first(model.scale()) : plain.scale,
                given.allowsSplines(Quantity.SHAPE) ? rough.first(model.shape()) : plain.shape);
        Optional<List<Search.Weighted>> judged = settled(first);
        if (judged.isEmpty()) {
            return Optional.empty();
        }
        double[] weights = weights(judged.get());
        Contest contest = new Contest(Arrays.copyOf(weights, stars));
        Form won = contest.best(first, asked);
        if (!asked && !(hasKernelSplines(variation(won), grid) && contest.gains(won, plain, WORTH_WHILE))) {
            return Optional.empty();
        }
        Form best = undersmoothed(won);
        Model chosen = new Model(best.tier, best.scale.degree(), best.shape.degree(), 0);
        return contest.heldOut(won)
                .flatMap(predictions -> judge(best, weights, false)
                        .map(sources ->
                                new Search(polynomial, variation(best), new Outcome(chosen, predictions), sources)));
    }

    /**
     * The scale and the stars' width stand in for each other, so the smoothing that predicts best damps the waves of each by a tenth,
     * unseen but for the fluxes. Half of the length leaves a sixteenth of that bias.
     */
    private static Form undersmoothed(Form form) {
        return form.scale.isSpline() && form.shape.isSpline()
                ? form.with(form.scale.smoothedBy(0.5), form.shape.smoothedBy(0.5))
                : form;
    }

    private SpatialVariation variation(Form form) {
        EvenSplines splines =
                form.shape.addTo(form.scale.addTo(EvenSplines.none(), Quantity.SCALE, grid), Quantity.SHAPE, grid);
        return given.variation()
                .orElse(
                        form.functions == ALL || !form.shape.isSpline()
                                ? splines
                                : splines.withFunctions(form.functions));
    }

    private CrossValidation.Trial trial(Form form) {
        return new CrossValidation.Trial(polynomial.sizes.get(form.tier), form.scale.degree(), form.shape.degree(), 0);
    }

    private static double[] weights(List<Search.Weighted> sources) {
        return sources.stream().mapToDouble(Search.Weighted::weight).toArray();
    }

    /** As {@link Reweighting#settled}: until the sources are judged, none counts for more than the median one. */
    private Optional<List<Search.Weighted>> settled(Form form) {
        double[] usual = polynomial.outcome.predictions().get(0).coefficients();
        List<Prediction> rough =
                patches.stream().map(patch -> patch.predict(usual)).toList();
        double[] votes = rough.stream()
                .mapToDouble(new Influence(rough.subList(0, stars))::firstVote)
                .toArray();
        return judge(form, votes, true).flatMap(voted -> judge(form, weights(voted), false));
    }

    /** Fits all the stars, and weighs each source by its {@link Influence}. */
    private Optional<List<Search.Weighted>> judge(Form form, double[] last, boolean byVote) {
        double[] fitted = Arrays.copyOf(Arrays.copyOf(last, stars), patches.size());
        SpatialVariation variation = variation(form);
        int cells = Stream.of(Quantity.SCALE, Quantity.SHAPE)
                .flatMap(quantity -> variation.splines(quantity, grid).stream())
                .mapToInt(space ->
                        (space.across().interior().length + 1) * (space.up().interior().length + 1))
                .max()
                .orElse(1);
        return new SplineValidation(polynomial.source, patches, fitted)
                .inSample(trial(form), variation, execution)
                .map(all -> {
                    Influence influence = new Influence(all.subList(0, stars), Math.max(1, cells / CELLS_A_REGION));
                    return all.stream()
                            .map(one -> new Search.Weighted(one, byVote ? influence.vote(one) : weight(one, influence)))
                            .toList();
                });
    }

    private double weight(Prediction source, Influence influence) {
        double leverage = influence.leads(source)
                ? influence.leverage(source, pair.stars().isHost(source.patch().centre()))
                : 1;
        return Reweighting.rounded(influence.agreement(source) * leverage);
    }

    /** The forms that have been tried with one set of weights. */
    private final class Contest {
        private final SplineValidation validation;
        private final GrainSearch grains;
        private final Map<Form, Optional<List<Prediction>>> tried = new HashMap<>();

        Contest(double[] weights) {
            validation = new SplineValidation(polynomial.source, patches.subList(0, stars), weights);
            grains = new GrainSearch(polynomial.source.usable(), weights);
        }

        Optional<List<Prediction>> heldOut(Form form) {
            return tried.computeIfAbsent(form, untried -> validation.heldOut(trial(form), variation(form), execution));
        }

        boolean gains(Form form, Form than, double worthWhile) {
            return grains.gains(heldOut(form), heldOut(than), worthWhile);
        }

        /** The shape leaves the most, and so comes first. */
        Form best(Form first, boolean asked) {
            Form rich = richest(first.with(first.scale, grains.smoothed(first.shape, shapes(first))));
            Form smooth =
                    rich.with(grains.smoothed(rich.scale, scales(rich)), grains.smoothed(rich.shape, shapes(rich)));
            Form scaled =
                    smooth.with(asked ? smooth.scale : grains.orPolynomial(smooth.scale, scales(smooth)), smooth.shape);
            if (scaled.scale.isSpline() && scaled.shape.isSpline()) {
                // A scale that is freer than the shape would take up the changes of the stars' width.
                Grain scale = grains.refined(scaled.scale, scales(scaled));
                Form even =
                        scaled.with(scale, new Grain(scale.cells(), scaled.shape.smoothing(), scaled.shape.degree()));
                return even.with(scale, grains.refined(even.shape, shapes(even)));
            }
            Grain shape = asked ? scaled.shape : grains.orPolynomial(scaled.shape, shapes(scaled));
            return scaled.with(grains.knotted(scaled.scale, scales(scaled)), grains.knotted(shape, shapes(scaled)));
        }

        private Function<Grain, Optional<List<Prediction>>> shapes(Form form) {
            return grain -> heldOut(form.with(form.scale, grain));
        }

        private Function<Grain, Optional<List<Prediction>>> scales(Form form) {
            return grain -> heldOut(form.with(grain, form.shape));
        }

        /** Gives splines to all the functions, and then takes larger bases, for as long as that gains. */
        private Form richest(Form from) {

            int tier = from.functions == ALL ? from.tier + 1 : from.tier;
            Form next = new Form(tier, ALL, from.scale, from.shape);
            return tier < polynomial.sizes.size() && gains(next, from, ModelSearch.WORTH_WHILE) ? richest(next) : from;
        }
    }
}
