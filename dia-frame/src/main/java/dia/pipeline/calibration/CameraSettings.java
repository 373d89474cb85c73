package dia.pipeline.calibration;

import dia.api.Grid;
import dia.api.io.Header;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What must agree between a light and its calibration frames. A value that a header lacks is NaN or empty, and agrees with any.
 *
 * @param grid once trimmed
 * @param readout the camera's gain, offset and mode, each by the name that a message calls it
 * @param exposure in seconds
 * @param temperature of the detector, in degrees
 */
record CameraSettings(
        Grid grid,
        String binning,
        Map<String, String> readout,
        double exposure,
        double temperature,
        String filter,
        double mjd) {
    /** Dark current doubles in about 6 degrees, so this changes it by a quarter; a regulated cooler holds far closer. */
    private static final double DEGREES = 2;
    /** Shutters and clocks make one exposure time this much longer or shorter than another of the same setting. */
    private static final double EXPOSURE_SHARE = 0.01;

    static CameraSettings of(Grid grid, Header header, HeaderFacts facts) {
        Map<String, String> readout = new TreeMap<>();
        first(header, "GAIN", "ISOSPEED").ifPresent(value -> readout.put("gain", value));
        first(header, "OFFSET", "BLKLEVEL").ifPresent(value -> readout.put("offset", value));
        first(header, "READOUTM").ifPresent(value -> readout.put("readout mode", value));
        String binning = first(header, "XBINNING", "BINX", "CCDXBIN")
                .map(x -> x + "x" + first(header, "YBINNING", "BINY", "CCDYBIN").orElse(x))
                .or(() -> header.text("CCDSUM").map(sum -> sum.replaceAll("\\s+", "x")))
                .orElse("");
        double temperature = Stream.of("CCD-TEMP", "CCDTEMP", "CCD_TEMP", "SET-TEMP")
                .flatMapToDouble(keyword -> header.number(keyword).stream())
                .findFirst()
                .orElse(Double.NaN);
        return new CameraSettings(
                grid,
                binning,
                readout,
                facts.exposure().map(Fact::value).orElse(Double.NaN),
                temperature,
                facts.filter().map(Fact::value).orElse(""),
                facts.midExposure().map(Fact::value).orElse(Double.NaN));
    }

    /** A number is spelt in one way, to the three digits beyond which a gain that is measured for each frame wanders. */
    private static Optional<String> first(Header header, String... keywords) {
        return Arrays.stream(keywords)
                .flatMap(keyword -> header.card(keyword).stream())
                .findFirst()
                .map(card -> card.number().isPresent()
                        ? plain(card.number().getAsDouble())
                        : card.value().strip());
    }

    static String plain(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }

    /** Why a calibration frame with these settings cannot serve a frame with others, as in "binning 2x2, not 1x1"; empty if it can. */
    Optional<String> conflict(FrameKind kind, CameraSettings light) {
        if (differ(binning, light.binning)) {
            return Optional.of("binning " + binning + ", not " + light.binning);
        }
        if (!grid.equals(light.grid)) {
            return Optional.of(grid + " pixels, not " + light.grid);
        }
        if (kind == FrameKind.FLAT) {
            return differ(filter, light.filter)
                    ? Optional.of("filter " + filter + ", not " + light.filter)
                    : Optional.empty();
        }
        for (Map.Entry<String, String> setting : readout.entrySet()) {
            String other = light.readout.getOrDefault(setting.getKey(), "");
            if (differ(setting.getValue(), other)) {
                return Optional.of(setting.getKey() + " " + setting.getValue() + ", not " + other);
            }
        }
        return kind == FrameKind.DARK && Math.abs(temperature - light.temperature) > DEGREES
                ? Optional.of("temperature " + plain(temperature) + ", not " + plain(light.temperature))
                : Optional.empty();
    }

    private static boolean differ(String one, String other) {
        return !one.isEmpty() && !other.isEmpty() && !one.equals(other);
    }

    boolean hasExposureOf(CameraSettings other) {
        return !(Math.abs(exposure - other.exposure) > EXPOSURE_SHARE * exposure);
    }

    /** Whether two frames of a kind belong in one master. Flats go by the night, since dust moves. */
    boolean goesWith(FrameKind kind, CameraSettings other) {
        return conflict(kind, other).isEmpty()
                && switch (kind) {
                    case DARK -> hasExposureOf(other);
                    case FLAT -> filter.equals(other.filter) && nightsFrom(other) == 0;
                    default -> true;
                };
    }

    /** 0 within 18 hours, which hold a night's dusk and dawn, or if either has no time. */
    int nightsFrom(CameraSettings other) {
        return (int) (Math.abs(mjd - other.mjd) + 0.25);
    }
}
