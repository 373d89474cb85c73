package dia.pipeline.montage;

import dia.api.io.Header;
import dia.api.plugin.Options;
import dia.pipeline.header.Fact;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.HeaderKeywords;
import dia.pipeline.statistics.Robust;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What the headers of a mosaic say of its chips' flux scales. Zero points settle that. Gains do only while the pixels are in each
 * chip's own ADU: a flat field for the whole camera takes them out and leaves the cards, and then shows in the sky, which is even.
 *
 * @param factors put each chip in the first one's units
 * @param source in words
 */
public record StatedScales(double[] factors, String source) {
    /** A flat field for the whole camera leaves the sky this even from chip to chip; gains differ by several times as much. */
    private static final double EVEN = 0.015;
    /** A sky that is not so many times its noise has been taken off, and tells that the frame has been through a pipeline. */
    private static final double LEAST_SKY = 2;

    /**
     * @param keywords the members of {@link HeaderKeywords#GROUP}
     * @param sample gives some thousands of a chip's pixels; it is asked only if the gains differ
     */
    public static StatedScales of(List<Header> chips, Options keywords, IntFunction<double[]> sample) {
        double[] fluxes = chips.stream()
                .mapToDouble(header -> FluxCards.fluxOfUnit(header).orElse(Double.NaN))
                .toArray();
        if (Arrays.stream(fluxes).allMatch(Double::isFinite)) {
            return relative(fluxes, "their headers' zero points");
        }
        double[] gains = chips.stream()
                .mapToDouble(header ->
                        HeaderFacts.of(header, keywords).gain().map(Fact::value).orElse(Double.NaN))
                .toArray();
        double usual = Robust.median(gains);
        Arrays.setAll(gains, chip -> Double.isNaN(gains[chip]) ? usual : gains[chip]);
        double[] same = new double[chips.size()];
        Arrays.fill(same, 1);
        if (!(scatter(gains) > 0)) {
            return relative(same, "their pixels as they are");
        }
        double[] skies = IntStream.range(0, chips.size())
                .mapToObj(sample)
                .mapToDouble(values ->
                        Robust.median(values) > LEAST_SKY * Robust.sigma(values) ? Robust.median(values) : Double.NaN)
                .filter(Double::isFinite)
                .toArray();
        boolean flattened = 2 * skies.length <= chips.size() || scatter(skies) < Math.min(EVEN, scatter(gains) / 2);
        return flattened
                ? relative(same, "their pixels as they are, since the sky does not follow the gains")
                : relative(gains, "their gains");
    }

    private static StatedScales relative(double[] values, String source) {
        return new StatedScales(
                Arrays.stream(values).map(value -> value / values[0]).toArray(), source);
    }

    /** The standard deviation of the logarithms. */
    private static double scatter(double[] values) {
        double[] logarithms =
                Arrays.stream(values).map(value -> Math.log(value / values[0])).toArray();
        double mean = Arrays.stream(logarithms).average().orElse(0);
        return Math.sqrt(Arrays.stream(logarithms)
                        .map(value -> Math.pow(value - mean, 2))
                        .sum()
                / (values.length - 1));
    }
}
