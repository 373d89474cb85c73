package dia.pipeline.photometry;

import dia.core.model.Kernel;
import dia.pipeline.align.Alignment;
import dia.pipeline.match.LocalMatch;
import dia.pipeline.match.MatchedPair;
import dia.pipeline.wcs.PixelPosition;
import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;

/**
 * How a difference answers to a point source at one position, and how noisy it is there.
 *
 * @param psf of a source of unit flux in the target's units: the reference's PSF through the kernel
 * @param filter the weights that measure a faint source best in correlated noise: the PSF over the noise spectrum
 * @param scale target flux per reference flux
 */
record LocalResponse(
        Profile psf, Profile filter, double scale, double scaleError, NoiseSource target, NoiseSource reference) {
    /** Noise is taken to be no weaker than this share at any frequency, so that a blur is not wholly undone. */
    private static final double NOISE_FLOOR = 0.05;

    /** Undersampled frames are blurred to hide their aliasing, which whitening would bring back. */
    private static final double UNDERSAMPLED_FLOOR = 1;

    private static final double UNDERSAMPLED_FWHM = 2.3;

    /** @param radius of the profiles, in pixels */
    static LocalResponse at(MatchedPair pair, ReferenceField field, double x, double y, int radius) {
        LocalMatch match = pair.at(x, y);
        Kernel applied = match.onReference();
        Kernel unit = Kernel.of(applied.radius(), (r, s) -> applied.get(r, s) / match.scale());
        double sharpest =
                Math.min(pair.target().psf().minorFwhm(), pair.reference().psf().minorFwhm());
        double floor = sharpest < UNDERSAMPLED_FWHM ? UNDERSAMPLED_FLOOR : NOISE_FLOOR;
        int reach = Math.max(4, Math.min(12, 2 * radius / 3));
        Kernel whitening = new NoiseSpectrum(pair, match, reach).filter(power -> 1 / (power + floor));
        Raster wide = registeredPsf(pair.alignment(), field, x, y, radius + reach + unit.radius())
                .table()
                .filtered(unit, Profile.STEP);
        return new LocalResponse(
                new Profile(wide),
                new Profile(wide.filtered(whitening, Profile.STEP)),
                match.scale(),
                match.scaleError(),
                NoiseSource.of(
                        match.onTarget(),
                        match.targetSkyVariance(),
                        pair.target().noise().gain()),
                NoiseSource.of(
                        applied,
                        match.referenceSkyVariance(),
                        pair.reference().noise().gain()));
    }

    /** The star that belongs at a target position as the registered reference shows it, off centre as it may be. */
    private static Profile registeredPsf(Alignment alignment, ReferenceField field, double x, double y, int radius) {
        PixelPosition star = alignment.transform().toReference(x, y);
        PixelPosition here = alignment.sourceOf(x, y);
        PixelPosition right = alignment.sourceOf(x + 1, y);
        PixelPosition below = alignment.sourceOf(x, y + 1);
        double xx = right.x() - here.x();
        double xy = below.x() - here.x();
        double yx = right.y() - here.y();
        double yy = below.y() - here.y();
        double area = Math.abs(xx * yy - xy * yx);
        Profile psf = field.psfAt(star.x(), star.y());
        return Profile.of(
                radius,
                (dx, dy) -> area
                        * psf.at(here.x() - star.x() + xx * dx + xy * dy, here.y() - star.y() + yx * dx + yy * dy));
    }

    double skyVariance() {
        return target.sky + reference.sky;
    }

    /** How many times the variance of a wide sum exceeds that of its pixels, since the kernels have correlated them. */
    double coherence() {
        return (target.wideVariance() + reference.wideVariance()) / skyVariance();
    }

    /** The error that the target's sky gives a faint source, in the reference's units. */
    double depth(int radius) {
        Box box = new Box(0, 0, radius);
        double[] weights = filter.draw(box, 0, 0);
        double[] source = psf.draw(box, 0, 0);
        double response = 0;
        for (int i = 0; i < weights.length; i++) {
            response += weights[i] * source[i];
        }
        return Math.sqrt(target.sky * target.variance(weights, box.side())) / (response * scale);
    }

    /** The filter on whole pixels, scaled so that it turns the difference over its standard deviation into a score. */
    Kernel scoring(int radius) {
        Box box = new Box(0, 0, radius);
        double[] weights = filter.draw(box, 0, 0);
        for (int i = 0; i < weights.length; i++) {
            int dx = i % box.side() - radius;
            int dy = i / box.side() - radius;
            weights[i] *= dx * dx + dy * dy <= radius * radius ? 1 : 0;
        }
        double variance = target.sky * target.variance(weights, box.side())
                + reference.sky * reference.variance(weights, box.side());
        double norm = Math.sqrt(variance / skyVariance());
        return Kernel.of(radius, (r, s) -> weights[(s + radius) * box.side() + r + radius] / norm);
    }

    void writeTo(DataOutput out) throws IOException {
        psf.table().writeTo(out);
        filter.table().writeTo(out);
        out.writeDouble(scale);
        out.writeDouble(scaleError);
        target.writeTo(out);
        reference.writeTo(out);
    }

    static LocalResponse readFrom(DataInput in) throws IOException {
        return new LocalResponse(
                new Profile(Raster.readFrom(in)),
                new Profile(Raster.readFrom(in)),
                in.readDouble(),
                in.readDouble(),
                NoiseSource.readFrom(in),
                NoiseSource.readFrom(in));
    }
}
