package dia.pipeline.inspect;

import dia.pipeline.inspect.NoiseLaw.Gain;
import dia.pipeline.inspect.NoiseLaw.GainSource;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Weighs what the header, the sky and the stars say of the gain. */
final class GainChoice {
    /** The sky's noise in electrons lies in this range in any real frame; a rescaled frame's stale gain leaves it. */
    private static final double LEAST_NOISE = 0.5;

    private static final double MOST_NOISE = 3000;
    /** The sky's noise in electrons when nothing tells it: within a factor of three for most broad-band frames. */
    private static final double TYPICAL_NOISE = 40;

    private final InspectionSettings settings;
    private final double sky;
    private final double variance;
    private final double quantum;
    private final boolean resampled;

    GainChoice(InspectionSettings settings, double sky, double variance, double quantum, boolean resampled) {
        this.resampled = resampled;
        this.quantum = quantum;
        this.settings = settings;
        this.sky = sky;
        this.variance = variance;
    }

    /** Whether the gain is given, or the header's accounts for the sky's noise, so that the stars need not be asked. */
    boolean isSettled() {
        List<Gain> claims = claims();
        return settings.given().gain().isPresent()
                || (!claims.isEmpty() && claims.get(0).error() < 0.1);
    }

    /** The claim that the stars bear out best, or else what the stars say. */
    Gain choose(Optional<Gain> measured) {
        if (settings.given().gain().isPresent()) {
            return new Gain(settings.given().gain().getAsDouble(), 0, GainSource.GIVEN);
        }
        List<Gain> claims = claims();
        if (measured.isEmpty() || isLeak(measured.get(), claims)) {
            return claims.isEmpty()
                    ? new Gain(TYPICAL_NOISE / Math.sqrt(variance), 1, GainSource.ASSUMED)
                    : claims.get(0);
        }
        Gain stars = measured.get();
        Gain best = stars;
        double least = 3;
        for (int rank = 0; rank < claims.size(); rank++) {
            Gain claim = claims.get(rank);
            double misfit = Math.abs(Math.log(claim.value() / stars.value())) / (stars.error() + 0.02) + 0.5 * rank;
            if (misfit < least) {
                least = misfit;
                best = new Gain(claim.value(), Math.min(claim.error(), stars.error()), claim.source());
            }
        }
        return best;
    }

    /**
     * What leaks from sharp stars passes for noise, so a rough measurement is believed only if it shows less noise. On a resampled
     * frame each is rough: interpolation takes away the fine noise that is measured, and adds its own errors on stars.
     */
    private boolean isLeak(Gain stars, List<Gain> claims) {
        double expected = claims.isEmpty()
                ? TYPICAL_NOISE / Math.sqrt(variance)
                : claims.get(0).value();
        return (stars.error() > 0.35 || (resampled && !claims.isEmpty())) && stars.value() < expected;
    }

    /** The gains that might be right, the likeliest first. */
    private List<Gain> claims() {
        List<Gain> claims = new ArrayList<>();
        double header = settings.header().gain().orElse(Double.NaN);
        double stacked = header * settings.combined();
        for (double gain : new double[] {header, stacked}) {
            if (Math.abs(Math.log(predicted(gain) / variance)) < 0.15) {
                claims.add(new Gain(gain, 0.05, GainSource.HEADER));
            }
        }
        double fromSky = sky / variance;
        boolean countsPhotons = Math.abs(Math.log(fromSky * quantum)) < 0.3;
        boolean hasSky = countsPhotons || (sky > 3 * Math.sqrt(variance) && isPossible(fromSky));
        // A pedestal or an unrecorded read noise can put the sky out by a factor of a few, but seldom by more.
        boolean skyFirst = hasSky && !(Math.abs(Math.log(fromSky / header)) < 1);
        if (skyFirst) {
            claims.add(new Gain(fromSky, 0.3, GainSource.SKY));
        }
        for (double gain : new double[] {header, stacked}) {
            if (isPossible(gain)) {
                claims.add(new Gain(gain, hasSky ? 0.3 : 0.2, GainSource.HEADER));
            }
        }
        if (hasSky && !skyFirst) {
            claims.add(new Gain(fromSky, 0.3, GainSource.SKY));
        }
        return claims;
    }

    /** The sky's variance if the gain is right and the sky is all photons. */
    private double predicted(double gain) {
        double read = settings.given()
                .readNoise()
                .orElse(settings.header().readNoise().orElse(0));
        return sky / gain + read * read / (gain * settings.header().gain().orElse(gain));
    }

    private boolean isPossible(double gain) {
        double electrons = gain * Math.sqrt(variance);
        return electrons > LEAST_NOISE && electrons < MOST_NOISE;
    }

    /** Tells of a gain that is a guess, or that is not the header's. */
    void warn(Gain gain, Warnings warnings) {
        double header = settings.header().gain().orElse(Double.NaN);
        boolean differs = gain.source() != GainSource.HEADER
                && gain.source() != GainSource.GIVEN
                && Math.abs(Math.log(gain.value() / header)) > 0.2
                && Math.abs(Math.log(gain.value() / (header * settings.combined()))) > 0.2;
        if (gain.source() == GainSource.ASSUMED) {
            warnings.add(
                    "%s, and the pixels do not tell it; %.3g is assumed, so the noise on bright stars is uncertain."
                            + " Give noise.gain if you know it",
                    differs ? "the header's gain cannot be right for these pixels" : "the header gives no gain",
                    gain.value());
        } else if (differs) {
            warnings.add(
                    "the header's gain is %.3g, but the noise of the pixels gives %.3g, which is used; the frame may be"
                            + " stacked or rescaled. Give noise.gain to overrule this",
                    header, gain.value());
        }
    }
}
