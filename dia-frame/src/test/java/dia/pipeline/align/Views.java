package dia.pipeline.align;

import dia.api.Grid;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.pipeline.header.Headers;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.InspectionSettings;
import dia.pipeline.inspect.Inspector;
import dia.pipeline.wcs.PixelPosition;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** One field of stars as two detectors see it, under a known transform. */
final class Views {
    final Grid referenceGrid;
    final Transform truth;
    private final long seed;
    private final List<Source> inReference = new ArrayList<>();
    private final List<Source> inTarget = new ArrayList<>();

    /** @param count the number of stars in an area like the target's */
    Views(Grid referenceGrid, Transform truth, int count, long seed) {
        this.referenceGrid = referenceGrid;
        this.truth = truth;
        this.seed = seed;
        Random random = new Random(seed * 0x9E3779B97F4A7C15L);
        Grid target = truth.targetGrid();
        for (int k = 0; k < count; k++) {
            double x = random.nextDouble() * target.width();
            double y = random.nextDouble() * target.height();
            double flux = flux(random, count);
            PixelPosition there = truth.toReference(x, y);
            inTarget.add(Source.star(x, y, 0.8 * flux));
            inReference.add(Source.star(there.x(), there.y(), flux));
        }
        double areas = referenceGrid.pixels() / Math.abs(truth.jacobian().determinant()) / target.pixels();
        for (int k = 0; k < count * areas; k++) {
            double x = random.nextDouble() * referenceGrid.width();
            double y = random.nextDouble() * referenceGrid.height();
            PixelPosition there = truth.toTarget(x, y);
            if (!Field.covers(target, there.x(), there.y())) {
                inReference.add(Source.star(x, y, flux(random, count)));
            }
        }
    }

    private static double flux(Random random, int count) {
        return count < 30 ? 1e4 + 1e5 * random.nextDouble() : Math.pow(10, 2.5 + 2.7 * random.nextDouble());
    }

    /** A turn about the centres of the two grids, with a scale in reference pixels per target pixel. */
    static Transform turned(Grid reference, Grid target, double degrees, double scale, boolean mirrored) {
        double cosine = scale * Math.cos(Math.toRadians(degrees));
        double sine = scale * Math.sin(Math.toRadians(degrees));
        double sign = mirrored ? -1 : 1;
        return Transform.linear(
                target,
                new Jacobian(sign * cosine, -sine, sign * sine, cosine),
                new PixelPosition((target.width() - 1) / 2.0, (target.height() - 1) / 2.0),
                new PixelPosition((reference.width() - 1) / 2.0 + 3.3, (reference.height() - 1) / 2.0 - 2.6));
    }

    static Transform shifted(Transform transform, double dx, double dy) {
        return transform.plus(new double[] {dx}, new double[] {dy});
    }

    /** With a lens's cubic distortion, which moves the middle of each side outwards by so many pixels. */
    static Transform distorted(Transform transform, double pixels) {
        double c = 8 * pixels;
        return transform.plus(new double[] {0, 0, 0, 0, 0, 0, c, 0, c, 0}, new double[] {0, 0, 0, 0, 0, 0, 0, c, 0, c});
    }

    /** World coordinates of one arcsecond a pixel, which put one place on the sky at a 1-based pixel. */
    static Header world(double x, double y) {
        return Headers.of(
                "CTYPE1=RA---TAN;CTYPE2=DEC--TAN;CRVAL1=150;CRVAL2=20;CD1_1=-0.000277778;CD2_2=0.000277778;CRPIX1=" + x
                        + ";CRPIX2=" + y);
    }

    Inspection reference(double fwhm, Header header) {
        return observe("reference.fits", referenceGrid, inReference, fwhm, header, 2 * seed);
    }

    Inspection target(double fwhm, Header header) {
        return observe("target.fits", truth.targetGrid(), inTarget, fwhm, header, 2 * seed + 1);
    }

    Inspection reference() {
        return reference(3 * Math.max(1, truth.jacobian().scale()), Header.empty());
    }

    Inspection target() {
        return target(3.8 / Math.min(1, truth.jacobian().scale()), Header.empty());
    }

    private static Inspection observe(
            String name, Grid grid, List<Source> stars, double fwhm, Header header, long seed) {
        Sky sky = Sky.of(grid, seed).with(stars.toArray(Source[]::new));
        Frame frame = Frame.of(
                name,
                sky.observe(Exposure.of(Psf.gaussian(fwhm), 1000), Ccd.of(2, 6), seed)
                        .image());
        return Inspector.inspect(
                frame.withHeader(header), InspectionSettings.defaults().withGain(2), Execution.sequential());
    }

    /** The largest error of a transform over the overlap, in the coarser frame's pixels. */
    double error(Transform found) {
        double most = 0;
        for (PixelPosition point : Overlap.of(truth, referenceGrid).points()) {
            PixelPosition right = truth.toReference(point.x(), point.y());
            PixelPosition got = found.toReference(point.x(), point.y());
            most = Math.max(most, Math.hypot(right.x() - got.x(), right.y() - got.y()));
        }
        return most / Math.max(1, truth.jacobian().scale());
    }
}
