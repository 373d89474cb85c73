package dia.pipeline.arrangement;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.api.io.Header;
import dia.core.Difference;
import dia.core.model.Kernel;
import dia.core.model.KernelField;
import dia.core.model.Solution;
import dia.core.model.SpatialFunction;
import dia.core.model.SplineKernel;
import dia.core.run.Execution;
import dia.pipeline.align.Alignment;
import dia.pipeline.align.Registration;
import dia.pipeline.background.SkyMaps;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.match.LocalMatch;
import dia.pipeline.match.MatchedPair;
import java.util.Optional;
import java.util.OptionalDouble;

/** A fit's difference, turned into target minus reference, with its variance checked against its scatter. */
public final class Matched implements MatchedPair {
    /** A scatter this close to the predicted one is within the error of measuring it. */
    private static final double AGREEMENT = 0.02;

    /** A frame less itself has no scatter, but its variance should not vanish. */
    private static final double LEAST_SCATTER = 0.5;

    /** Two exposures never agree so well. */
    private static final double SAME_FRAME = 0.01;

    private final Arrangement frames;
    private final Solution solution;
    private final Optional<SkyMaps> patches;
    private final KernelField wholeKernel;
    private final Kernel blur;
    private final double modelError;
    private final double scatter;
    /** Whether a crowd of undersampled stars passed for noise in each frame. Only their difference tells the two apart. */
    private final boolean confused;

    private final double varianceFactor;

    /** That factor, as it varies across the frame. */
    private final CoarseMap localFactor;

    private final Planes planes;

    /** @param rescale whether to scale the variance to the difference's own scatter */
    public Matched(Arrangement frames, Solved solved, double modelError, boolean rescale, Execution execution) {
        this.frames = frames;
        solution = solved.solution();
        patches = solved.patches();
        this.modelError = modelError;
        wholeKernel = solution.kernelField().followedBy(solution.preparation().referenceBlurKernel());
        blur = solution.preparation().targetBlurKernel();
        Planes made = Planes.of(solved.difference());
        Scatter noise = new Scatter(made);
        scatter = noise.typical();
        confused =
                frames.direction().isUndersampled() && scatter < LEAST_SCATTER && scatter > SAME_FRAME && !isStacked();
        double believed = confused ? scatter : Math.max(scatter, LEAST_SCATTER);
        varianceFactor = rescale && Math.abs(scatter - 1) > AGREEMENT ? believed * believed : 1;
        localFactor = new CoarseMap(
                frames.grid(),
                (x, y) -> varianceFactor * (rescale && scatter > SAME_FRAME ? noise.relativeAt(x, y) : 1));
        made = localFactor.isEverywhere(1)
                ? made
                : made.withSkyVarianceTimes(localFactor, new CoarseMap(frames.grid(), noise::skyVarianceAt), execution);
        planes = isSwapped() ? made.unswapped(solution.scaleField(), frames.target(), execution) : made;
    }

    /** Whether the reference's header lists the target among its frames, so that they share some noise. */
    private boolean isStacked() {
        Header header = reference().frame().header();
        return header.cards().stream()
                .filter(card -> card.keyword().startsWith("IMCMB"))
                .flatMap(card -> header.text(card.keyword()).stream())
                .anyMatch(target().name()::endsWith);
    }

    private boolean isSwapped() {
        return frames.direction().convolvesTarget();
    }

    public Arrangement frames() {
        return frames;
    }

    public int kernelRadius() {
        return solution.kernelField().radius();
    }

    @Override
    public Image image() {
        return planes.image();
    }

    @Override
    public Image variance() {
        return planes.variance();
    }

    @Override
    public Mask mask() {
        return planes.mask();
    }

    @Override
    public Inspection target() {
        return frames.target().inspection();
    }

    @Override
    public Inspection reference() {
        return frames.reference().inspection();
    }

    @Override
    public Alignment alignment() {
        return frames.alignment();
    }

    @Override
    public Registration registered() {
        return frames.registered();
    }

    @Override
    public int scaleDegree() {
        return solution.scaleField().degree();
    }

    @Override
    public OptionalDouble knotSpacing() {
        return wholeKernel instanceof SplineKernel splines ? splines.spacing() : OptionalDouble.empty();
    }

    @Override
    public double modelError() {
        return modelError;
    }

    @Override
    public double varianceShare() {
        return confused ? 1 : Math.min(1, varianceFactor);
    }

    /** The difference's scatter over what the frames' noise predicts. */
    public double scatter() {
        return scatter;
    }

    /** The factor by which the predicted variance of the sky was multiplied. */
    public double varianceFactor() {
        return varianceFactor;
    }

    /** Target flux per reference flux. */
    public double scaleAt(double x, double y) {
        double fitted = solution.scaleField().at(x, y);
        return isSwapped() ? 1 / fitted : fitted;
    }

    /** The background that was taken off the target, in its units. */
    public double backgroundAt(double x, double y) {
        double fitted = solution.backgroundField().at(x, y) + patchAt(x, y);
        return isSwapped() ? -fitted * scaleAt(x, y) : fitted;
    }

    /** What the maps of the sky add to the fitted background. */
    private double patchAt(double x, double y) {
        return patches.isEmpty()
                ? 0
                : widePatchAt(x, y)
                        - solution.scaleField().at(x, y) * patches.get().sharp().at(x, y);
    }

    private double widePatchAt(double x, double y) {
        return patches.isEmpty() ? 0 : patches.get().onWide(x, y);
    }

    /** What was taken off the target, once that had been blurred or convolved. */
    public Image model(Difference difference) {
        Image model = difference.model();
        if (!isSwapped()) {
            return patches.isEmpty() ? model : model.with((x, y) -> model.get(x, y) + widePatchAt(x, y));
        }
        return model.with((x, y) -> (model.get(x, y) + difference.image().get(x, y) + widePatchAt(x, y)) * scaleAt(x, y)
                + backgroundAt(x, y));
    }

    @Override
    public LocalMatch at(double x, double y) {
        Grid grid = frames.grid();
        int column = (int) Math.max(0, Math.min(grid.width() - 1, Math.rint(x)));
        int row = (int) Math.max(0, Math.min(grid.height() - 1, Math.rint(y)));
        Kernel kernel = wholeKernel.at(x, y);
        double scale = scaleAt(x, y);
        double factor = localFactor.at(column, row) / varianceShare();
        return new LocalMatch(
                isSwapped() ? times(kernel, scale) : blur,
                isSwapped() ? times(blur, scale) : kernel,
                scale,
                relativeScaleError(x, y) * Math.abs(scale),
                factor * frames.target().skyVariance(column, row),
                factor * frames.reference().skyVariance(column, row));
    }

    private static Kernel times(Kernel kernel, double factor) {
        return Kernel.of(kernel.radius(), (r, s) -> factor * kernel.get(r, s));
    }

    /** The scale's formal error, as a share of it. */
    public double relativeScaleError(double x, double y) {
        SpatialFunction scale = solution.scaleField();
        return scale.sigmaAt(x, y) * Math.sqrt(varianceFactor / varianceShare()) / Math.abs(scale.at(x, y));
    }
}
