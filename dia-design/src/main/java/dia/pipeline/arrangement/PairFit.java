package dia.pipeline.arrangement;

import dia.api.basis.BasisSet;
import dia.api.noise.NoiseModel;
import dia.api.selection.PixelSelector;
import dia.api.selection.SceneStar;
import dia.api.solver.Solver;
import dia.api.variation.Quantity;
import dia.core.Difference;
import dia.core.Fit;
import dia.core.FitSettings;
import dia.core.Subtractor;
import dia.core.equations.CrossValidation;
import dia.core.equations.Patch;
import dia.core.equations.Patches;
import dia.core.model.ImagePair;
import dia.core.model.Polynomial;
import dia.core.model.Solution;
import dia.core.model.SpatialFunction;
import dia.core.model.Term;
import dia.core.run.Execution;
import dia.core.selection.Stars.Centre;
import dia.pipeline.background.SkyMaps;
import dia.pipeline.plan.FitPlan;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The fit of an arranged pair. If it leaves patterns in the sky, they are mapped and it is made once more without them, since they
 * bias the kernel's wings and so the scale.
 *
 * @param pair the frames as they were fitted
 * @param skyCell the side of the map's cells; 0 if there is no map
 * @param fit none if a known solution was applied
 */
public record PairFit(ImagePair pair, Solved solved, int skyCell, Optional<Fit> fit) {
    /** The share of the model error that enters the weights: with all of it, stars' cores yield to the sky's noise. */
    private static final double IN_WEIGHTS = 0.5;

    /** The kernel that the maps rest on is fitted to so many stars, and has no more parameters than this. */
    private static final int PILOT_STARS = 80;

    private static final int PILOT_PARAMETERS = 400;

    /**
     * What is to be fitted, and how.
     *
     * @param stars those that look constant, brightest first
     */
    public record Problem(
            Arrangement frames,
            BasisSet basis,
            PixelSelector selector,
            Solver solver,
            FitSettings settings,
            FitPlan plan,
            List<SceneStar> stars) {

        private NoiseModel weighing(Optional<SkyMaps> patches) {
            return new WeightedNoise(
                    frames.noise(IN_WEIGHTS * plan.modelError(), patches), plan.weights(), frames.grid());
        }

        private PairFit fit(Optional<SkyMaps> patches, int cell, Execution execution) {
            ImagePair pair = patches.map(frames::pair).orElseGet(frames::pair);
            PixelSelector planned = new PlannedSelector(selector, stars, plan.weights());
            Fit fit = new Subtractor(basis, weighing(patches), planned, solver, settings).fit(pair, execution);
            Difference left = fit.subtract(frames.noiseOfDifference(plan.modelError(), patches), execution);
            return new PairFit(pair, new Solved(fit.solution(), patches, left), cell, Optional.of(fit));
        }

        /**
         * A kernel that no pattern misleads, since each star has a background of its own. A wrong one would leave starlight in
         * the maps, which would hold the next fit near it. So few stars hold no splines, whose maps rest on a whole fit.
         */
        private Optional<Solution> pilot(Execution execution) {
            if (Stream.of(Quantity.SCALE, Quantity.SHAPE)
                    .anyMatch(one ->
                            settings.variation().splines(one, frames.grid()).isPresent())) {
                return Optional.empty();
            }
            Patches source = new Patches(
                    frames.pairWithoutFringes(frames.sources().ratio()),
                    frames.preparation(),
                    basis,
                    frames.noise(0),
                    execution);
            int disc = frames.widths().wideDiscRadius(source.radius());
            List<Centre> taken = new ArrayList<>(plan.weights().excluded());
            int excluded = taken.size();
            for (SceneStar star : stars) {
                if (taken.size() < excluded + PILOT_STARS
                        && source.usable().contains(star.x(), star.y())
                        && taken.stream()
                                .allMatch(at -> Math.hypot(at.x() - star.x(), at.y() - star.y()) > source.radius())) {
                    taken.add(new Centre(star.x(), star.y()));
                }
            }
            // The excluded sources come first, and so keep their pixels from the stars.
            List<Patch> patches = source.measure(taken, disc, weighing(Optional.empty()), execution)
                    .subList(excluded, taken.size());
            int shape = settings.degrees().shape();
            while (shape > 0 && source.functions() * Term.count(shape) > PILOT_PARAMETERS) {
                shape--;
            }
            CrossValidation.Trial trial = new CrossValidation.Trial(
                    source.functions(), settings.degrees().scale(), shape, settings.smoothness());
            return patches.isEmpty()
                    ? Optional.empty()
                    : CrossValidation.solution(source, patches, trial, solver, execution);
        }
    }

    /** @param skyCell if it is not to be chosen */
    public static PairFit of(Problem problem, Optional<Integer> skyCell, Execution execution) {
        Arrangement frames = problem.frames;
        Optional<PairFit> plain =
                skyCell.orElse(0) == 0 ? Optional.of(problem.fit(Optional.empty(), 0, execution)) : Optional.empty();
        int cell = skyCell.orElseGet(() -> SkyMaps.cell(
                plain.orElseThrow().solved.difference().image(), Math.sqrt(frames.skyVariance()), frames.fwhm()));
        if (cell == 0) {
            return plain.orElseThrow();
        }
        Solved first = problem.pilot(execution)
                .map(pilot -> applying(pilot, Optional.empty(), frames, 0, execution))
                .or(() -> plain)
                .orElseGet(() -> problem.fit(Optional.empty(), 0, execution))
                .solved;
        return problem.fit(
                        Optional.of(frames.patches(
                                first.solution().scaleField(),
                                first.difference().image(),
                                cell)),
                        cell,
                        execution)
                .noSurerThan(first.solution().scaleField());
    }

    /** The maps pass the first scale's error on to this one, whose own formal error knows nothing of them. */
    private PairFit noSurerThan(SpatialFunction earlier) {
        Solution own = solved.solution();
        if (!(earlier instanceof Polynomial first)) {
            return this;
        }
        Polynomial scale = own.scale()
                .withSigmas(first.terms().stream()
                        .mapToDouble(
                                term -> Math.max(first.sigma(term), own.scale().sigma(term)))
                        .toArray());
        Solution doubted = Solution.ofFields(own.kernelField(), own.footprint(), scale, own.backgroundField())
                .withPreparation(own.preparation());
        return new PairFit(pair, new Solved(doubted, solved.patches(), solved.difference()), skyCell, fit);
    }

    /** Applies a known solution, with the maps of the sky that it was fitted with. */
    public static PairFit applying(
            Solution solution, Optional<SkyMaps> patches, Arrangement frames, double modelError, Execution execution) {
        ImagePair pair = patches.map(frames::pair).orElseGet(frames::pair);
        Difference left = Difference.of(
                pair,
                solution.withPreparation(frames.preparation()),
                frames.noiseOfDifference(modelError, patches),
                execution);
        return new PairFit(pair, new Solved(solution, patches, left), 0, Optional.empty());
    }
}
