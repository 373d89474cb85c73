package dia.pipeline.photometry;

import dia.pipeline.inspect.Psf;
import dia.pipeline.inspect.SecondMoments;
import dia.pipeline.statistics.LeastSquares;
import java.util.Arrays;

/**
 * An elliptical profile of Moffat (1969, A&amp;A 3, 455): peak (1 + γ q)<sup>−1/γ</sup>, with q = xx dx² + xy dx dy + yy dy².
 *
 * @param gamma the inverse of its index; towards 0 it becomes a Gaussian
 */
record Moffat(double peak, double xx, double xy, double yy, double gamma) {
    /** Real seeing has indices from 2.5 to 4.8 (Trujillo et al. 2001, MNRAS 328, 977): this γ, give or take a quarter. */
    private static final double USUAL = 1 / 3.5;

    /** Further out, a frame's neighbours and sky say more than its stars. */
    private static final double FITTED_IN_FWHM = 1.5;

    /** With the usual wings, the frame's width and elongation, and a flux of about one. */
    static Moffat of(Psf seeing) {
        SecondMoments shape = seeing.moments();
        double half = seeing.fwhm() * seeing.fwhm() / 4;
        double curvature = (Math.pow(2, USUAL) - 1) / (USUAL * half);
        double unit = curvature / Math.sqrt(shape.determinant());
        return new Moffat(
                curvature * (1 - USUAL) / Math.PI, unit * shape.yy(), -2 * unit * shape.xy(), unit * shape.xx(), USUAL);
    }

    private double square(double dx, double dy) {
        return xx * dx * dx + xy * dx * dy + yy * dy * dy;
    }

    double at(double dx, double dy) {
        return peak * Math.pow(1 + gamma * square(dx, dy), -1 / gamma);
    }

    /** Zero beyond a radius. */
    Raster table(int radius) {
        return Profile.of(radius, (dx, dy) -> dx * dx + dy * dy > radius * radius ? 0 : at(dx, dy))
                .table();
    }

    /** The one that fits a measured PSF best, by Gauss-Newton steps from this one, over the sky that lies beyond it. */
    Moffat fittedTo(MeasuredTable measured, double fwhm) {
        Moffat best = this;
        for (int step = 0; step < 5; step++) {
            best = best.improved(measured, fwhm);
        }
        return best;
    }

    private Moffat improved(MeasuredTable measured, double fwhm) {
        double reach = FITTED_IN_FWHM * fwhm;
        int[] outside = measured.between(reach, Double.POSITIVE_INFINITY);
        double sky = Arrays.stream(outside)
                .mapToDouble(cell -> measured.value(cell) - at(measured.dx(cell), measured.dy(cell)))
                .average()
                .orElse(0);
        LeastSquares equations = new LeastSquares(6);
        equations.damp(5, outside.length == 0 ? 0 : 1 / measured.varianceOfMean(outside));
        for (int cell : measured.between(0, reach)) {
            double dx = measured.dx(cell);
            double dy = measured.dy(cell);
            double base = 1 + gamma * square(dx, dy);
            double value = at(dx, dy);
            double slope = -value / base;
            double ofGamma = value * (Math.log(base) - 1 + 1 / base) / (gamma * gamma);
            equations.add(
                    new double[] {value / peak, slope * dx * dx, slope * dx * dy, slope * dy * dy, ofGamma, 1},
                    measured.value(cell) - sky - value,
                    1 / measured.variance(cell, fwhm, StarGroup.PSF_ERROR * value));
        }
        equations.add(new double[] {0, 0, 0, 0, 1, 0}, USUAL - gamma, Math.pow(USUAL / 4, -2));
        // No step is to change the shape by more than a third.
        for (int k = 1; k < 4; k++) {
            equations.damp(k, 9 / (xx * yy));
        }
        return equations
                .solve()
                .map(step -> new Moffat(
                        peak + step.coefficient(0),
                        xx + step.coefficient(1),
                        xy + step.coefficient(2),
                        yy + step.coefficient(3),
                        // An index below 2 would leave most of the light outside any table.
                        Math.max(0.01, Math.min(0.5, gamma + step.coefficient(4)))))
                .filter(next -> next.peak > 0 && next.xx > 0 && 4 * next.xx * next.yy > next.xy * next.xy)
                .orElse(this);
    }
}
