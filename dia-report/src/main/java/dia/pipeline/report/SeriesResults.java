package dia.pipeline.report;

import dia.api.Image;
import dia.api.io.Frame;
import dia.core.model.Solution;
import dia.pipeline.align.Transform;
import java.util.List;

/** What the report of a series asks of it. Curves and images are asked for a few at a time, and are not kept. */
public interface SeriesResults {
    /**
     * A frame as it was read, and its difference.
     *
     * @param transform from their pixels to the reference's
     */
    record Images(Image target, Image difference, Transform transform) {}

    /**
     * What was fitted to a frame, and its difference's variance.
     *
     * @param swapped whether the frame was convolved, and not the reference
     */
    record Model(Solution solution, boolean swapped, Image variance) {}

    /**
     * How steady a light curve is, in the reference's units.
     *
     * @param flux the mean
     * @param photonLimit the scatter that photon and read noise would give by themselves
     */
    record Steadiness(double flux, double scatter, double photonLimit, double reducedChiSquared) {}

    Frame reference();

    /** Every frame, in the order of time. Curves count frames as this list does. */
    List<Conditions> epochs();

    /** The candidates, most significant first, and the listed sources. */
    List<Entry> entries();

    Steadiness steadiness(int entry);

    /** The light curves of a few of the {@link #entries}. */
    List<Curve> curves(List<Integer> entries);

    /** Reads the images of an epoch that did not fail. Several threads may call it at once. */
    Images images(int epoch);

    /** Whether an epoch that did not fail still has its difference and its {@link #model}. */
    default boolean isWhole(int epoch) {
        return true;
    }

    Model model(int epoch);

    /** Stars of every brightness, which show the precision. */
    List<Steadiness> fieldStars();

    /** The magnitude of a flux of 1. */
    double zeroPoint();

    List<String> warnings();
}
