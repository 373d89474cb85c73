package dia.core.pixels;

import dia.api.ConfigurationException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.noise.NoiseModel;
import dia.core.compute.Arithmetic;
import dia.core.compute.Strokes;
import dia.core.model.ImagePair;
import dia.core.model.Preparation;
import dia.core.run.Execution;
import java.util.Arrays;

/** A pair after its optional steps, with what the fit and the subtraction both need to know of it. Immutable. */
public final class PreparedPair {
    private static final int LEVEL_LATTICE = 31;

    private final ImagePair pair;
    private final Preparation preparation;
    private final Footprint footprint;
    private final NoiseModel noise;
    private final Coverage coverage;
    private final Image reference;
    private final Image target;
    private final double level;
    private final double targetSmoothing;
    private final double[] eta;

    public PreparedPair(
            ImagePair pair, Preparation preparation, Footprint footprint, NoiseModel noise, Execution execution) {
        Grid grid = pair.target().pixels().grid();
        noise.requireGrid(grid);
        this.pair = pair;
        this.preparation = preparation;
        this.footprint = footprint;
        this.noise = noise;
        coverage = new Coverage(pair, preparation, footprint, execution);
        Image pixels = pair.reference().pixels();
        reference = Blur.of(
                preparation.fillsFlaws() ? coverage.filledReference() : pixels,
                preparation.referenceBlurKernel(),
                execution);
        target = Blur.of(pair.target().pixels(), preparation.targetBlurKernel(), execution);
        level = typicalValue(pixels);
        targetSmoothing = preparation.targetBlurKernel().sumOfSquares();
        eta = new double[grid.width() + Strokes.LENGTH];
        Arrays.setAll(eta, grid::eta);
    }

    private PreparedPair(PreparedPair same, NoiseModel noise, Footprint footprint) {
        noise.requireGrid(same.grid());
        this.noise = noise;
        pair = same.pair;
        preparation = same.preparation;
        this.footprint = footprint;
        coverage = same.coverage.of(footprint);
        reference = same.reference;
        target = same.target;
        level = same.level;
        targetSmoothing = same.targetSmoothing;
        eta = same.eta;
    }

    public PreparedPair withNoise(NoiseModel other) {
        return new PreparedPair(this, other, footprint);
    }

    public PreparedPair withFootprint(Footprint other) {
        return new PreparedPair(this, noise, other);
    }

    /** The median of a coarse lattice, rounded so that both precisions take off the same number. */
    private static double typicalValue(Image image) {
        double[] values = new double[LEVEL_LATTICE * LEVEL_LATTICE];
        int count = 0;
        for (int i = 0; i < values.length; i++) {
            int x = (int) ((i % LEVEL_LATTICE + 0.5) * image.width() / LEVEL_LATTICE);
            int row = i / LEVEL_LATTICE;
            double value = image.get(x, (int) ((row + 0.5) * image.height() / LEVEL_LATTICE));
            if (Math.abs(value) < Arithmetic.HUGE) {
                values[count++] = value;
            }
        }
        Arrays.sort(values, 0, count);
        return (float) values[count / 2];
    }

    public ImagePair original() {
        return pair;
    }

    public Preparation preparation() {
        return preparation;
    }

    public Footprint footprint() {
        return footprint;
    }

    public Coverage coverage() {
        return coverage;
    }

    public Grid grid() {
        return target.grid();
    }

    public Image target() {
        return target;
    }

    public boolean isDoublePrecision() {
        return target.isDoublePrecision() || reference.isDoublePrecision();
    }

    /** The prepared reference under a target pixel; NaN beyond its edges. */
    public double reference(int x, int y) {
        int column = x + pair.offsetX();
        int row = y + pair.offsetY();
        return reference.grid().contains(column, row)
                ? reference.get(column, row) - preparation.referenceSky()
                : Double.NaN;
    }

    /** The reference's variance under a target pixel, before any blur; 0 where it has none. */
    public double referenceVariance(int x, int y) {
        int column = x + pair.offsetX();
        int row = y + pair.offsetY();
        Image variance = pair.reference().variance().orElse(null);
        double value = variance != null && variance.grid().contains(column, row) ? variance.get(column, row) : 0;
        return value > 0 && value < Arithmetic.HUGE ? value : 0;
    }

    /** A window on the reference less its typical level, which would only cost the sums their precision. */
    public <A> Window<A> referenceWindow(Arithmetic<A> arithmetic, int rows) {
        return new Window<>(arithmetic, reference, level, pair, footprint, rows);
    }

    /** What must be added to a {@link #referenceWindow} to give the prepared reference. */
    public double pedestal() {
        return level - preparation.referenceSky();
    }

    /** The factor by which the target's blur cuts its variance. */
    public double targetSmoothing() {
        return targetSmoothing;
    }

    /** Copies the coordinates η of the stroke that starts at a column. */
    public void etas(int x, double[] into, int at) {
        System.arraycopy(eta, x, into, at, Strokes.LENGTH);
    }

    /** The prepared target's own variance; NaN if the noise model calls the pixel bad. */
    public double targetVariance(int x, int y, double expected) {
        double variance = noise.variance(x, y, expected);
        if (variance < 0) {
            throw negative(variance, x, y);
        }
        return variance * targetSmoothing;
    }

    private ConfigurationException negative(double variance, int x, int y) {
        return new ConfigurationException("the noise model " + noise + " gave a negative variance, " + variance
                + ", for pixel (" + (x + 1) + ", " + (y + 1) + ")");
    }
}
