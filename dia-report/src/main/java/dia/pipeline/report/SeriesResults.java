package dia.pipeline.report;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Frame;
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
    record Steadiness(String filter, double flux, double scatter, double photonLimit, double reducedChiSquared) {
        public Steadiness(double flux, double scatter, double photonLimit, double reducedChiSquared) {
            this("", flux, scatter, photonLimit, reducedChiSquared);
        }
    }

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

    Frame reference();

    /** That of the series' grid. */
    default Header header() {
        return reference().header();
    }

    default Grid size() {
        return reference().pixels().grid();
    }

    /** The reference of an epoch that did not fail. The report asks for one channel's after another's. */
    default Reference reference(int epoch) {
        return new Reference(reference().pixels(), UnaryOperator.identity());
    }

    /** One for each filter, the reference's first. */
    default List<MagnitudeScale> scales() {
        return List.of(new MagnitudeScale(
                "", zeroPoint(), Double.NaN, "", "", MagnitudeScale.ColourTerm.NONE, Double.NaN, List.of()));
    }

    default List<Steadiness> inEachFilter(int entry) {
        return List.of(steadiness(entry));
    }

    /** The surest, if the entry has one in several filters. */
    default Optional<Signal> signal(int entry) {
        return Optional.empty();
    }

    /** @param curve the entry's, as {@link #curves} gave it */
    default Optional<Power> periodogram(int entry, Curve curve) {
        return Optional.empty();
    }

    /** How many stars were searched for periods. */
    default int searched() {
        return 0;
    }

    default List<MasterFrame> masters() {
        return List.of();
    }

    /** A mosaic's. */
    default List<Chip> chips() {
        return List.of();
    }

    /** Every frame, in the order of time. Curves count frames as this list does. */
    List<Conditions> epochs();

    /** The candidates, most significant first, the listed sources, and the other stars that have a {@link #signal}. */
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
