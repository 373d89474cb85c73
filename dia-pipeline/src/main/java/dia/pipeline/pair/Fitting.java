package dia.pipeline.pair;

import dia.api.ConfigurationException;
import dia.core.Difference;
import dia.core.Fit;
import dia.core.model.ImagePair;
import dia.core.model.Solution;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.core.wiring.Wiring;
import dia.pipeline.arrangement.Arrangement;
import dia.pipeline.arrangement.Solved;
import dia.pipeline.background.Patchiness;
import dia.pipeline.background.SkyMaps;
import dia.pipeline.configuration.Keys;
import dia.pipeline.design.Plan;
import java.util.Optional;

/**
 * The auto preset's fit. If it leaves a patchy sky, the patches are mapped and it is made again without them, since they
 * bias the kernel's wings and so the scale.
 *
 * @param configuration the plan's, with the map's cell if there is one
 * @param pair the frames as they were fitted
 * @param fit none if a saved solution was applied
 */
record Fitting(Configuration configuration, ImagePair pair, Solved solved, Optional<Fit> fit) {
    /** The share of the model error that enters the weights: with all of it, stars' cores yield to the sky's noise. */
    private static final double IN_WEIGHTS = 0.5;

    private static final int LEAST_CELL = 16;
    private static final int MOST_ROUNDS = 4;
    private static final double SETTLED = 0.002;

    static Fitting of(Plan plan, Wiring wiring, Execution execution) {
        Arrangement frames = plan.frames();
        Configuration configuration = plan.design().configuration();
        Optional<Integer> given = configuration.section(Keys.PREPARE).find(Keys.SKY_CELL);
        if (given.isPresent() && given.get() != 0 && given.get() < LEAST_CELL) {
            throw new ConfigurationException("prepare.skyCell: cells of " + given.get()
                    + " pixels would take stars for sky; give " + LEAST_CELL + " or more, or 0 for no map");
        }
        Fitting plain = fit(plan, configuration, Optional.empty(), wiring, execution);
        Difference left = plain.solved.difference();
        int cell = given.orElseGet(() -> Patchiness.cell(
                left.image(),
                left.variance(),
                frames.skyVariance(),
                plan.widths().fwhm(),
                execution));
        return cell == 0 ? plain : withoutPatches(plan, plain, cell, wiring, execution);
    }

    /** A wrong scale leaves starlight in the maps, which holds the next fit near it. So maps and fit take turns. */
    private static Fitting withoutPatches(Plan plan, Fitting plain, int cell, Wiring wiring, Execution execution) {
        Configuration configuration = plain.configuration.with(Keys.PREPARE, Keys.SKY_CELL, cell);
        SkyMaps patches = plan.frames().patches(plain.solved.solution(), plain.solved.difference(), cell, execution);
        double scale = plain.solved.solution().photometricScale();
        for (int round = 1; ; round++) {
            Fitting next = fit(plan, configuration, Optional.of(patches), wiring, execution);
            double before = scale;
            scale = next.solved.solution().photometricScale();
            if (round == MOST_ROUNDS || Math.abs(scale / before - 1) < SETTLED) {
                return next;
            }
            patches = patches.with(next.solved.difference(), cell, execution);
        }
    }

    private static Fitting fit(
            Plan plan, Configuration configuration, Optional<SkyMaps> patches, Wiring wiring, Execution execution) {
        Arrangement frames = plan.frames();
        ImagePair pair = patches.map(frames::pair).orElseGet(frames::pair);
        Fit fit = wiring.subtractor(
                        configuration, frames.preparation(), frames.noise(IN_WEIGHTS * plan.modelError(), patches))
                .fit(pair, execution);
        Difference left = fit.subtract(frames.noise(plan.modelError(), patches), execution);
        return new Fitting(configuration, pair, new Solved(fit.solution(), patches, left), Optional.of(fit));
    }

    static Fitting of(Plan plan, SavedSolution saved, Execution execution) {
        Arrangement frames = plan.frames();
        Solution solution =
                saved.solutionFor(frames.preparation(), frames.direction().convolved());
        Optional<SkyMaps> patches = saved.patches();
        ImagePair pair = patches.map(frames::pair).orElseGet(frames::pair);
        Difference left = Difference.of(pair, solution, frames.noise(plan.modelError(), patches), execution);
        return new Fitting(plan.design().configuration(), pair, new Solved(solution, patches, left), Optional.empty());
    }
}
