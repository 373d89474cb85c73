package dia.pipeline.calibration;

import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.statistics.Robust;
import java.util.Arrays;
import java.util.Optional;

/** Adds a raw light's own noise to its variance, by the CCD equation (Merline and Howell 1995, Experimental Astronomy 6, 163). */
final class LightNoise {
    /**
     * A header's gain is believed unless the pixels' variance differs by more than this factor from what it predicts. The usual faults are far
     * larger: a camera's setting in place of electrons per ADU, and 12 bits that were scaled to 16.
     */
    private static final double CONTRADICTION = 2;

    /** Without a flat, pixels also differ in their response, by 1 to 2% in a CCD (Janesick 2001, Scientific Charge-Coupled Devices). */
    private static final double UNEVEN_RESPONSE = 0.02;

    private LightNoise() {}

    /**
     * @param image without its offsets, and not yet divided by the flat
     * @return what the user should be told
     */
    static Optional<String> addTo(CcdImage image, Offsets offsets, Optional<Master> flat, CalibrationRequest request) {
        HeaderFacts facts = request.facts(image.header);
        double claimed = request.gain().orElse(facts.gain().map(Fact::value).orElse(Double.NaN));
        double floor = offsets.floor()
                .orElse(
                        Double.isNaN(claimed)
                                ? 0
                                : facts.readNoise().map(Fact::value).orElse(0.0) / claimed);
        int[] sample = Arrays.stream(image.sample())
                .filter(i -> i + 2 < image.values.length && image.isUsable(i + 2))
                .toArray();
        double counts = Robust.median(Arrays.stream(sample)
                .mapToDouble(i -> Math.max(0, image.values[i]) + offsets.darkCurrent(i))
                .toArray());
        double known = floor * floor
                + Robust.median(Arrays.stream(sample)
                        .mapToDouble(i -> image.variance[i])
                        .toArray());
        // The next pixel but one has the same colour.
        double shown = Math.pow(
                        Robust.sigma(Arrays.stream(sample)
                                .mapToDouble(i -> image.values[i]
                                        - image.values[i + 2]
                                                * flat.map(master ->
                                                                master.image().values[i] / master.image().values[i + 2])
                                                        .orElse(1f))
                                .filter(Double::isFinite)
                                .toArray()),
                        2)
                / 2;
        double measured = counts / (shown - known);
        double predicted = known + counts / claimed;
        double pattern = flat.isPresent() ? 0 : Math.pow(UNEVEN_RESPONSE * counts, 2);
        boolean contradicted =
                measured > 0 && (shown < predicted / CONTRADICTION || shown > (predicted + pattern) * CONTRADICTION);
        boolean believed = request.gain().isPresent() || (claimed > 0 && !contradicted);
        double gain = believed ? claimed : measured > 0 && Double.isFinite(measured) ? measured : 1;
        for (int i = 0; i < image.values.length; i++) {
            image.variance[i] = (float) (image.variance[i]
                    + floor * floor
                    + (Math.max(0, image.values[i]) + offsets.darkCurrent(i)) / gain);
        }
        if (believed || (Double.isNaN(claimed) && gain == measured)) {
            return Optional.empty();
        }
        return Optional.of(
                gain == measured
                        ? "the header's gain is " + CameraSettings.plain(claimed)
                                + ", but the noise of the pixels gives " + CameraSettings.plain(gain)
                                + ", which is used; give noise.gain to overrule this"
                        : "neither the header nor the pixels tell the gain, so 1 is assumed; give noise.gain");
    }
}
