package dia.pipeline.arrangement;

import dia.api.Grid;
import dia.api.Image;
import dia.api.Mask;
import dia.core.Difference;
import dia.core.model.Kernel;
import dia.core.model.Polynomial;
import dia.core.model.Solution;
import dia.core.model.Term;
import dia.core.model.VaryingKernel;
import dia.core.run.Execution;
import dia.pipeline.align.Alignment;
import dia.pipeline.align.Registration;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.match.LocalMatch;
import dia.pipeline.match.MatchedPair;

/** A fit's difference, turned into target minus reference, with its variance checked against its scatter. */
public final class Matched implements MatchedPair {
    /** A scatter this close to the predicted one is within the error of measuring it. */
    private static final double AGREEMENT = 0.02;

    /** A frame less itself has no scatter, but its variance should not vanish. */
    private static final double LEAST_SCATTER = 0.5;

    private final Arrangement frames;
    private final Solution solution;
    private final VaryingKernel wholeKernel;
    private final Kernel blur;
    private final double modelError;
    private final double scatter;
    private final double varianceFactor;
    private final Planes planes;

    /**
     * @param difference the wide frame less the convolved sharp one
     * @param rescale whether to scale the variance to the difference's own scatter
     */
    public Matched(
            Arrangement frames,
            Solution solution,
            Difference difference,
            double modelError,
            boolean rescale,
            Execution execution) {
        this.frames = frames;
        this.solution = solution;
        this.modelError = modelError;
        wholeKernel = solution.kernel().followedBy(solution.preparation().referenceBlurKernel());
        blur = solution.preparation().targetBlurKernel();
        Planes made = Planes.of(difference);
        Planes.Noise noise = made.noise();
        scatter = noise.scatter();
        varianceFactor =
                rescale && Math.abs(scatter - 1) > AGREEMENT ? Math.pow(Math.max(scatter, LEAST_SCATTER), 2) : 1;
        made = varianceFactor == 1 ? made : made.withSkyVarianceTimes(varianceFactor, noise.variance(), execution);
        planes = isSwapped() ? made.unswapped(solution.scale(), frames.target(), execution) : made;
    }

    private boolean isSwapped() {
        return frames.direction().isSwapped();
    }

    public Arrangement frames() {
        return frames;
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
    public double modelError() {
        return modelError;
    }

    @Override
    public double varianceShare() {
        return Math.min(1, varianceFactor);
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
        double fitted = solution.scale().at(x, y);
        return isSwapped() ? 1 / fitted : fitted;
    }

    /** The background that was taken off the target, in its units. */
    public double backgroundAt(double x, double y) {
        double fitted = solution.background().at(x, y);
        return isSwapped() ? -fitted * scaleAt(x, y) : fitted;
    }

    /** What was taken off the target, once that had been blurred or convolved. */
    public Image model(Difference difference) {
        Image model = difference.model();
        return isSwapped()
                ? model.with(
                        (x, y) -> (model.get(x, y) + difference.image().get(x, y)) * scaleAt(x, y) + backgroundAt(x, y))
                : model;
    }

    @Override
    public LocalMatch at(double x, double y) {
        Grid grid = frames.grid();
        int column = (int) Math.max(0, Math.min(grid.width() - 1, Math.rint(x)));
        int row = (int) Math.max(0, Math.min(grid.height() - 1, Math.rint(y)));
        Kernel kernel = wholeKernel.at(x, y);
        double scale = scaleAt(x, y);
        // A scatter below the prediction comes from resampling, which leaves the noise of a whole star as it was.
        double factor = Math.max(1, varianceFactor);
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

    /** The terms' errors are taken as independent, which overstates the error a little where they cancel. */
    private double relativeScaleError(double x, double y) {
        Polynomial scale = solution.scale();
        double variance = 0;
        for (Term term : scale.terms()) {
            double error = scale.sigma(term)
                    * term.at(scale.grid().eta(x), scale.grid().xi(y));
            variance += error * error;
        }
        return Math.sqrt(variance * varianceFactor) / Math.abs(scale.at(x, y));
    }
}
