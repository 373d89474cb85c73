package dia.pipeline.series;

import dia.pipeline.ephemeris.Ephemeris;
import dia.pipeline.flux.Flag;
import dia.pipeline.flux.Measurement;
import dia.pipeline.wcs.SkyPosition;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One source in every frame that has a difference, in the order of time. Immutable. */
public final class LightCurve {
    private static final double MAGNITUDES_PER_E_FOLD = 2.5 / Math.log(10);

    /** The usual limit of surveys, in errors. */
    private static final double DETECTION = 5;

    /** One row. Fluxes are in the reference's units, and a missing value is NaN. Immutable. */
    public final class Point {
        private final int index;

        private Point(int index) {
            this.index = index;
        }

        private Measurement measured() {
            return measurements.get(index);
        }

        Source source() {
            return source;
        }

        public Epoch epoch() {
            return epochs.get(index);
        }

        /** BJD_TDB of this source at mid-exposure. Without a WCS, it is that of the pointing. */
        public double barycentricDate() {
            return ephemeris.barycentricDate(index, onSky);
        }

        public double airmass() {
            return ephemeris.airmass(index, onSky);
        }

        public double differenceFlux() {
            return measured().flux();
        }

        /** The error from epoch to epoch. */
        public double differenceFluxError() {
            return ChangingShare.epochError(measured(), changingShare);
        }

        /** With the reference's noise, which all epochs share: the error of a transient's flux. */
        public double differenceFluxTotalError() {
            return measured().error();
        }

        /** The reference flux plus the difference flux. */
        public double flux() {
            return source.referenceFlux() + differenceFlux();
        }

        /** The reference's noise largely cancels in it. */
        public double fluxError() {
            return source.reference().errorWith(measured());
        }

        /** NaN unless the flux is above its error. */
        public double magnitude() {
            return flux() > fluxError() ? magnitudeOf(flux()) : Double.NaN;
        }

        public double magnitudeError() {
            return flux() > fluxError() ? MAGNITUDES_PER_E_FOLD * fluxError() / flux() : Double.NaN;
        }

        /** The magnitude of a flux of one. */
        public double zeroPoint() {
            return zeroPoint;
        }

        /** Of the new light alone, without a host; NaN unless it is brighter than the {@link #limitingMagnitude}. */
        public double differenceMagnitude() {
            return isDetection() ? magnitudeOf(differenceFlux()) : Double.NaN;
        }

        public double differenceMagnitudeError() {
            return isDetection() ? MAGNITUDES_PER_E_FOLD * differenceFluxTotalError() / differenceFlux() : Double.NaN;
        }

        /** Of five times the {@link #differenceFluxTotalError}. */
        public double limitingMagnitude() {
            return magnitudeOf(DETECTION * differenceFluxTotalError());
        }

        private boolean isDetection() {
            return differenceFlux() >= DETECTION * differenceFluxTotalError();
        }

        private double magnitudeOf(double flux) {
            return zeroPoint - MAGNITUDES_PER_E_FOLD * Math.log(flux);
        }

        /** As the table gives them; empty for a trustworthy row. */
        public String flags() {
            boolean lacking = Double.isNaN(source.referenceFlux()) && !Double.isNaN(differenceFlux());
            return measured().flags().with(Flag.NO_REFERENCE, lacking).toString();
        }
    }

    private final Ephemeris ephemeris;
    private final Optional<SkyPosition> onSky;
    private final Source source;
    private final List<Epoch> epochs;
    private final List<Measurement> measurements;
    private final double zeroPoint;
    private final double changingShare;

    LightCurve(
            SkyClock clock,
            Source source,
            List<Epoch> epochs,
            List<Measurement> measurements,
            double zeroPoint,
            double changingShare) {
        this.changingShare = changingShare;
        this.ephemeris = clock.ephemeris();
        this.onSky = clock.onSky(source.position());
        this.source = source;
        this.epochs = epochs;
        this.measurements = measurements;
        this.zeroPoint = zeroPoint;
    }

    public Source source() {
        return source;
    }

    public List<Point> points() {
        return IntStream.range(0, epochs.size()).mapToObj(Point::new).toList();
    }
}
