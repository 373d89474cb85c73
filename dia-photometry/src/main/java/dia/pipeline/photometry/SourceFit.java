package dia.pipeline.photometry;

import dia.core.model.Kernel;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Measurement;
import dia.pipeline.inspect.Star;
import dia.pipeline.statistics.Ensemble.Level;
import dia.pipeline.statistics.Ensemble.Member;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Measures a difference at one position. The flux is Σ uD / Σ uP, which is unbiased for any weights u. For a faint
 * source they are the optimal filter. As starlight adds its photons and its {@link Smear} to the noise, they go over to
 * the PSF divided by the variance, which for a bright star is an aperture with a soft rim. They depend on the difference
 * only through a first estimate of the flux.
 */
final class SourceFit {

    private final DifferencePhotometry on;
    private final LocalResponse local;
    private final DifferenceResponse response;
    private final PixelPosition at;
    private final double smear;

    /** The reference's light here as a star's flux in the target's units, and the part of it that is not smooth. */
    private final double constant;

    private final double sharp;

    /** This source, and each star nearby whose smear outweighs the sky's noise. */
    private final List<Smeared> smeared = new ArrayList<>();

    /** @param variance the square of the flux that is smeared */
    private record Smeared(double variance, double[] profile) {}

    private final Box box;
    private final double[] difference;
    private final double[] variance;
    private final FitFlags flagging;
    private final double[] psf;
    private final double[] halo;
    private final double[] filter;
    private final double[] weights;
    /** The variance without the model's error. */
    private final double[] noise;

    /** With the weights that suit a smear. */
    SourceFit(DifferencePhotometry on, PixelPosition at, Smear smear) {
        this(on, at, smear, 0);
    }

    /** @param radius of the pixels that are used, or 0 for as far as they have any weight */
    SourceFit(DifferencePhotometry on, PixelPosition at, Smear misplaced, int radius) {
        this.on = on;
        this.at = at;
        smear = misplaced.share(at.x(), at.y());
        double x = at.x();
        double y = at.y();
        response = on.response();
        local = response.map.at(x, y);
        double light = on.referenceLight(x, y);
        constant = local.scale() * light;
        sharp = local.scale() * Math.abs(2 * light - on.widerLight(x, y));
        box = Box.around(x, y, radius > 0 ? radius : radius());
        difference = box.read(on.image());
        variance = box.read(on.variance());

        psf = box.radius() > response.map.reach()
                ? on.withWings(local.psf(), box, at)
                : local.psf().draw(box, x, y);
        flagging = new FitFlags(psf, box.read(on.mask()));
        filter = local.filter().draw(box, x, y);
        weights = new double[psf.length];
        noise = new double[psf.length];
        double sky = response.sky.at(x, y);
        halo = halo();
        for (int i = 0; i < psf.length; i++) {
            variance[i] /= response.varianceShare;
            boolean good = Double.isFinite(difference[i]) && variance[i] > 0 && variance[i] < Double.POSITIVE_INFINITY;
            difference[i] =
                    good ? difference[i] - sky - misplaced.halo() * Math.min(sharp, constant) * halo[i] : Double.NaN;
            noise[i] = good ? withoutModelError(variance[i]) : Double.NaN;
        }
        smeared.add(new Smeared(Math.pow(smear * sharp, 2), psf));
        double least =
                Math.sqrt(local.skyVariance() * local.coherence() / local.psf().at(0, 0)) / (smear * local.scale());
        for (Star star : smear > 0 ? on.neighbours(at, box.radius(), least) : List.<Star>of()) {
            PixelPosition there = response.transform.toTarget(star.x(), star.y());
            smeared.add(new Smeared(Math.pow(smear * star.flux() * local.scale(), 2), drawn(there)));
        }
    }

    /** Out to where the smear's variance has fallen to a quarter of the sky's. */
    private int radius() {
        double smearing = Math.pow(smear * sharp, 2) / local.coherence();
        int radius = response.map.radius();
        while (radius < response.map.reach() && 4 * smearing * local.psf().at(radius, 0) > local.skyVariance()) {
            radius++;
        }
        return radius;
    }

    /** Of unit flux. */
    private double[] halo() {
        double sigma = Smear.HALO_SIGMA_IN_FWHM * response.fwhm();
        double[] line = new double[box.side()];
        Arrays.setAll(
                line, i -> Math.exp(-Math.pow((i - box.radius()) / sigma, 2) / 2) / (sigma * Math.sqrt(2 * Math.PI)));
        double[] pixels = new double[box.size()];
        Arrays.setAll(pixels, i -> line[i / line.length] * line[i % line.length]);
        return pixels;
    }

