package dia.pipeline.series;

import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Measurement;
import dia.pipeline.magnitudes.MagnitudeScale;
import dia.pipeline.relative.FluxSeries;
import dia.pipeline.wcs.SkyPosition;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One source in every frame that has a difference, in the order of time. Immutable. */
public final class LightCurve {

    /** One row. Fluxes are in the reference's units, and a missing value is NaN. Immutable. */
    public final class Point {
        private final int index;

        private final Part part;

        private Point(Part part, int index) {
            this.part = part;
            this.index = index;
        }

        private Measurement measured() {
            return part.rows().measurements().get(index);
        }

        /** The source in this row's filter. */
        public Source source() {
            return part.source();
        }

        public Epoch epoch() {
            return part.rows().epochs().get(index);
        }

        /** BJD_TDB of this source at mid-exposure. Without a WCS, it is that of the pointing. */
        public double barycentricDate() {
            return clock.barycentricDate(epoch(), onSky);
        }

        public double airmass() {
            return clock.airmass(epoch(), onSky);
        }

        public double differenceFlux() {
            return measured().flux();
        }

        /** The error from epoch to epoch. */
        public double differenceFluxError() {
            return ChangingShare.epochError(measured(), part.passband().changingShare());
        }

        /** With the reference's noise, which all epochs share: the error of a transient's flux. */
        public double differenceFluxTotalError() {
            return measured().error();
        }

        /** The reference flux plus the difference flux. */
        public double flux() {
            return source().referenceFlux() + differenceFlux();
        }

        /** The reference's noise largely cancels in it. */
        public double fluxError() {
            return source().reference().errorWith(measured());
        }

        /** The flux over that of the comparison stars, with a level of one, and detrended if that is asked for. A row with a flag has none, unless all have one. */
        public double normalisedFlux() {
            return part.normalised().flux()[part.passband().exposures().placeOf(epoch())];
        }

        public double normalisedFluxError() {
            return part.normalised().error()[part.passband().exposures().placeOf(epoch())];
        }

        /** NaN unless the flux is above its error. */
        public double magnitude() {
            return scale().magnitude(flux(), fluxError());
        }

        public double magnitudeError() {
            return scale().magnitudeError(flux(), fluxError());
        }

        /** The magnitude of a flux of one. */
        public double zeroPoint() {
            return part.passband().zeroPoint().value();
        }

        /** Of the new light alone, without a host; NaN unless it is brighter than the {@link #limitingMagnitude}. */
        public double differenceMagnitude() {
            return scale().detected(differenceFlux(), differenceFluxTotalError());
        }

        public double differenceMagnitudeError() {
            return scale().detectedError(differenceFlux(), differenceFluxTotalError());
        }

        /** Of five times the {@link #differenceFluxTotalError}. */
        public double limitingMagnitude() {
            return scale().limit(differenceFluxTotalError());
        }

        private MagnitudeScale scale() {
            return new MagnitudeScale(zeroPoint());
        }

        /** As the table gives them; empty for a trustworthy row. */
        public String flags() {
            boolean lacking = Double.isNaN(source().referenceFlux()) && !Double.isNaN(differenceFlux());
            return measured().flags().with(Flag.NO_REFERENCE, lacking).toString();
        }
    }

    /** A source's rows in one filter. */
    record Part(Source source, Rows rows, Passband passband, FluxSeries normalised) {
        Part(Source source, Rows rows, Passband passband) {
            this(source, rows, passband, passband.normalisation().of(source, rows));
        }
    }

    private final SkyClock clock;
    private final Optional<SkyPosition> onSky;
    private final Source source;
    private final List<Part> parts;

    LightCurve(SkyClock clock, Optional<SkyPosition> onSky, Source source, List<Part> parts) {
        this.clock = clock;
        this.onSky = onSky;
        this.source = source;
        this.parts = parts;
    }

    public Source source() {
        return source;
    }

    /** In all filters. */
    public List<Point> points() {
        return parts.stream()
                .flatMap(part -> IntStream.range(0, part.rows().epochs().size()).mapToObj(k -> new Point(part, k)))
                .sorted(Comparator.comparing(Point::epoch, Epochs.ORDER))
                .toList();
    }
}
