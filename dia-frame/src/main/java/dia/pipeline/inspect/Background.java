package dia.pipeline.inspect;

/**
 * What a source or a defect must stand out from.
 *
 * @param factor the variance over the law's, across the frame
 */
record Background(SmoothMap sky, NoiseLaw law, SmoothMap factor) {
    double variance(double x, double y, double value) {
        return law.variance(value) * factor.at(x, y);
    }
}
