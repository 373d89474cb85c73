package dia.pipeline.arrangement;

import dia.api.noise.NoiseModel;
import dia.core.Difference;
import dia.core.Fit;
import dia.core.Subtractor;
import dia.core.model.ImagePair;
import dia.core.model.Solution;
import dia.core.run.Execution;
import dia.pipeline.background.Patchiness;
import dia.pipeline.background.SkyMaps;
import java.util.Optional;
import java.util.function.Function;

/**
 * The fit of an arranged pair. If it leaves a patchy sky, the patches are mapped and it is made again without them, since they
 * bias the kernel's wings and so the scale.
 *
 * @param pair the frames as they were fitted
 * @param skyCell the side of the map's cells; 0 if there is no map
 * @param fit none if a known solution was applied
 */
public record PairFit(ImagePair pair, Solved solved, int skyCell, Optional<Fit> fit) {
    /** The share of the model error that enters the weights: with all of it, stars' cores yield to the sky's noise. */
    private static final double IN_WEIGHTS = 0.5;

    private static final int MOST_ROUNDS = 4;
    private static final double SETTLED = 0.002;

    /**
     * @param subtractor makes the fit's subtractor, given the wide frame's noise
     * @param skyCell if it is not to be chosen
     */
    public static PairFit of(
            Arrangement frames,
            Function<NoiseModel, Subtractor> subtractor,
            double modelError,
            Optional<Integer> skyCell,
            Execution execution) {
        Problem problem = new Problem(frames, subtractor, modelError, execution);
        PairFit plain = problem.fit(Optional.empty(), 0);
        Difference left = plain.solved.difference();
        int cell = skyCell.orElseGet(
                () -> Patchiness.cell(left.image(), left.variance(), frames.skyVariance(), frames.fwhm(), execution));
        return cell == 0 ? plain : problem.withoutPatches(plain.solved, cell);
    }

    /** Applies a known solution, with the maps of the sky that it was fitted with. */
    public static PairFit applying(
            Solution solution, Optional<SkyMaps> patches, Arrangement frames, double modelError, Execution execution) {
        ImagePair pair = patches.map(frames::pair).orElseGet(frames::pair);
        Difference left = Difference.of(pair, solution, frames.noise(modelError, patches), execution);
        return new PairFit(pair, new Solved(solution, patches, left), 0, Optional.empty());
    }

    private record Problem(
            Arrangement frames, Function<NoiseModel, Subtractor> subtractor, double modelError, Execution execution) {
        PairFit fit(Optional<SkyMaps> patches, int cell) {
            ImagePair pair = patches.map(frames::pair).orElseGet(frames::pair);
            Fit fit = subtractor
                    .apply(frames.noise(IN_WEIGHTS * modelError, patches))
                    .fit(pair, execution);
            Difference left = fit.subtract(frames.noise(modelError, patches), execution);
            return new PairFit(pair, new Solved(fit.solution(), patches, left), cell, Optional.of(fit));
        }

        /** A wrong scale leaves starlight in the maps, which holds the next fit near it. So maps and fit take turns. */
        PairFit withoutPatches(Solved first, int cell) {
            SkyMaps patches = frames.patches(first.solution(), first.difference(), cell, execution);
            double scale = first.solution().photometricScale();
            for (int round = 1; ; round++) {
                PairFit next = fit(Optional.of(patches), cell);
                double before = scale;
                scale = next.solved.solution().photometricScale();
                if (round == MOST_ROUNDS || Math.abs(scale / before - 1) < SETTLED) {
                    return next;
                }
                patches = patches.with(next.solved.difference(), cell, execution);
            }
        }
    }
}
