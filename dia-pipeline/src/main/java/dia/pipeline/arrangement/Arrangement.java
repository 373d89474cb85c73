package dia.pipeline.arrangement;

import dia.api.Grid;
import dia.api.Image;
import dia.api.noise.NoiseModel;
import dia.core.Difference;
import dia.core.model.ImagePair;
import dia.core.model.Preparation;
import dia.core.model.Solution;
import dia.core.run.Execution;
import dia.pipeline.align.Alignment;
import dia.pipeline.align.Registration;
import dia.pipeline.background.SkyMaps;
import dia.pipeline.inspect.Inspection;
import java.util.Optional;

/**
 * Two aligned frames in the roles that a fit gives them: the <em>sharp</em> one is convolved to match the <em>wide</em>
 * one. Either may be the target. Immutable, and safe to share between threads.
 */
public final class Arrangement {
    private final Alignment alignment;
    private final Direction direction;
    private final Registration registered;
    private final PlacedFrame reference;
    private final PlacedFrame target;
    private final Preparation preparation;
    private final double noiseRatio;

    /**
     * Two inspected frames, and where one lies on the other.
     *
     * @param targetNoise the user's own model for the target; without one, the measured noise is used
     */
    public record Frames(
            Inspection reference, Inspection target, Alignment alignment, Optional<NoiseModel> targetNoise) {
        /** The variance of the reference's sky over the target's, on the target's grid and flux scale. */
        double noiseRatio() {
            double area = Math.abs(alignment.transform().jacobian().determinant());
            return Math.pow(alignment.fluxRatio().orElse(1), 2)
                    * area
                    * reference.noise().skyVariance()
                    / target.noise().skyVariance();
        }
    }

    /**
     * Puts the reference on the target's grid.
     *
     * @param sky a level to take off the convolved frame
     * @param radius the kernel's
     */
    public Arrangement(Frames frames, Direction direction, double sky, int radius, Execution execution) {
        this.direction = direction;
        noiseRatio = direction.isSwapped() ? 1 / frames.noiseRatio() : frames.noiseRatio();
        alignment = frames.alignment();
        preparation = direction.preparation().withReferenceSky(sky);
        int margin = direction.isSwapped()
                ? 0
                : radius + preparation.referenceBlurKernel().radius();
        registered = alignment.register(frames.reference().frame(), margin, execution);
        reference = PlacedFrame.reference(frames.reference(), alignment, registered);
        target = PlacedFrame.target(frames.target(), frames.targetNoise(), direction.isSwapped());
    }

    public Grid grid() {
        return target.inspection().grid();
    }

    public Alignment alignment() {
        return alignment;
    }

    public Direction direction() {
        return direction;
    }

    /** The variance of the sharp frame's sky over the wide one's, on one flux scale. */
    public double noiseRatio() {
        return noiseRatio;
    }

    /** The sum of the two skies' variances at the centre, in the wide frame's units. */
    public double skyVariance() {
        return (1 + noiseRatio) * wide().skyVariance(grid().width() / 2, grid().height() / 2);
    }

    Registration registered() {
        return registered;
    }

    public PlacedFrame reference() {
        return reference;
    }

    public PlacedFrame target() {
        return target;
    }

    /** The frame that is convolved. */
    public PlacedFrame sharp() {
        return direction.isSwapped() ? target : reference;
    }

    /** The frame that the other is matched to. */
    public PlacedFrame wide() {
        return direction.isSwapped() ? reference : target;
    }

    /** The sharp frame as the fit's reference, and the wide one as its target. */
    public ImagePair pair() {
        return direction.isSwapped()
                ? ImagePair.of(target.frame(), reference.frame())
                : registered.pairWith(target.frame());
    }

    /** The same, without their patches of sky. */
    public ImagePair pair(SkyMaps patches) {
        int margin = registered.margin();
        return ImagePair.offset(sharp().without(patches.sharp()), wide().without(patches.wide()), margin, margin);
    }

    /** Maps the patches of sky, given what a fit has left. */
    public SkyMaps patches(Solution solution, Difference left, int cell, Execution execution) {
        PlacedFrame sharp = sharp();
        return SkyMaps.of(
                Image.floats(grid(), sharp::value),
                Image.floats(grid(), sharp::variance),
                solution.scale(),
                left,
                cell,
                execution);
    }

    /** The {@link #noise(double)} of a wide frame that has lost its patches, but not their photons. */
    public NoiseModel noise(double modelError, Optional<SkyMaps> patches) {
        NoiseModel whole = noise(modelError);
        return patches.isEmpty()
                ? whole
                : named(
                        whole,
                        (x, y, expected) -> whole.variance(
                                x, y, expected + patches.get().wide().at(x, y)));
    }

    public Preparation preparation() {
        return preparation;
    }

    /** The wide frame's noise, and that of a model which is wrong by this share of the light above the sky. */
    public NoiseModel noise(double modelError) {
        NoiseModel own = wide().noise();
        if (modelError == 0) {
            return own;
        }
        CoarseMap sky = wide().sky();
        // The fit cuts every variance by the blur's smoothing, which the model's error does not share.
        double share = modelError * modelError / preparation.targetBlurKernel().sumOfSquares();
        return named(own, (x, y, expected) -> {
            double light = expected - sky.at(x, y);
            return own.variance(x, y, expected) + share * light * light;
        });
    }

    /** A model with another's name and grid. */
    private static NoiseModel named(NoiseModel own, NoiseModel model) {
        return new NoiseModel() {
            @Override
            public double variance(int x, int y, double expected) {
                return model.variance(x, y, expected);
            }

            @Override
            public void requireGrid(Grid grid) {
                own.requireGrid(grid);
            }

            @Override
            public String toString() {
                return own.toString();
            }
        };
    }
}
