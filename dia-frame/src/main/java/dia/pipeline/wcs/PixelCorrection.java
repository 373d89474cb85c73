package dia.pipeline.wcs;

import dia.api.io.DistortionTable;
import java.util.List;
import java.util.Optional;

/**
 * What is done to pixel offsets before the linear transformation, in the order of HST's pipeline and astropy: the
 * detector's tables come first, and SIP and the other tables both act on the result.
 *
 * @param origin the pixel that the offsets start from
 * @param detector D2IMDIS1 and D2IMDIS2
 * @param residual CPDIS1 and CPDIS2
 */
record PixelCorrection(
        PixelPosition origin,
        List<Optional<DistortionTable>> detector,
        Distortion polynomial,
        List<Optional<DistortionTable>> residual) {

    double[] apply(double u, double v) {
        double first = u + shift(detector.get(0), u, v);
        double second = v + shift(detector.get(1), u, v);
        double[] corrected = polynomial.apply(first, second);
        corrected[0] += shift(residual.get(0), first, second);
        corrected[1] += shift(residual.get(1), first, second);
        return corrected;
    }

    private double shift(Optional<DistortionTable> table, double u, double v) {
        return table.isPresent() ? table.get().at(origin.x() + 1 + u, origin.y() + 1 + v) : 0;
    }
}
