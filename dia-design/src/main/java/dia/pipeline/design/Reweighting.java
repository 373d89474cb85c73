package dia.pipeline.design;

import dia.api.solver.Solver;
import dia.core.equations.CrossValidation;
import dia.core.equations.Patch;
import dia.core.equations.Patch.Prediction;
import dia.core.equations.Patches;
import dia.core.run.Execution;
import dia.core.selection.Stars.Centre;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * Finds each source's weight by fitting and judging its {@link Influence} in turn.
 *
 * @param stars how many of the patches, from the first, are fitted; the others are only judged
 */
record Reweighting(
        Patches source, List<Patch> patches, int stars, Predicate<Centre> isHost, Solver solver, Execution execution) {
    private static final int ROUNDS = 3;

    /** The weights for a simple model, from a start that a few bright outliers cannot spoil. */
    double[] settled(CrossValidation.Trial trial) {
        double[] weights = new double[patches.size()];
        Arrays.fill(weights, 1);
        for (int round = 0; round < ROUNDS; round++) {
            List<Prediction> all = predict(trial, weights);
            if (!canJudge(all)) {
                break;
            }
            Influence influence = new Influence(all.subList(0, stars));
            weights = all.stream()
                    .mapToDouble(round == 0 ? influence::firstVote : influence::vote)
                    .toArray();
        }
        return weights(trial, weights);
    }

    private boolean canJudge(List<Prediction> all) {
        return stars >= 3 && all.get(0).power() > 0;
    }

    /** The next weights, to two digits. Stars that cannot judge each other are believed, and nothing else is then. */
    double[] weights(CrossValidation.Trial trial, double[] last) {
        List<Prediction> all = predict(trial, last);
        double[] weights = new double[all.size()];
        if (!canJudge(all)) {
            Arrays.fill(weights, 0, stars, 1);
            return weights;
        }
        Influence influence = new Influence(all.subList(0, stars));
        for (int i = 0; i < weights.length; i++) {
            Prediction one = all.get(i);
            double agreement = influence.agreement(one);
            if (agreement < 1 && i < stars && influence.leads(one)) {
                agreement = ofLeader(i, trial, last, influence);
            }
            double weight = influence.leads(one)
                    ? agreement
                            * influence.leverage(one, isHost.test(one.patch().centre()))
                    : agreement;
            weights[i] = rounded(weight);
        }
        return weights;
    }

    /** To two digits, as it is recorded. */
    static double rounded(double weight) {
        return new BigDecimal(weight).round(new MathContext(2)).doubleValue();
    }

    private double ofLeader(int leader, CrossValidation.Trial trial, double[] last, Influence influence) {
        double[] with = Arrays.copyOf(last, stars);
        double[] without = with.clone();
        with[leader] = 1;
        without[leader] = 0;
        List<Prediction> together = predict(trial, with);
        List<Prediction> apart = predict(trial, without);
        Optional<Prediction> alone = CrossValidation.inSample(
                        source, List.of(patches.get(leader)), new double[] {1}, solver)
                .predict(new CrossValidation.Trial(trial.functions(), 0, 0, 0), execution)
                .map(own -> own.get(0));
        double fall = sum(together, with, Prediction::chiSquared) - sum(apart, without, Prediction::chiSquared);
        return alone.map(own ->
                        influence.agreement(own, fall - own.chiSquared(), sum(apart, without, Prediction::power)))
                .orElse(0.0);
    }

    private static double sum(List<Prediction> all, double[] weights, ToDoubleFunction<Prediction> value) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * value.applyAsDouble(all.get(i)))
                .sum();
    }

    /** Every source under the model of all the stars. Where they do not determine it, each is predicted to be empty sky. */
    List<Prediction> predict(CrossValidation.Trial trial, double[] weights) {
        double[] fitted = Arrays.copyOf(Arrays.copyOf(weights, stars), patches.size());
        Optional<List<Prediction>> found = stars == 0
                ? Optional.empty()
                : CrossValidation.inSample(source, patches, fitted, solver).predict(trial, execution);
        return found.orElseGet(() ->
                patches.stream().map(patch -> patch.predict(new double[1])).toList());
    }
}
