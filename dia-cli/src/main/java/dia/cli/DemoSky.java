package dia.cli;

import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import dia.testkit.sky.Surface;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;

/** The field of the demo's night: stars with colours, a transit, and a supernova in its galaxy. */
final class DemoSky {
    static final Grid GRID = new Grid(256, 256);
    static final double ARCSECONDS_A_PIXEL = 1.2;
    static final String HOST = "host";
    static final String SUPERNOVA = "sn";
    static final double DEPTH = 0.02;

    /** In MJD. The field crosses the meridian of the demo's site then. */
    static final double MID_TRANSIT = 60_324.22;

    /** In days. */
    static final double TRANSIT_LENGTH = 0.07;

    private static final double ZERO_POINT = 25.6;
    private static final double EXPLOSION = 60_310;
    private static final int STARS = 1400;

    /** The catalogue reaches this many pixels beyond the frame. */
    private static final int BEYOND = 256;

    private record Star(double x, double y, double visual, double colour) {
        double magnitude(String filter) {
            return filter.equals("B") ? visual + colour : visual;
        }

        double flux(String filter) {
            return Math.pow(10, 0.4 * (ZERO_POINT - magnitude(filter)));
        }

        boolean isNear(Star other) {
            return Math.hypot(x - other.x, y - other.y) < 20;
        }
    }

    private final Star host = new Star(84.3, 150.6, 11.7, 0.6);
    private final Star supernova = new Star(176.4, 92.2, 14.9, 0.1);
    private final List<Star> stars = new ArrayList<>();
    private final Wcs wcs = Wcs.of(Header.of(List.of(
                    Card.of("CTYPE1", "RA---TAN", ""),
                    Card.of("CTYPE2", "DEC--TAN", ""),
                    Card.of("CRVAL1", 83.1, ""),
                    Card.of("CRVAL2", 22.3, ""),
                    Card.of("CRPIX1", 128, ""),
                    Card.of("CRPIX2", 128, ""),
                    Card.of("CDELT1", ARCSECONDS_A_PIXEL / 3600, ""),
                    Card.of("CDELT2", ARCSECONDS_A_PIXEL / 3600, ""),
                    Card.of("CROTA2", 37, ""))))
            .orElseThrow();

    DemoSky() {
        Random random = new Random(2013);
        while (stars.size() < STARS) {
            Star star = new Star(
                    random.nextDouble(-BEYOND, GRID.width() + BEYOND),
                    random.nextDouble(-BEYOND, GRID.height() + BEYOND),
                    11.5 + 7 * Math.sqrt(random.nextDouble()),
                    random.nextDouble(0.2, 1.3));
            if (!star.isNear(host) && !star.isNear(supernova)) {
                stars.add(star);
            }
        }
    }

    double magnitude(String id, String filter) {
        return (id.equals(HOST) ? host : supernova).magnitude(filter);
    }

    /** How much of the planet is before its star, from 0 to 1. */
    static double covered(double mjd) {
        return Math.max(0, Math.min(1, 8 * (0.5 - Math.abs(mjd - MID_TRANSIT) / TRANSIT_LENGTH)));
    }

    /** The light that reaches the camera. Seeing, haze and pointing change from frame to frame. */
    Image light(String filter, double mjd, Random random) {
        List<Source> sources = new ArrayList<>(List.of(
                Source.variable(host.x, host.y, time -> host.flux(filter) * (1 - DEPTH * covered(time))),
                Source.appearing(supernova.x, supernova.y, supernova.flux(filter), EXPLOSION),
                Source.galaxy(supernova.x - 8, supernova.y + 5, 150_000, 8, 0.6, 30)));
        stars.stream()
                .filter(star -> Math.abs(GRID.eta(star.x)) < 0.6 && Math.abs(GRID.xi(star.y)) < 0.6)
                .forEach(star -> sources.add(Source.star(star.x, star.y, star.flux(filter))));
        boolean early = mjd < EXPLOSION;
        Exposure exposure = Exposure.of(
                        Psf.moffat(early ? random.nextDouble(2.9, 3.1) : random.nextDouble(3.3, 4.2), 4.5), 600)
                .withTransparency(Surface.constant(early ? 1 : random.nextDouble(0.7, 0.95)))
                .shifted(random.nextDouble(-6, 6), random.nextDouble(-6, 6))
                .at(mjd);
        return Sky.of(GRID, 0).with(sources.toArray(Source[]::new)).draw(exposure);
    }

    private String place(Star star) {
        SkyPosition position = wcs.toSky(star.x, star.y).orElseThrow();
        return String.format(Locale.ROOT, "%.6f,%.6f", position.ra(), position.dec());
    }

    /** With the names and the errors of APASS, and one star in twenty wrong. */
    String catalog() {
        Random random = new Random(1);
        StringBuilder text = new StringBuilder("RAJ2000,DEJ2000,Vmag,e_Vmag,Bmag,e_Bmag\n");
        for (Star star : stars.stream().filter(star -> star.visual < 17).toList()) {
            double fault = random.nextInt(20) == 0 ? 0.5 : 0;
            text.append(String.format(
                    Locale.ROOT,
                    "%s,%.3f,0.02,%.3f,0.02\n",
                    place(star),
                    star.magnitude("V") + fault + 0.02 * random.nextGaussian(),
                    star.magnitude("B") + fault + 0.02 * random.nextGaussian()));
        }
        return text.toString();
    }

    String sources() {
        return "id,ra,dec\n" + HOST + "," + place(host) + "\n" + SUPERNOVA + "," + place(supernova) + "\n";
    }
}
