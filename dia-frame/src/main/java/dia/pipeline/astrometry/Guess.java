package dia.pipeline.astrometry;

import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.Optional;

/** Where a frame might show each star of a catalogue. */
@FunctionalInterface
interface Guess {
    /** Empty if it is far from the frame. */
    Optional<PixelPosition> place(Direction star);

    /** The shift, turn and change of scale that fit the ties best, mirrored or not, whichever fits better. */
    static Guess similarity(List<Tie> ties) {
        TangentPlane plane = TangentPlane.at(ties.get(0).sky());
        double[] mean = new double[4];
        for (Tie tie : ties) {
            mean[0] += plane.xi(tie.sky()) / ties.size();
            mean[1] += plane.eta(tie.sky()) / ties.size();
            mean[2] += tie.x() / ties.size();
            mean[3] += tie.y() / ties.size();
        }
        double[] sums = new double[4];
        double spread = 0;
        for (Tie tie : ties) {
            double xi = plane.xi(tie.sky()) - mean[0];
            double eta = plane.eta(tie.sky()) - mean[1];
            sums[0] += xi * (tie.x() - mean[2]);
            sums[1] += eta * (tie.x() - mean[2]);
            sums[2] += xi * (tie.y() - mean[3]);
            sums[3] += eta * (tie.y() - mean[3]);
            spread += xi * xi + eta * eta;
        }
        double parity = sums[0] * sums[3] < sums[1] * sums[2] ? -1 : 1;
        double cos = (sums[0] + parity * sums[3]) / spread;
        double sin = (sums[2] - parity * sums[1]) / spread;
        return star -> {
            double xi = plane.xi(star) - mean[0];
            double eta = parity * (plane.eta(star) - mean[1]);
            return Double.isFinite(xi * cos)
                    ? Optional.of(new PixelPosition(mean[2] + cos * xi - sin * eta, mean[3] + sin * xi + cos * eta))
                    : Optional.empty();
        };
    }
}
