package dia.pipeline.check;

/**
 * One stamp's own scale and background, beside the whole frame's at its centre.
 *
 * @param x the column of its star, from 0
 * @param y the row of its star, from 0
 * @param scale the photometric scale
 * @param background the differential background, in the target's units
 */
public record StampFit(int x, int y, Estimate scale, Estimate background) {
    /**
     * One quantity, measured twice.
     *
     * @param local from the stamp alone
     * @param sigma the formal error of that
     * @param global from the whole frame's polynomial
     */
    public record Estimate(double local, double sigma, double global) {
        /** The local value less the global one. */
        public double excess() {
            return local - global;
        }
    }

    /** The share by which the stamp's scale is above the frame's. */
    public double scaleExcess() {
        return scale.excess() / scale.global();
    }
}
