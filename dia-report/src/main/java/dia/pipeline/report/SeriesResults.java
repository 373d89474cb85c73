package dia.pipeline.report;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Header;
import dia.core.model.Solution;
import dia.pipeline.align.Transform;
import dia.pipeline.wcs.PixelPosition;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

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
    record Steadiness(String filter, double flux, double scatter, double photonLimit, double reducedChiSquared) {}

    /**
     * The reference of one filter or chip.
     *
     * @param fromSeries from the series' grid to its pixels
     */
    record Reference(Image pixels, UnaryOperator<PixelPosition> fromSeries) {}

    /** @param corners on the series' grid, in order around the chip */
    record Chip(String name, List<PixelPosition> corners) {}

    /** A periodogram, with its periods in days. */
    record Power(String filter, double[] periods, double[] power) {}

    /** That of the series' grid. */
    Header header();

    Grid size();

    /** The reference of an epoch that did not fail. The report asks for one channel's after another's. */
    Reference reference(int epoch);

    /** One for each filter, the reference's first. */
    List<MagnitudeScale> scales();

    List<Steadiness> inEachFilter(int entry);

    /** The surest, if the entry has one in several filters. */
    Optional<Signal> signal(int entry);

    /** In the filter of its signal, if it has one; empty if it was not searched. */
    Optional<Power> periodogram(int entry);

    /** How many stars were searched for periods. */
    int searched();

    List<MasterFrame> masters();

    /** A mosaic's. */
    List<Chip> chips();

    /** Every frame, in the order of time. Curves count frames as this list does. */
    List<Conditions> epochs();

    /** The candidates, most significant first, the listed sources, and the other stars that have a {@link #signal}. */
    List<Entry> entries();

    /** The light curves of a few of the {@link #entries}. */
    List<Curve> curves(List<Integer> entries);

    /** Reads the images of an epoch that did not fail. Several threads may call it at once. */
    Images images(int epoch);

    /** Whether an epoch that did not fail still has its difference and its {@link #model}. */
    boolean isWhole(int epoch);

    Model model(int epoch);

    /** Stars of every brightness, which show the precision. */
    List<Steadiness> fieldStars();

    List<String> warnings();
}
