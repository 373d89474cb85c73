package dia.pipeline.photometry;

import dia.api.Grid;
import dia.pipeline.align.Transform;
import dia.pipeline.background.ResidualSky;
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
    /** It is written with a minus sign, where the first layout has the width. */
    private static final int LAYOUT = 3;

    final Transform transform;
    final ResponseMap map;
    final ResidualSky sky;
    /** The share of a pixel's starlight that the variance plane holds as the model's error. */
    final double pixelError;
    /** The share of the frames' noise that the variance plane holds. */
    final double varianceShare;

    final ErrorModel errors;

    DifferenceResponse(
            Transform transform,
            ResponseMap map,
            ResidualSky sky,
            double pixelError,
            double varianceShare,
            ErrorModel errors) {
        this.transform = transform;
        this.map = map;
        this.sky = sky;
        this.pixelError = pixelError;
        this.varianceShare = varianceShare;
        this.errors = errors;
    }

    DifferenceResponse with(Smear smear, Optional<ComparisonStars> stars) {
        return new DifferenceResponse(
                transform, map, sky, pixelError, varianceShare, new ErrorModel(errors.sky(), smear, stars));
    }

    /** The comparison star within half a FWHM of a position. */
    public Optional<PixelPosition> comparisonStarNear(PixelPosition position) {
        return errors.stars().flatMap(stars -> stars.near(position, fwhm() / 2));
    }

    /** The bright stars that differ from the others. The difference itself may hardly show one that led the fit. */
    public List<PixelPosition> variables() {
        return errors.stars().map(ComparisonStars::variables).orElse(List.of());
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
        return noiseFactor() * map.depth();
    }

    /** How many times noisier than predicted the sky is under a PSF, or 1 if it is not. Errors include it. */
    public double noiseFactor() {
        return errors.sky().typical();
    }

    /** The share of a constant star's flux that the subtraction typically leaves beyond the noise. Errors include it. */
    public double floor() {
        return errors.stars().map(stars -> Math.sqrt(stars.floor().typical())).orElse(0.0);
    }

    public void writeTo(DataOutput out) throws IOException {
        out.writeInt(-LAYOUT);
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
        errors.writeTo(out);
    }

    /** Reads what {@link #writeTo} wrote, in any layout so far. */
    public static DifferenceResponse readFrom(DataInput in) throws IOException {
        int start = in.readInt();
        int layout = start > 0 ? 1 : -start;
        if (layout > LAYOUT) {
            throw new IOException("its measurements have layout " + layout + ", which a later release wrote");
        }
        Grid grid = new Grid(layout == 1 ? start : in.readInt(), in.readInt());
        return new DifferenceResponse(
                Transform.of(grid, polynomial(in), polynomial(in)),
                ResponseMap.readFrom(in, layout),
                ResidualSky.readFrom(in, grid),
                in.readDouble(),
                in.readDouble(),
                ErrorModel.readFrom(in, grid, layout));
    }

    private static List<Double> polynomial(DataInput in) throws IOException {
        List<Double> coefficients = new ArrayList<>();
        for (int left = in.readInt(); left > 0; left--) {
            coefficients.add(in.readDouble());
        }
        return coefficients;
    }
}
