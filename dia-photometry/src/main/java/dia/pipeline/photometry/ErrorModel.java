package dia.pipeline.photometry;

import dia.api.Grid;
import dia.pipeline.statistics.Ensemble.Level;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Optional;

/**
 * What a difference's own sky and stars show of a flux's error, beyond the noise of its pixels. Each term varies across
 * the frame or with the light that was subtracted, and none with the light that is new.
 *
 * @param stars empty only while they are measured themselves
 */
record ErrorModel(SkyScatter sky, Smear smear, Optional<ComparisonStars> stars) {
    /** The share by which the true scale exceeds the fitted one, for a source at a position. */
    Level scaleOffset(double x, double y, LocalResponse local, double fwhm) {
        return stars.map(known -> known.levelAt(x, y, fwhm).orElse(new Level(0, local.scaleError() / local.scale())))
                .orElse(new Level(0, 0));
    }

    /** The error of the scale that a point source has. A galaxy can hold the fitted one far better than the stars do. */
    double pointScaleError(double x, double y, Level scaleOffset) {
        return Math.max(
                scaleOffset.error(), stars.map(known -> known.errorAt(x, y)).orElse(0.0));
    }

    double floorAt(double x, double y, double fwhm) {
        return stars.map(known -> known.floorAt(x, y, fwhm)).orElse(0.0);
    }

    void writeTo(DataOutput out) throws IOException {
        sky.writeTo(out);
        smear.squares().writeTo(out);
        out.writeDouble(smear.halo());
        stars.orElseThrow().writeTo(out);
    }

    /** @param layout the first has one factor for the sky and no smear, and the second one smear for the frame */
    static ErrorModel readFrom(DataInput in, Grid grid, int layout) throws IOException {
        SkyScatter sky = layout == 1 ? SkyScatter.even(grid, in.readDouble()) : SkyScatter.readFrom(in, grid);
        Smear smear =
                switch (layout) {
                    case 1 -> Smear.NONE;
                    case 2 -> new Smear(ExcessVariance.even(Math.pow(in.readDouble(), 2)), in.readDouble());
                    default -> new Smear(ExcessVariance.readFrom(in), in.readDouble());
                };
        return new ErrorModel(sky, smear, Optional.of(ComparisonStars.readFrom(in, grid)));
    }
}
