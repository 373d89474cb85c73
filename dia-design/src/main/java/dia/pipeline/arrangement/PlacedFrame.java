package dia.pipeline.arrangement;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
import dia.api.noise.NoiseModel;
import dia.pipeline.align.AlignOptions;
import dia.pipeline.align.Alignment;
import dia.pipeline.align.Registration;
import dia.pipeline.align.Transform;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.NoiseLaw;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.inspect.SmoothMap;
import dia.pipeline.wcs.PixelPosition;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;

/** One frame of a pair, with its sky, noise and PSF, all on the target's grid. Immutable. */
public final class PlacedFrame {
    /** No pixel is given less than this share of the sky's variance. */
    private static final double FLOOR = 0.25;

    private final Frame frame;
    private final int margin;
    private final Inspection inspection;
    private final Transform toOwn;
    private final double area;
    private final SecondMoments psf;
    private final CoarseMap sky;
    private final NoiseModel noise;

    private PlacedFrame(
            Frame frame, int margin, Inspection inspection, Transform toOwn, double area, Optional<NoiseModel> given) {
        this.frame = frame;
        this.margin = margin;
        this.inspection = inspection;
        this.toOwn = toOwn;
        this.area = area;
        psf = toOwn.jacobian().inverse().map(inspection.psf().moments());
        sky = new CoarseMap(toOwn.targetGrid(), this::skyAt);
        noise = given.orElseGet(inspection.hasOwnVariance() ? this::planeNoise : this::lawNoise);
    }

    /** @param noise the user's own model, which then replaces the measured one */
    static PlacedFrame target(Inspection target, Optional<NoiseModel> noise, boolean convolved) {
        Frame frame =
                noise.filter(model -> convolved).map(target::frameWithNoise).orElse(target.frame());
        return new PlacedFrame(frame, 0, target, Transform.shift(target.grid(), 0, 0), 1, noise);
    }

    /** How many of the reference's pixels give their light to one of the target's. */
    public static double pixelArea(Alignment alignment) {
        return alignment.method() == AlignOptions.Method.LANCZOS
                ? Math.abs(alignment.transform().jacobian().determinant())
                : 1;
    }

    static PlacedFrame reference(Inspection reference, Alignment alignment, Registration registered) {
        return new PlacedFrame(
                registered.frame(),
                registered.margin(),
                reference,
                alignment.transform(),
                pixelArea(alignment),
                Optional.empty());
    }

    private NoiseModel lawNoise() {
        NoiseLaw law = inspection.noise();
        CoarseMap factor = new CoarseMap(toOwn.targetGrid(), (x, y) -> own(inspection.varianceFactor(), x, y));
        double level = area * law.skyLevel();
        double base = area * law.skyVariance();
        double slope = 1 / law.gain();
        double floor = FLOOR * base;
        return (x, y, expected) -> {
            double variance = base + (expected - level) * slope;
            return (variance > floor ? variance : floor) * factor.at(x, y);
        };
    }

    /** The frame's own plane, moved from the pixel's value to the expected one. */
    private NoiseModel planeNoise() {
        double slope = 1 / inspection.noise().gain();
        double base = area * inspection.noise().skyVariance();
        return (x, y, expected) -> {
            double own = variance(x, y);
            return Math.max(own + (expected - value(x, y)) * slope, FLOOR * Math.min(own, base));
        };
    }

    private double own(SmoothMap map, double x, double y) {
        PixelPosition there = toOwn.toReference(x, y);
        Grid grid = inspection.grid();
        return map.at(
                Math.max(0, Math.min(grid.width() - 1, there.x())),
                Math.max(0, Math.min(grid.height() - 1, there.y())));
    }

    /** Where a position on the frame's own grid lies on the target's. */
    public PixelPosition onTarget(double x, double y) {
        return toOwn.toTarget(x, y);
    }

    Frame frame() {
        return frame;
    }

    Frame without(DoubleBinaryOperator pattern) {
        Image pixels = frame.pixels();
        return Frame.of(
                        frame.name(),
                        pixels.with((x, y) -> pixels.get(x, y) - pattern.applyAsDouble(x - margin, y - margin)))
                .withVariance(frame.variance().orElseThrow())
                .withMask(frame.mask().orElseThrow());
    }

    public Inspection inspection() {
        return inspection;
    }

    /** The target's. */
    Grid grid() {
        return toOwn.targetGrid();
    }

    /** The pixel that lies on a pixel of the target. */
    public double value(int x, int y) {
        return frame.pixels().get(x + margin, y + margin);
    }

    double variance(int x, int y) {
        return frame.variance().orElseThrow().get(x + margin, y + margin);
    }

    public int bits(int x, int y) {
        return frame.mask().orElseThrow().get(x + margin, y + margin);
    }

    /** The sky at any position, interpolated smoothly. */
    public double skyAt(double x, double y) {
        return area * own(inspection.sky(), x, y);
    }

    public CoarseMap sky() {
        return sky;
    }

    /** The PSF before any blur. */
    public SecondMoments psf() {
        return psf;
    }

    /** The variance of a pixel before any blur. */
    public NoiseModel noise() {
        return noise;
    }

    /** The variance of a pixel of empty sky; the frame's typical one where the pixel is bad. */
    public double skyVariance(int x, int y) {
        double variance = noise.variance(x, y, sky.at(x, y));
        return Double.isFinite(variance) ? variance : area * inspection.noise().skyVariance();
    }
}
