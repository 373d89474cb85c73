package dia.pipeline.photometry;

import dia.api.Grid;
import dia.pipeline.align.Transform;
import dia.pipeline.background.ResidualSky;
import dia.pipeline.statistics.Ensemble.Level;
import dia.pipeline.wcs.PixelPosition;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * All that measuring on a difference needs besides its pixels and the reference. It can be stored, so that more
 * positions can be measured later without the target. Immutable.
 */
public final class DifferenceResponse {
    final Transform transform;
    final ResponseMap map;
    final ResidualSky sky;
    /** The share of a pixel's starlight that the variance plane holds as the model's error. */
    final double pixelError;
    /** The share of the frames' noise that the variance plane holds. */
    final double varianceShare;

    private final double noiseFactor;
    /** Empty only while the stars themselves are measured. */
    private final Optional<ComparisonStars> comparison;

    DifferenceResponse(
            Transform transform,
            ResponseMap map,
            ResidualSky sky,
            double pixelError,
            double varianceShare,
            double noiseFactor,
            Optional<ComparisonStars> comparison) {
        this.transform = transform;
        this.map = map;
        this.sky = sky;
        this.pixelError = pixelError;
        this.varianceShare = varianceShare;
        this.noiseFactor = noiseFactor;
        this.comparison = comparison;
    }

    DifferenceResponse with(ComparisonStars stars) {
        return new DifferenceResponse(transform, map, sky, pixelError, varianceShare, noiseFactor, Optional.of(stars));
    }

    /** The share by which the true scale exceeds the fitted one, for a source at a position. */
    Level scaleOffset(double x, double y, LocalResponse local) {
        return comparison
                .map(stars -> stars.levelAt(x, y, fwhm()).orElse(new Level(0, local.scaleError() / local.scale())))
                .orElse(new Level(0, 0));
    }

    /** The error of a point source's flux that the kernel brings, as a share of it. */
    double kernelError(double x, double y) {
        return comparison.map(stars -> stars.errorAt(x, y)).orElse(0.0);
    }

    /** The comparison star within half a FWHM of a position. */
    public Optional<PixelPosition> comparisonStarNear(PixelPosition position) {
        return comparison.flatMap(stars -> stars.near(position, fwhm() / 2));
    }

    /** The bright stars that differ from the others. The difference itself may hardly show one that led the fit. */
    public List<PixelPosition> variables() {
        return comparison.map(ComparisonStars::variables).orElse(List.of());
    }

    /** From the difference's pixels to the reference's. */
    public Transform transform() {
        return transform;
    }

    /** Of a point source on the difference, in its pixels. */
    public double fwhm() {
        return map.fwhm();
    }

    /** The error that the target's sky gives a faint source in the middle of the difference, in the reference's units. */
    public double depth() {
        return noiseFactor * map.depth();
    }

    /** How many times noisier than predicted the sky is under a PSF, or 1 if it is not. Errors include it. */
    public double noiseFactor() {
        return noiseFactor;
    }

    /** The share of a constant star's flux that the subtraction typically leaves beyond the noise. Errors include it. */
    public double floor() {
        return comparison.map(ComparisonStars::floor).orElse(0.0);
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeInt(transform.targetGrid().width());
        out.writeInt(transform.targetGrid().height());
        for (List<Double> polynomial : List.of(transform.dx(), transform.dy())) {
            out.writeInt(polynomial.size());
            for (double coefficient : polynomial) {
                out.writeDouble(coefficient);
            }
        }
        map.writeTo(out);
        sky.writeTo(out);
        out.writeDouble(pixelError);
        out.writeDouble(varianceShare);
        out.writeDouble(noiseFactor);
        comparison.orElseThrow().writeTo(out);
    }

    /** Reads what {@link #writeTo} wrote. */
    public static DifferenceResponse readFrom(DataInput in) throws IOException {
        Grid grid = new Grid(in.readInt(), in.readInt());
        return new DifferenceResponse(
                Transform.of(grid, polynomial(in), polynomial(in)),
                ResponseMap.readFrom(in),
                ResidualSky.readFrom(in, grid),
                in.readDouble(),
                in.readDouble(),
                in.readDouble(),
                Optional.of(ComparisonStars.readFrom(in, grid)));
    }

    private static List<Double> polynomial(DataInput in) throws IOException {
        List<Double> coefficients = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            coefficients.add(in.readDouble());
        }
        return coefficients;
    }
}
