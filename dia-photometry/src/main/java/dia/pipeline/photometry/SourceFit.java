package dia.pipeline.photometry;

import dia.api.MaskBit;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import dia.pipeline.statistics.Ensemble.Level;
import java.util.Arrays;

/**
 * Fits the PSF to a difference at one position. The flux is Σ uD / Σ uP, which is unbiased for any weights u. For a
 * faint source they are the optimal filter; as starlight adds to the noise they go over to the PSF divided by the
 * variance. They depend on the difference only through a first estimate of the flux.
 */
final class SourceFit {
    /** Below this share of the information there is no measurement. */
    private static final double LEAST_SHARE = 0.1;
    /** A defect that touches less than this share of the information is not flagged. */
    private static final double HARMLESS_SHARE = 0.05;
    /** The residuals of a point source hold less than this share of its own power, beyond the noise. */
    private static final double MISFIT_SHARE = 0.2;

    /** Residuals up to this share of a source's power are put down to the PSF, and are no error of its flux. */
    private static final double PSF_SHARE = 0.05;
    /** The PSF is taken to be one of about sixteen shapes among which a kernel's error is shared. */
    private static final double LEAK = 0.25;

    private static final double WORSE_THAN_SCALE = 1.5;
    private static final double OUTWEIGHED_SHARE = 0.5;
    /** Noise gives a star this {@link #sharpness} less than once in a hundred times, at any brightness. */
    private static final double SHARPER = 6;

    /** Shares of the PSF's peak. */
    private static final double CORE = 0.02;

    private static final double INNER_CORE = 0.1;

    private final DifferencePhotometry on;
    private final LocalResponse local;
    private final DifferenceResponse response;
    private final Level scaleOffset;
    private final Box box;
    private final double[] difference;
    private final double[] variance;
    private final short[] bits;
    private final double[] psf;
    private final double[] filter;
    private final double[] weights;
    /** The variance without the model's error. */
    private final double[] noise;

    SourceFit(DifferencePhotometry on, double x, double y) {
        this.on = on;
        response = on.response();
        local = response.map.at(x, y);
        scaleOffset = response.scaleOffset(x, y, local);
        box = Box.around(x, y, response.map.radius());
        difference = box.read(on.image());
        variance = box.read(on.variance());
        bits = box.read(on.mask());
        psf = local.psf().draw(box, x, y);
        filter = local.filter().draw(box, x, y);
        weights = new double[psf.length];
        noise = new double[psf.length];
        double sky = response.sky.at(x, y);
        for (int i = 0; i < psf.length; i++) {
            variance[i] /= response.varianceShare;
            boolean good = Double.isFinite(difference[i]) && variance[i] > 0 && variance[i] < Double.POSITIVE_INFINITY;
            difference[i] = good ? difference[i] - sky : Double.NaN;
            noise[i] = good ? withoutModelError(variance[i]) : Double.NaN;
        }
    }

    /** The variance above the sky's is a s + (m s)² for starlight s; this gives the sky's and the first term. */
    private double withoutModelError(double total) {
        double excess = total - local.skyVariance();
        double slope = local.target().photons + local.reference().photons;
        double error = response.pixelError;
        if (!(excess > 0 && slope > 0 && error > 0)) {
            return total;
        }
        return local.skyVariance() + 2 * excess / (1 + Math.sqrt(1 + 4 * excess * error * error / (slope * slope)));
    }

    /** @param light the reference's around the source, in its own units */
    Measurement measure(double light, Flags known) {
        double unitSum = weigh(0);
        unitSum = weigh(Math.max(0, weightedSum() / unitSum));
        double flux = weightedSum() / unitSum;
        double all = 0;
        double lost = 0;

        for (int i = 0; i < psf.length; i++) {
            all += psf[i] * psf[i];
            lost += Double.isNaN(noise[i]) ? psf[i] * psf[i] : 0;
        }
        Flags flags = known.with(defects(HARMLESS_SHARE * all));
        if (!(all - lost > LEAST_SHARE * all && unitSum > 0 && local.scale() > 0)) {
            return Measurement.none(flags);
        }
        double factor = response.noiseFactor() / unitSum;
        double ofReference = factor * spread(local.reference(), 0);
        double constant = light * local.scale();
        double ofScale = scaleOffset.error() * Math.max(constant, Math.abs(constant + flux));
        double ofPixels = Math.hypot(factor * spread(local.target(), 0), ofReference);
        double ofFrame = Math.hypot(Math.hypot(ofScale, ofShape(flux)), response.floor() * constant);
        boolean ridge = Ridge.passesThrough(on, box, weights, flux * unitSum, ofPixels * unitSum);
        return new Measurement(
                flux - scaleOffset.change() * constant,
                factor * spread(local.target(), flux),
                ofReference,
                Math.hypot(ofFrame, ofPixels * leak(flux)),
                ofPixels,
                local.scale() * (1 + scaleOffset.change()),
                flags.with(shape(flux)).with(Flag.STREAK, ridge));
    }

