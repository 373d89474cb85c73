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

    double floorAt(double x, double y) {
        return stars.map(known -> known.floor().at(x, y)).orElse(0.0);
    }

    void writeTo(DataOutput out) throws IOException {
        sky.writeTo(out);
        out.writeDouble(smear.share());
        out.writeDouble(smear.halo());
        stars.orElseThrow().writeTo(out);
    }

    /** @param first whether it has the first layout, with one factor for the sky and no smear */
    static ErrorModel readFrom(DataInput in, Grid grid, boolean first) throws IOException {
        SkyScatter sky = first ? SkyScatter.even(grid, in.readDouble()) : SkyScatter.readFrom(in, grid);
        return new ErrorModel(
                sky,
                first ? Smear.NONE : new Smear(in.readDouble(), in.readDouble()),
                Optional.of(ComparisonStars.readFrom(in, grid)));
    }
}
