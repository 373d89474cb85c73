package dia.pipeline.series;

import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Flags;
import dia.pipeline.flux.Flux;
import dia.pipeline.variability.Variability;
import dia.pipeline.wcs.PixelPosition;

/** A position that a series has measured. Fluxes are in the reference's units, and NaN if there are none. Immutable. */
public final class Source {
    /** What its light curve comes to; see the accessors. */
    record Statistics(
            int epochs,
            double mean,
            double scatter,
            double photonLimit,
            double reducedChiSquared,
            double strongestRun) {
        static Statistics of(Variability curve) {
            return new Statistics(
                    curve.epochs(),
                    curve.mean(),
                    curve.scatter(),
                    curve.photonLimit(),
                    curve.reducedChiSquared(),
                    curve.strongestRun());
        }
    }

    private final String id;
    private final Placement placement;
    private final Flux reference;
    private final Statistics statistics;
    private final double significance;
    private final Flags flags;

    Source(String id, Placement placement, Flux reference, Statistics statistics, double significance, Flags flags) {
        this.id = id;
        this.placement = placement;
        this.reference = reference;
        this.statistics = statistics;
        this.significance = significance;
        this.flags = flags;
    }

    Source named(String name) {
        return new Source(name, placement, reference, statistics, significance, flags);
    }

    Source withReference(Flux flux) {
        return new Source(id, placement, flux, statistics, significance, flags);
    }

    Source with(Flag flag, boolean holds) {
        return new Source(id, placement, reference, statistics, significance, flags.with(flag, holds));
    }

    double strongestRun() {
        return statistics.strongestRun();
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

    public String id() {
        return id;
    }

    /** On the reference; NaN for a sky position that is too far away to have one. */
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