    /** A galaxy can hold the scale far better than the stars hold the kernel's shape, on which points and cusps depend. */
    private double ofShape(double flux) {
        double error = response.kernelError(box.x(), box.y());
        return error <= WORSE_THAN_SCALE * scaleOffset.error()
                ? 0
                : error * Math.hypot(flux, local.scale() * on.sharpLight(box.x(), box.y()));
    }

    private double weightedSum() {
        double sum = 0;
        for (int i = 0; i < psf.length; i++) {
            sum += Double.isNaN(noise[i]) ? 0 : weights[i] * difference[i];
        }
        return sum;
    }

    /**
     * Settles the weights, and returns what they give for a source of unit flux.
     *
     * @param flux that the target holds beyond the model, whose photons add to the noise
     */
    private double weigh(double flux) {
        double photons = flux * local.target().photons;
        double sky = local.skyVariance();
        double ofFilter = 0;
        double ofPsf = 0;
        double raised = 0;
        for (int i = 0; i < psf.length; i++) {
            if (!Double.isNaN(noise[i])) {
                ofFilter += filter[i] * psf[i];
                ofPsf += psf[i] * psf[i];
                raised += psf[i] * psf[i] * (noise[i] + photons * psf[i]) / sky;
            }
        }
        double faintness = Math.min(1, ofPsf / raised);
        double unitSum = 0;
        for (int i = 0; i < psf.length; i++) {
            double blend = faintness * filter[i] * ofPsf / ofFilter + (1 - faintness) * psf[i];
            weights[i] = Double.isNaN(noise[i]) ? 0 : blend * sky / Math.max(noise[i] + photons * psf[i], sky / 2);
            unitSum += weights[i] * psf[i];
        }
        return unitSum;
    }

    /** The standard deviation that one frame gives the weighted sum, when it holds this much more flux than the model. */
    private double spread(NoiseSource source, double flux) {
        double sky = local.skyVariance();
        double slope = local.target().photons + local.reference().photons;
        double ofStarlight = slope > 0 ? source.photons / slope : source.sky / sky;
        double[] spreads = new double[psf.length];
        for (int i = 0; i < psf.length; i++) {
            double still = noise[i] > sky ? source.sky + (noise[i] - sky) * ofStarlight : source.sky * noise[i] / sky;
            double changed = Math.max(still + flux * psf[i] * source.photons, Math.min(still, source.sky));
            spreads[i] = weights[i] == 0 ? 0 : weights[i] * Math.sqrt(changed);
        }
        return Math.sqrt(source.variance(spreads, box.side()));
    }

    private Flags defects(double harmless) {
        int saturated = MaskBit.SATURATED.value() | MaskBit.REFERENCE_SATURATED.value();
        int bad = MaskBit.BAD.value() | MaskBit.REFERENCE_BAD.value();
        return Flags.NONE
                .with(Flag.EDGE, touched(MaskBit.EDGE.value()) > harmless)
                .with(Flag.SATURATED, touched(saturated) > harmless / 10)
                .with(Flag.BAD_PIXELS, touched(bad) > harmless || touched(MaskBit.REPAIRED.value()) > 2 * harmless)
                .with(Flag.NEAR_SATURATION, touched(MaskBit.NEAR_SATURATION.value()) > 4 * harmless)
                .with(Flag.COSMIC_RAY, touched(MaskBit.COSMIC_RAY.value()) > harmless)
                .with(Flag.STREAK, touched(MaskBit.STREAK.value()) > harmless / 20);
    }

