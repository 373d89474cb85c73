package dia.pipeline.ranking;

import dia.pipeline.statistics.Robust;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * A frame's place among others, by seeing, sky and transparency.
 *
 * @param depth how well its stars stand out from the sky, against the typical frame's
 * @param <F> what names a frame
 */
public record Ranked<F>(F frame, double fwhm, double depth) {
    /** A frame is deep unless its stars stand out from its sky by less than this share of what is typical. */
    private static final double SHALLOW = 0.5;
    /** With fewer frames than this, depth is worth more than seeing. */
    private static final int ENOUGH = 5;

    private static final double WIDER_RANGE = 1.25;
    /** Where a frame ends, the stack's PSF changes abruptly. */
    private static final double LEAST_OVERLAP = 0.75;

    /** Best first, with the shallow ones last. The same ranks of stars are compared in each, past the saturated ones. */
    public static <F> List<Ranked<F>> order(List<F> frames, Function<F, FrameQuality> quality) {
        List<FrameQuality> all = frames.stream().map(quality).toList();
        double typicalCount = Robust.median(
                all.stream().mapToDouble(one -> one.brightness().length).toArray());
        int last = (int) Math.max(1, 0.6 * typicalCount);
        double[] depths = all.stream()
                .mapToDouble(
                        one -> Robust.median(Arrays.copyOfRange(Arrays.copyOf(one.brightness(), last), last / 3, last)))
                .toArray();
        double typical = Robust.quantile(depths, 0.6);
        List<Ranked<F>> ranked = new ArrayList<>();
        for (int k = 0; k < depths.length; k++) {
            ranked.add(new Ranked<>(
                    frames.get(k), all.get(k).fwhm(), typical > 0 ? Math.max(depths[k] / typical, 1e-3) : 1));
        }
        ranked.sort(Comparator.comparing((Ranked<F> frame) -> !frame.isDeep()).thenComparingDouble(Ranked::cost));
        return ranked;
    }

    private boolean isDeep() {
        return depth >= SHALLOW;
    }

    /** Four times the depth is worth as much as seeing that is 23% better, and more is worth nothing. */
    private double cost() {
        return fwhm * Math.pow(Math.min(depth, 2), -0.15);
    }

    /**
     * Whether it belongs in a stack that has some frames already.
     *
     * @param range how many times the best one's FWHM a frame may have
     */
    public boolean suits(int taken, double bestFwhm, double range) {
        return taken == 0 || (isDeep() && fwhm <= range * (taken < ENOUGH ? WIDER_RANGE : 1) * bestFwhm);
    }

    /** The share of the anchor that a frame must cover, when so many are taken or still to come. */
    public static double leastOverlap(int available) {
        return available > ENOUGH ? LEAST_OVERLAP : 0;
    }
}
