package dia.pipeline.series;

import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Flux;
import dia.pipeline.wcs.PixelPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * A position that a series has measured, in one of its filters. Fluxes are in the units of that filter's reference, and NaN if there
 * are none. Immutable.
 */
public final class Source {
    /** What its light curve comes to; see the accessors. */
    record Statistics(int epochs, double mean, double scatter, double photonLimit, double reducedChiSquared) {}

    /** What it is in one {@link Band}. */
    record InBand(
            String filter,
            String chip,
            Flux reference,
            boolean isOnStar,
            Statistics statistics,
            double significance,
            Flags flags) {
        InBand with(Flux flux, boolean onStar) {
            return new InBand(filter, chip, flux, onStar, statistics, significance, flags);
        }

        InBand with(Flag flag, boolean holds) {
            return new InBand(filter, chip, reference, isOnStar, statistics, significance, flags.with(flag, holds));
        }
    }

    private final String id;
    private final Placement placement;
    private final List<InBand> bands;
    private final int band;
    private final Flux reference;
    private final Statistics statistics;
    private final double significance;
    private final Flags flags;

    /** @param band the one that its figures are of */
    Source(String id, Placement placement, List<InBand> bands, int band) {
        this.id = id;
        this.placement = placement;
        this.bands = List.copyOf(bands);
        this.band = band;
        reference = bands.get(band).reference();
        statistics = bands.get(band).statistics();
        significance = bands.get(band).significance();
        flags = bands.get(band).flags();
    }

    Source named(String name) {
        return new Source(name, placement, bands, band);
    }

    Source in(int otherBand) {
        return new Source(id, placement, bands, otherBand);
    }

    Source changing(int which, UnaryOperator<InBand> change) {
        List<InBand> changed = new ArrayList<>(bands);
        changed.set(which, change.apply(bands.get(which)));
        return new Source(id, placement, changed, band);
    }

    /** Whether the reference has a point source here, and not only a host. */
    boolean isOnStar() {
        return bands.get(band).isOnStar();
    }

    int band() {
        return band;
    }

    Flux reference() {
        return reference;
    }

    int column() {
        return placement.column();
    }

    Flags flagSet() {
        return flags;
    }

    /** That in which it changed most surely, or else the first in which it was measured; empty if the reference names none. */
    public String filter() {
        return bands.get(band).filter();
    }

    /** The chip of a mosaic on which it was measured most often; otherwise empty. */
    public String chip() {
        return bands.get(band).chip();
    }

    /** The same source in each of the series' filters, the reference's first. */
    public List<Source> inEachFilter() {
        return IntStream.range(0, bands.size()).mapToObj(this::in).toList();
    }

    public String id() {
        return id;
    }

    /** On the series' grid; NaN for a sky position that is too far away to have one. */
    public PixelPosition position() {
        return placement.position();
    }

    /** How many pixels a listed source lies from where it was listed. */
    public double moved() {
        return placement.moved();
    }

    /** With the neighbours deblended. */
    public double referenceFlux() {
        return reference.value();
    }

    public double referenceFluxError() {
        return reference.error();
    }

    /** How many epochs the statistics below rest on: those without flags, or else all that have a flux. */
    public int epochs() {
        return statistics.epochs();
    }

    /** The weighted mean of its total flux. */
    public double meanFlux() {
        return reference.value() + statistics.mean();
    }

    /** The standard deviation of its flux. */
    public double scatter() {
        return statistics.scatter();
    }

    /** The {@link #scatter} that the frames' photon and read noise would give by themselves. */
    public double photonLimit() {
        return statistics.photonLimit();
    }

    /** χ² per degree of freedom against a constant flux. */
    public double reducedChiSquared() {
        return statistics.reducedChiSquared();
    }

    /** How surely it changed, in standard deviations. */
    public double significance() {
        return significance;
    }

    /** Why its change may be an artefact, as the tables give it; empty if there is no reason. */
    public String flags() {
        return flags.toString();
    }
}
