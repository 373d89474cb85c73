package dia.pipeline.inspect;

import dia.api.ConfigurationException;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What is known of a frame before its pixels are looked at. A <em>given</em> value is used as given; a <em>header</em>
 * value is a claim, used only if the pixels do not contradict it. Immutable.
 */
public final class InspectionSettings {
    private static final OptionalDouble NONE = OptionalDouble.empty();
    private static final DetectorParameters UNKNOWN = new DetectorParameters(NONE, NONE, NONE);

    /** Gain in electrons per unit, read noise in electrons, and saturation in the pixels' units. */
    record DetectorParameters(OptionalDouble gain, OptionalDouble readNoise, OptionalDouble saturation) {}

    private final DetectorParameters given;
    private final DetectorParameters header;
    private final int combined;
    private final boolean findsDefects;

    private InspectionSettings(
            DetectorParameters given, DetectorParameters header, int combined, boolean findsDefects) {
        this.given = given;
        this.header = header;
        this.combined = combined;
        this.findsDefects = findsDefects;
    }

    /** Everything is measured. */
    public static InspectionSettings defaults() {
        return new InspectionSettings(UNKNOWN, UNKNOWN, 1, true);
    }

    /** Gives the gain, in electrons per unit of the pixels. */
    public InspectionSettings withGain(double gain) {
        if (!(gain > 0 && Double.isFinite(gain))) {
            throw new ConfigurationException("gain: must be a number above 0, not " + gain);
        }
        return with(new DetectorParameters(OptionalDouble.of(gain), given.readNoise(), given.saturation()));
    }

    /** Gives the read noise in electrons. With a given gain it fixes the noise law, which is then not measured. */
    public InspectionSettings withReadNoise(double electrons) {
        if (!(electrons >= 0 && Double.isFinite(electrons))) {
            throw new ConfigurationException("readNoise: must be a number of 0 or more, not " + electrons);
        }
        return with(new DetectorParameters(given.gain(), OptionalDouble.of(electrons), given.saturation()));
    }

    /** Gives the value at or above which a pixel is saturated. Infinity says that none is. */
    public InspectionSettings withSaturation(double level) {
        if (Double.isNaN(level)) {
            throw new ConfigurationException("saturation: must be a number, not NaN");
        }
        return with(new DetectorParameters(given.gain(), given.readNoise(), OptionalDouble.of(level)));
    }

    private InspectionSettings with(DetectorParameters values) {
        return new InspectionSettings(values, header, combined, findsDefects);
    }

    /** What the header claims. Values that are not positive count as missing. */
    public InspectionSettings withHeader(OptionalDouble gain, OptionalDouble readNoise, OptionalDouble saturation) {
        DetectorParameters claims = new DetectorParameters(positive(gain), positive(readNoise), positive(saturation));
        return new InspectionSettings(given, claims, combined, findsDefects);
    }

    /** What the header claims, with its number of exposures. */
    public InspectionSettings withHeader(HeaderFacts facts) {
        return withHeader(claim(facts.gain()), claim(facts.readNoise()), claim(facts.saturation()))
                .withHeaderExposures(
                        facts.combined().isPresent() ? facts.combined().get().value() : 1);
    }

    private static OptionalDouble claim(Optional<Fact<Double>> fact) {
        return fact.isPresent() ? OptionalDouble.of(fact.get().value()) : NONE;
    }

    private static OptionalDouble positive(OptionalDouble value) {
        return value.orElse(0) > 0 && Double.isFinite(value.getAsDouble()) ? value : NONE;
    }

    /** The header's claim that the frame combines this many exposures, by which its gain may have grown. */
    public InspectionSettings withHeaderExposures(int count) {
        return new InspectionSettings(given, header, Math.max(1, count), findsDefects);
    }

    /** Whether to look for cosmic rays, hot and dead pixels, bad columns and streaks, as is done by default. */
    public InspectionSettings withDefectSearch(boolean search) {
        return new InspectionSettings(given, header, combined, search);
    }

    DetectorParameters given() {
        return given;
    }

    DetectorParameters header() {
        return header;
    }

    /** The gain that was given. */
    public OptionalDouble gain() {
        return given.gain();
    }

    /** The read noise that was given. */
    public OptionalDouble readNoise() {
        return given.readNoise();
    }

    /** The saturation level that was given. */
    public OptionalDouble saturation() {
        return given.saturation();
    }

    int combined() {
        return combined;
    }

    public boolean findsDefects() {
        return findsDefects;
    }
}