    private double touched(int wanted) {
        double information = 0;
        for (int i = 0; i < psf.length; i++) {
            information += (bits[i] & wanted) == 0 ? 0 : psf[i] * psf[i];
        }
        return information;
    }

    /** Sums of squares over the pixels where the PSF is above a share of its peak, in units of their variances. */
    private record Residuals(double squares, double worst, double power, int count) {}

    private Residuals residuals(double flux, double share, double[] variances) {
        double peak = 0;
        for (double value : psf) {
            peak = Math.max(peak, value);
        }
        double squares = 0;
        double worst = 0;
        double power = 0;
        int count = 0;
        for (int i = 0; i < psf.length; i++) {
            if (psf[i] > share * peak && !Double.isNaN(noise[i])) {
                double model = flux * psf[i];
                double square = (difference[i] - model) * (difference[i] - model) / variances[i];
                squares += square;
                worst = Math.max(worst, square);
                power += model * model / variances[i];
                count++;
            }
        }
        return new Residuals(squares, worst, power, count);
    }

    /** The part of the residuals' squares that neither chance nor this share of the source's own power explains. */
    private double excess(Residuals residuals, double share) {
        double chance = 1.2 * residuals.count() + 5 * Math.sqrt(2.0 * residuals.count());
        return Math.max(
                0, residuals.squares() - chance * Math.pow(response.noiseFactor(), 2) - share * residuals.power());
    }

    /** A kernel that leaves rings or lobes on a star leaves some flux as well. This is how much, over the noise. */
    private double leak(double flux) {
        return LEAK * Math.sqrt(excess(residuals(flux, INNER_CORE, noise), PSF_SHARE));
    }

    /** See {@link DifferencePhotometry#doubts}. */
    Flags doubts(Measurement measured) {
        if (measured.flags().has(Flag.COSMIC_RAY) || sharpness(measured.noise()) > SHARPER) {
            return Flags.of(Flag.COSMIC_RAY);
        }
        double unitSum = weigh(Math.max(0, measured.flux()));
        double shown = weightedSum() / unitSum;
        return Flags.NONE.with(Flag.SHAPE, excess(residuals(shown, CORE, noise), OUTWEIGHED_SHARE) > 0);
    }

    /**
     * By how much χ² falls if the PSF is replaced by its square, which is about what a kernel makes of a single pixel.
     *
     * @param error of the flux, which shows how far correlated noise inflates χ²
     */
    private double sharpness(double error) {
        double[] squared = new double[psf.length];
        Arrays.setAll(squared, i -> psf[i] * Math.abs(psf[i]));
        double power = 0;
        for (int i = 0; i < psf.length; i++) {
            power += Double.isNaN(noise[i]) ? 0 : psf[i] * psf[i] / variance[i];
        }
        return (explained(squared) - explained(psf)) / Math.max(1, error * error * power);
    }

    /** The χ² that a shape explains over a free sky. A sky that was fixed too high would favour the sharper shape. */
    private double explained(double[] shape) {
        double total = 0;
        double mean = 0;
        for (int i = 0; i < psf.length; i++) {
            total += Double.isNaN(noise[i]) ? 0 : 1 / variance[i];
            mean += Double.isNaN(noise[i]) ? 0 : shape[i] / variance[i];
        }
        mean /= total;
        double sum = 0;
        double norm = 0;
        for (int i = 0; i < psf.length; i++) {
            if (!Double.isNaN(noise[i])) {
                sum += (shape[i] - mean) * difference[i] / variance[i];
                norm += (shape[i] - mean) * (shape[i] - mean) / variance[i];
            }
        }
        return sum * sum / norm;
    }

    /** If one pixel holds much of a misfit, it is a cosmic ray or a hot pixel. */
    private Flags shape(double flux) {
        Residuals residuals = residuals(flux, CORE, variance);
        if (excess(residuals, MISFIT_SHARE) == 0) {
            return Flags.NONE;
        }
        return Flags.of(
                residuals.worst() > 0.3 * (residuals.squares() - residuals.count()) ? Flag.COSMIC_RAY : Flag.SHAPE);
    }
}
