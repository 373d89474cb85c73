package dia.pipeline.design;

import dia.api.ConfigurationException;
import dia.api.basis.BasisSet;
import dia.core.equations.CrossValidation;
import dia.core.equations.Patch;
import dia.core.equations.Patch.Prediction;
import dia.core.equations.Patches;
import dia.core.model.Term;
import dia.core.run.Execution;
import dia.core.selection.Stars.Centre;
import dia.core.wiring.PartChoice;
import dia.pipeline.arrangement.StackedResidual;
import dia.pipeline.design.ModelSearch.Model;
import dia.pipeline.plan.DesignRequest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Lets other bases challenge the one that a search found. Two are compared by the {@link HeldOutScore} of the brightest stars, on
 * the same discs, which reach beyond the larger kernel. Not thread-safe.
 */
final class BasisContest {

    /** A kernel is extended no more often than this. */
    private static final int ROUNDS = 3;

    /** A star's sums grow as the square of the functions; for the most stars that are searched, this keeps them to 160 MB. */
    private static final int MOST_FUNCTIONS = 360;

    private final TrialPair pair;
    private final DesignRequest given;
    private final Execution execution;
    private final Model model;
    private final Map<Centre, Double> weights = new LinkedHashMap<>();

    /** The winner's predictions, by the radius of the comparison. */
    private final Map<Integer, List<Prediction>> holder = new HashMap<>();

    private BasisFamily family;
    private BasisSet basis;
    private Patches source;
    private StackedResidual left;

    BasisContest(TrialPair pair, DesignRequest given, BasisFamily first, Search search, Execution execution) {
        this.pair = pair;
        this.given = given;
        this.execution = execution;
        model = search.outcome.model();
        search.stars.stream().limit(StackedResidual.STARS).forEach(star -> weights.put(star.centre(), star.weight()));
        family = first;
        basis = make(first).orElseThrow();
        source = search.source;
        left = stacked(search.stars.stream().map(Search.Weighted::prediction).toList());
    }

    BasisFamily winner() {
        return family;
    }

    /** What the winner leaves around the stars. */
    StackedResidual left() {
        return left;
    }

    /** Extends the kernel for as long as that predicts the stars better. */
    void extend() {
        boolean won = true;
        for (int round = 0; round < ROUNDS && won; round++) {
            won = false;
            for (BasisFamily larger : family.extensions(left)) {
                won |= challenge(larger, MOST_FUNCTIONS);
            }
        }
    }

    /**
     * Tries the other installed bases.
     *
     * @param ragged whether the stars are so badly matched that larger bases, and single pixels, are worth their time
     */
    void open(boolean ragged) {
        String own = family.tier(0).type();
        int most = ragged ? MOST_FUNCTIONS : basis.functions().size();
        family.freeForm().filter(free -> ragged).ifPresent(free -> challenge(free, most));
        for (PartChoice installed : given.bases(source.radius())) {
            if (!installed.type().equals(own)) {
                challenge(new BasisFamily.Single(installed, '"' + installed.type() + '"'), most);
            }
        }
    }

    private Optional<BasisSet> make(BasisFamily bases) {
        return given.make(bases.tier(Math.min(model.tier(), bases.tiers() - 1)));
    }

    /** Returns whether the challenger has won. One that cannot be made or used on this pair has not. */
    private boolean challenge(BasisFamily challenger, int mostFunctions) {
        try {
            return make(challenger)
                    .filter(other -> other.functions().size() <= mostFunctions
                            && other.functions().size() * Term.count(Math.min(model.shape(), 2))
                                    <= ModelSearch.MOST_PARAMETERS)
                    .map(other -> duel(challenger, other))
                    .orElse(false);
        } catch (ConfigurationException unsuitable) {
            return false;
        }
    }

    private boolean duel(BasisFamily challenger, BasisSet other) {
        Patches theirs = source.withBasis(other, execution);
        int radius = Math.max(source.radius(), theirs.radius());
        if (weights.size() < 3
                || (given.radius().isPresent()
                        && theirs.radius() != given.radius().getAsInt())) {
            return false;
        }
        int disc = pair.widths().wideDiscRadius(radius);
        List<Prediction> after = predict(theirs, disc);
        List<Prediction> before =
                holder.computeIfAbsent(radius, unused -> predict(theirs.withBasis(basis, execution), disc));
        if (after.isEmpty()
                || after.size() != before.size()
                || !HeldOutScore.gains(
                        after,
                        before,
                        weights(after.stream().map(Prediction::patch).toList()),
                        ModelSearch.WORTH_WHILE)) {
            return false;
        }
        holder.clear();
        holder.put(radius, after);
        family = challenger;
        basis = other;
        source = theirs;
        left = stacked(after);
        return true;
    }

    private double[] weights(List<Patch> patches) {
        return patches.stream()
                .mapToDouble(patch -> weights.getOrDefault(patch.centre(), 0.0))
                .toArray();
    }

    /** So few stars hold no more than a linear variation. */
    private List<Prediction> predict(Patches tried, int disc) {
        List<Patch> patches = pair.measure(tried, List.copyOf(weights.keySet()), disc, execution);
        CrossValidation.Trial trial = new CrossValidation.Trial(
                tried.functions(), Math.min(model.scale(), 1), Math.min(model.shape(), 1), model.smoothness());
        return patches.size() < 3
                ? List.of()
                : new CrossValidation(tried, patches, weights(patches), given.solver())
                        .predict(trial, execution)
                        .orElse(List.of());
    }

    private StackedResidual stacked(List<Prediction> stars) {
        int reach = StackedResidual.reach(pair.widths().fwhm());
        return new StackedResidual(execution.map(Math.min(StackedResidual.STARS, stars.size()), i -> {
            Patches.Stamp stamp = source.stamp(stars.get(i), reach);
            Centre centre = stars.get(i).patch().centre();
            double sky = pair.frames().wide().sky().at(centre.x(), centre.y());
            return new StackedResidual.Star(stamp.residual(), stamp.model().get(reach, reach) - sky);
        }));
    }
}
