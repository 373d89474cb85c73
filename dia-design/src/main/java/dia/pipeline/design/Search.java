package dia.pipeline.design;

import dia.api.variation.SpatialVariation;
import dia.core.equations.CrossValidation;
import dia.core.equations.Patch;
import dia.core.equations.Patch.Prediction;
import dia.core.equations.Patches;
import dia.core.run.Execution;
import dia.core.selection.Stars.Centre;
import dia.pipeline.design.ModelSearch.Freedom;
import dia.pipeline.design.ModelSearch.Model;
import dia.pipeline.design.ModelSearch.Outcome;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.SourceWeights;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** One family's best model on a pair's stars, with the weight of each source and what the model leaves. Immutable. */
final class Search {
    /** The richest basis costs as much as the others together, and is tried only if the one before it wins. */
    private static final int USUAL_TIERS = 2;

    /** A gradient of the scale is told from so many stars, with some to spare for outvoting. */
    private static final int ENOUGH_TO_VARY = 20;

    final Patches source;
    final int disc;
    final List<Integer> sizes;
    final Outcome outcome;

    /** The stars that have a weight, the weightiest first. */
    final List<Weighted> stars;

    /** Every source that was judged. */
    final List<Weighted> sources;

    /** The splines that take the place of the model's polynomials, if any do. */
    final Optional<SpatialVariation> splines;

    /** The weights with which the {@link #outcome} was found. */
    final double[] searched;

    /** A source, as the model that was fitted to all predicts it. */
    record Weighted(Prediction prediction, double weight) {
        Centre centre() {
            return prediction.patch().centre();
        }

        double signal() {
            return weight * prediction.power();
        }
    }

    /**
     * @param frames patches of any basis that is no larger
     * @param tiers gives the family's first so many bases
     */
    static Search of(
            TrialPair pair, Patches frames, IntFunction<NestedBases> tiers, DesignRequest given, Execution execution) {
        NestedBases usual = tiers.apply(USUAL_TIERS);
        Search search = new Search(pair, frames, usual, given, Optional.empty(), execution);
        if (search.outcome.model().tier() < USUAL_TIERS - 1) {
            return search;
        }
        NestedBases all = tiers.apply(Integer.MAX_VALUE);
        return all.sizes().equals(usual.sizes())
                ? search
                : new Search(pair, search.source, all, given, Optional.of(search), execution);
    }

    private Search(
            TrialPair pair,
            Patches frames,
            NestedBases bases,
            DesignRequest given,
            Optional<Search> before,
            Execution execution) {
        source = frames.withBasis(bases.basis(), execution);
        sizes = bases.sizes();
        disc = pair.widths().discRadius(Math.max(source.radius(), pair.radius()));
        StarSample sample = StarSample.choose(pair.stars(), source.usable(), disc);
        List<Patch> patches = pair.measure(source, sample.all(), disc, execution);
        int count = (int) patches.stream()
                .filter(patch -> sample.stars().contains(patch.centre()))
                .count();
        Freedom freedom = freedom(pair, given, count);
        Reweighting judge = new Reweighting(source, patches, count, pair.stars()::isHost, given.solver(), execution);
        // A shape that varied would bend to the brightest outliers.
        int degree = count >= ENOUGH_TO_VARY ? 1 : 0;
        double[] weights = before.map(earlier ->
                        earlier.sources.stream().mapToDouble(Weighted::weight).toArray())
                .orElseGet(() -> judge.settled(new CrossValidation.Trial(sizes.get(0), degree, 0, 0)));
        ModelSearch models = new ModelSearch(
                source,
                patches.subList(0, count),
                Arrays.copyOf(weights, count),
                sizes,
                given.solver(),
                before.map(earlier -> freedom.from(earlier.outcome.model())).orElse(freedom),
                execution);
        outcome = models.run();
        splines = Optional.empty();
        searched = Arrays.copyOf(weights, count);
        List<Prediction> fitted = judge.predict(models.trial(outcome.model()), weights);
        double[] last = judge.weights(models.trial(outcome.model()), weights);
        sources = IntStream.range(0, last.length)
                .mapToObj(i -> new Weighted(fitted.get(i), last[i]))
                .toList();
        stars = weightiest(sources, count);
    }

    /**
     * The same basis with splines.
     *
     * @param sources the first of which are the outcome's stars
     */
    Search(Search polynomial, SpatialVariation splines, Outcome outcome, List<Weighted> sources) {
        source = polynomial.source;
        disc = polynomial.disc;
        sizes = polynomial.sizes;
        this.splines = Optional.of(splines);
        this.outcome = outcome;
        this.sources = sources;
        searched = sources.stream()
                .limit(outcome.predictions().size())
                .mapToDouble(Weighted::weight)
                .toArray();
        stars = weightiest(sources, searched.length);
    }

    private static List<Weighted> weightiest(List<Weighted> sources, int stars) {
        return sources.stream()
                .limit(stars)
                .filter(star -> star.weight > 0)
                .sorted(Comparator.comparingDouble(star -> -star.signal()))
                .toList();
    }

    private static Freedom freedom(TrialPair pair, DesignRequest given, int stars) {
        int scale = given.scaleDegree().orElse(0);
        int drift = Math.min(pair.frames().alignment().remainder().degree(), stars / 12);
        int shape = given.shapeDegree().orElse(Math.max(scale, drift));
        return new Freedom(
                new Model(0, scale, shape, given.smoothness().orElse(0)),
                given.scaleDegree().isEmpty(),
                given.shapeDegree().isEmpty(),
                given.smoothness().isEmpty()
                        && given.basis().isEmpty()
                        && given.variation().isEmpty()
                        && !given.requiresSplines());
    }

    int functions() {
        return sizes.get(outcome.model().tier());
    }

    /** The share of a star's light in a pixel by which the model is wrong. */
    double modelError(TrialPair pair, Execution execution) {
        return ModelError.of(
                source,
                stars.stream().map(Weighted::prediction).toList(),
                pair.frames().wide(),
                pair.widths().fwhm(),
                execution);
    }

    SourceWeights weights() {
        return new SourceWeights(
                sources.stream()
                        .filter(one -> one.weight < 1)
                        .map(one -> new SourceWeights.Disc(one.centre(), one.weight))
                        .toList(),
                disc);
    }
}