    private double[] drawn(PixelPosition source) {
        return local.psf().draw(box, source.x(), source.y());
    }

    /** Takes a neighbour's change off the pixels, and leaves its photons in their noise. */
    void remove(PixelPosition neighbour, double flux) {
        double[] light = drawn(neighbour);
        for (int i = 0; i < light.length; i++) {
            difference[i] -= flux * light[i];
            noise[i] += Math.max(0, flux * light[i] * local.target().photons);
        }
    }

    /** The flux that the last measurement would have found for a source of unit flux at another position. */
    double crosstalk(PixelPosition other) {
        return dot(weights, drawn(other));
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

    /** The fit of the PSF. Its noise and the model's error are those of the weights that suit no change. */
    Measurement measure() {
        weigh(0, smear);
        Still still = still();
        double flux = weightedSum();
        // Until a change adds a tenth to the variance of a pixel, the same weights suit it.
        if (10
                                * flux
                                * (local.target().photons + smear * smear * flux)
                                * local.psf().at(0, 0)
                        > local.skyVariance()
                && flux > 0) {
            weigh(flux, smear);
            return measured(still, spread(local.reference(), 0));
        }
        return measured(still, still.reference());
    }

    /** By given weights, whose radius is the box's. */
    Measurement measure(Kernel given) {
        Arrays.setAll(
                weights,
                i -> Double.isNaN(noise[i])
                        ? 0
                        : given.get(i % box.side() - box.radius(), i / box.side() - box.radius()));
        normalise();
        Still still = still();
        return measured(still, still.reference());
    }

    /** The errors of the present weights, had nothing changed. */
    private record Still(double target, double reference, double smear) {
        double noise() {
            return Math.hypot(target, reference);
        }
    }

    private Still still() {
        double ofSmear = 0;
        for (Smeared star : smeared) {
            double mean = dot(weights, star.profile());
            double held = Arrays.stream(star.profile()).sum();
            ofSmear += held > 0
                    ? star.variance() * Math.max(0, dot(weights, weights, star.profile()) - mean * mean / held)
                    : 0;
        }
        return new Still(spread(local.target(), 0), spread(local.reference(), 0), Math.sqrt(ofSmear));
    }

    private Measurement measured(Still still, double ofReference) {
        Flags flags = defects();
        if (flags.has(Flag.NO_DATA)) {
            return Measurement.none(flags);
        }
        double flux = weightedSum();
        Level offset = response.errors.scaleOffset(at.x(), at.y(), local, response.fwhm());
        double ofPoint = response.errors.pointScaleError(at.x(), at.y(), offset);
        double ofScale = Math.max(offset.error() * constant, ofPoint * Math.min(sharp, constant));
        double ofFloor = response.errors.floorAt(at.x(), at.y(), response.fwhm()) * constant;

        return new Measurement(
                        flux - offset.change() * constant,
                        spread(local.target(), flux),
                        ofReference,
                        Math.hypot(Math.hypot(ofScale, ofFloor), still.smear()),
                        still.noise(),
                        local.scale() * (1 + offset.change()),
                        flags.with(flagging.shape(
                                        difference,
                                        variance,
                                        flux,
                                        response.errors.sky().at(at.x(), at.y())))
                                .with(Flag.STREAK, isOnTrail(flux, still.noise())))
                .withScaleError(ofPoint);
    }

    /** A flux of under three times its noise is not asked, since it could not be told from none. */
    private boolean isOnTrail(double flux, double error) {
        if (!(Math.abs(flux) > 3 * error)) {
            return false;
        }
        int core = Math.min(box.radius(), (int) Math.ceil(response.fwhm()));
        Box wide = new Box(box.x(), box.y(), core + (int) Math.ceil(Trail.REACH * response.fwhm()));
        double[] pixels = wide.read(on.image());
        double sky = response.sky.at(at.x(), at.y());
        return Trail.passesThrough(
                (dx, dy) -> {
                    int centre = wide.size() / 2 + (int) (Math.round(dy) * wide.side() + Math.round(dx));
                    double sum = 0;
                    for (int j = -core; j <= core; j++) {
                        for (int i = -core; i <= core; i++) {
                            sum += weights[box.size() / 2 + j * box.side() + i]
                                    * (pixels[centre + j * wide.side() + i] - sky);
                        }
                    }
                    return Math.signum(flux) * sum / error;
                },
                response.fwhm());
    }

    /** As a comparison star. Its figures are NaN if it cannot be one. */
    Member asMember() {
        weigh(0, smear);
        Still still = still();
        return member(Math.hypot(still.noise(), still.smear()));
    }

    private Member member(double error) {
        boolean spoiled = defects().hasAny(Flags.of(Flag.NO_DATA, Flag.SATURATED, Flag.EDGE));
        return new Member(at.x(), at.y(), spoiled ? Double.NaN : weightedSum() / constant, error / constant);
    }

    Smear.Probe probe() {
        weigh(0, smear);
        double[] wide = weights.clone();
        weigh(0, 0);
        Member fitted = member(Math.sqrt(local.coherence() * dot(weights, weights, noise)));
        double[] narrow = weights.clone();
        Arrays.setAll(weights, i -> narrow[i] - wide[i]);
        double error = Math.hypot(spread(local.target(), 0), spread(local.reference(), 0)) / constant;
        return new Smear.Probe(
                fitted, weightedSum() / constant, error * error, dot(weights, narrow, psf), dot(weights, halo));
    }

    private double weightedSum() {
        return dot(weights, difference);
    }

    /** Over the pixels that have a value. */
    private double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Double.isNaN(noise[i]) ? 0 : a[i] * b[i];
        }
        return sum;
    }

    private double dot(double[] a, double[] b, double[] c) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += Double.isNaN(noise[i]) ? 0 : a[i] * b[i] * c[i];
        }
        return sum;
    }

    /**
     * Settles the weights, which give one for a source of unit flux.
     *
     * @param flux that the target holds beyond the model, which adds to the noise
     * @param share that is smeared: this fit's, or 0
     */
    private void weigh(double flux, double share) {
        double sky = local.skyVariance();
        double added = flux * (local.target().photons + share * share * flux / local.coherence());
        double[] total = new double[psf.length];
        for (int i = 0; i < psf.length; i++) {
            total[i] = noise[i] + added * Math.max(0, psf[i]);
        }
        for (int k = 0; share > 0 && k < smeared.size(); k++) {
            double[] profile = smeared.get(k).profile();
            double smearing = smeared.get(k).variance() / local.coherence();
            for (int i = 0; i < psf.length; i++) {
                total[i] += smearing * Math.max(0, profile[i]);
            }
        }
        double ofPsf = dot(psf, psf);
        double ofFilter = dot(filter, psf);
        double faintness = Math.min(1, sky * ofPsf / dot(psf, psf, total));
        for (int i = 0; i < psf.length; i++) {
            double blend = faintness * filter[i] * ofPsf / ofFilter + (1 - faintness) * Math.max(0, psf[i]);
            weights[i] = Double.isNaN(noise[i]) ? 0 : blend / Math.max(total[i], sky / 2);
        }
        normalise();
    }

    private void normalise() {
        double sum = dot(weights, psf);
        double factor = sum > 0 ? 1 / sum : Double.NaN;
        for (int i = 0; i < weights.length; i++) {
            weights[i] *= factor;
        }
    }

    /** The standard deviation that one frame gives the weighted sum, when it holds this much more flux than the model. */
    private double spread(NoiseSource source, double flux) {
        double sky = local.skyVariance();
        double slope = local.target().photons + local.reference().photons;
        double ofStarlight = slope > 0 ? source.photons / slope : source.sky / sky;
        double rough = source.sky * (Math.pow(response.errors.sky().at(at.x(), at.y()), 2) - 1);
        double[] spreads = new double[psf.length];
        for (int i = 0; i < psf.length; i++) {
            double still = noise[i] > sky ? source.sky + (noise[i] - sky) * ofStarlight : source.sky * noise[i] / sky;
            double changed = Math.max(still + flux * psf[i] * source.photons, Math.min(still, source.sky));
            spreads[i] = weights[i] == 0 ? 0 : weights[i] * Math.sqrt(changed + rough);
        }
        return Math.sqrt(source.variance(spreads, box.side()));
    }

    private Flags defects() {
        return on.reference()
                .defects(response.transform.toReference(at.x(), at.y()))
                .with(flagging.defects(difference))
                .with(Flag.NO_DATA, !(dot(weights, psf) > 0 && local.scale() > 0));
    }
}
