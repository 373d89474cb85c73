package dia.pipeline.montage;

import dia.api.MaskBit;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.inspect.Star;

/**
 * A star's light under a Gaussian weight that makes up the frame's PSF to a given width (Kuijken 2008, A&amp;A 482, 1053). A neighbour or
 * a galaxy then counts alike whatever the seeing, and does not move a ratio.
 */
record Aperture(double flux, double variance) {
    /** In the weight's sigmas, where it has fallen to 0.2%. */
    private static final double REACH = 3.5;

    private static final int SPOILED = MaskBit.UNUSABLE | MaskBit.STREAK.value();

    /**
     * NaN if it has a bad pixel, or leaves the frame.
     *
     * @param sigma of the PSF and the weight together, which is wider than the PSF every way
     */
    static Aperture of(Inspection frame, Star star, double sigma) {
        SecondMoments weight = SecondMoments.round(sigma).minus(frame.psf().moments());
        double determinant = weight.determinant();
        int reach = (int) Math.ceil(REACH * Math.sqrt(weight.major())) + 1;
        double sky = frame.sky().at(star.x(), star.y());
        double sum = 0;
        double variance = 0;
        for (int y = (int) star.y() - reach; y <= (int) star.y() + reach; y++) {
            for (int x = (int) star.x() - reach; x <= (int) star.x() + reach; x++) {
                double dx = x - star.x();
                double dy = y - star.y();
                double squared =
                        (weight.yy() * dx * dx - 2 * weight.xy() * dx * dy + weight.xx() * dy * dy) / determinant;
                if (squared <= REACH * REACH) {
                    if (!frame.grid().contains(x, y) || (frame.mask().get(x, y) & SPOILED) != 0) {
                        return new Aperture(Double.NaN, Double.NaN);
                    }
                    double share = Math.exp(-squared / 2) * sigma * sigma / Math.sqrt(determinant);
                    sum += share * (frame.repaired().get(x, y) - sky);
                    variance += share * share * frame.variance().get(x, y);
                }
            }
        }
        return new Aperture(sum, variance);
    }

    double relativeVariance() {
        return variance / (flux * flux);
    }
}
