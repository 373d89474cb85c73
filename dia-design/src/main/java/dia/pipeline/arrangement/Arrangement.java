package dia.pipeline.arrangement;

import dia.api.Grid;
import dia.api.Image;
import dia.api.noise.NoiseModel;
import dia.api.selection.SceneStar;
import dia.core.model.ImagePair;
import dia.core.model.Polynomial;
import dia.core.model.Preparation;
import dia.core.model.SpatialFunction;
import dia.core.run.Execution;
import dia.pipeline.align.AlignedPair;
import dia.pipeline.align.Alignment;
import dia.pipeline.align.Registration;
import dia.pipeline.background.SkyBlocks;
import dia.pipeline.background.SkyMaps;
import dia.pipeline.plan.DesignRequest;
import dia.pipeline.plan.Direction;
import java.util.List;
import java.util.Optional;

/**
 * Two aligned frames in the roles that a fit gives them: the <em>sharp</em> one is convolved to match the <em>wide</em>
 * one. Either may be the target. Immutable, and safe to share between threads.
 */
public final class Arrangement {
    /** A pixel this many standard deviations from its model has changed. */
    private static final double CHANGED = 3;

    /** Fringes cover a frame, so a square of this side shows them. */
    private static final int SAMPLED = 400;

    private final Alignment alignment;
    private final Direction direction;
    private final Registration registered;
    private final PlacedFrame reference;
    private final PlacedFrame target;
    private final Preparation preparation;
    private final double noiseRatio;
    private final Widths widths;

    /**
     * Puts the reference on the target's grid, if the pair has not done so before.
     *
     * @param radius the kernel's
     */
    public Arrangement(DesignRequest request, Direction direction, int radius, Execution execution) {
        AlignedPair frames = request.pair();
        boolean swapped = direction.convolvesTarget();
        this.direction = direction;
        noiseRatio = swapped ? 1 / frames.noiseRatio() : frames.noiseRatio();
        alignment = frames.alignment();
        widths = Widths.of(frames, direction);
        preparation = direction
                .preparation()
                .withFlawsFilled()
                .withReferenceSky(request.skyToRemove(swapped ? frames.target() : frames.reference()));
        registered = frames.registered(
                swapped ? 0 : radius + preparation.referenceBlurKernel().radius(), execution);
        reference = PlacedFrame.reference(frames.reference(), alignment, registered);
        target = PlacedFrame.target(frames.target(), request.noise(), swapped);
    }

    /** The wider FWHM, after any blur. */
    public double fwhm() {
        return widths.fwhm();
    }

    /** Measures the sources that the frames share, and lists those that look constant, brightest first. */
    public List<SceneStar> commonStars() {
        return sources().listed();
    }

    Widths widths() {
        return widths;
    }

    CommonStars sources() {
        return new CommonStars(this, widths);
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
        return direction.convolvesTarget() ? target : reference;
    }

    /** The frame that the other is matched to. */
    public PlacedFrame wide() {
        return direction.convolvesTarget() ? reference : target;
    }

    /** The sharp frame as the fit's reference, and the wide one as its target. */
    public ImagePair pair() {
        return direction.convolvesTarget()
                ? ImagePair.of(target.frame(), reference.frame())
                : registered.pairWith(target.frame());
    }

    /** The same, without their patches of sky. */
    public ImagePair pair(SkyMaps patches) {
        int margin = registered.margin();
        return ImagePair.offset(sharp().without(patches.sharp()::at), wide().without(patches::onWide), margin, margin);
    }

    /**
     * The {@link #pair()} without any pattern of the sky that is fine enough to pass for a star's wings. The maps are rough, as
     * no kernel is known yet.
     *
     * @param scale wide flux per sharp flux
     */
    public ImagePair pairWithoutFringes(double scale) {
        Image.PixelFunction unmatched = (x, y) -> wide().value(x, y) - scale * sharp().value(x, y);
        Grid middle = new Grid(Math.min(SAMPLED, grid().width()), Math.min(SAMPLED, grid().height()));
        int left = (grid().width() - middle.width()) / 2;
        int top = (grid().height() - middle.height()) / 2;
        SkyBlocks blocks = new SkyBlocks(Image.floats(middle, (x, y) -> unmatched.at(left + x, top + y)), fwhm());
        int cell = blocks.cell();
        return cell == 0 || cell > blocks.widestCell() / 4
                ? pair()
                : pair(patches(Polynomial.of(grid(), scale), Image.floats(grid(), unmatched), cell));
    }

    /** Maps the patches of sky, given what a fit has left. */
    SkyMaps patches(SpatialFunction scale, Image left, int cell) {
        return SkyMaps.of(Image.floats(grid(), sharp()::value), left, scale, Math.sqrt(skyVariance()), fwhm(), cell);
    }

    /**
     * The noise for a difference's variance, which grows with the light that was subtracted and not with any that is new. If the
     * target is convolved, the model holds the new light too, so the reference's own pixel bounds what is expected of it.
     */
    NoiseModel noiseOfDifference(double modelError, Optional<SkyMaps> patches) {
        NoiseModel whole = noise(modelError);
        PlacedFrame wide = wide();
        NoiseModel bounded = !direction.convolvesTarget()
                ? whole
                : named(whole, (x, y, expected) -> {
                    double seen = wide.value(x, y);
                    double beyond = expected - seen;
                    double variance = whole.variance(x, y, seen);
                    return beyond > 0 && beyond * beyond > CHANGED * CHANGED * variance
                            ? variance
                            : whole.variance(x, y, expected);
                });
        return withPhotonsOf(patches, bounded);
    }

    /** The {@link #noise(double)} of a wide frame that has lost its patches, but not their photons. */
    public NoiseModel noise(double modelError, Optional<SkyMaps> patches) {
        return withPhotonsOf(patches, noise(modelError));
    }

    private static NoiseModel withPhotonsOf(Optional<SkyMaps> patches, NoiseModel whole) {
        return patches.isEmpty()
                ? whole
                : named(
                        whole,
                        (x, y, expected) ->
                                whole.variance(x, y, expected + patches.get().onWide(x, y)));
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
