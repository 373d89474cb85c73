package dia.testkit.sky;

import dia.api.Grid;
import java.util.List;

/** The conditions of one frame: seeing, sky, clouds, pointing and time. Immutable. */
public final class Exposure {
    private record Pointing(double dx, double dy, double rotation) {}

    private final Psf psf;
    private final Surface sky;
    private final Surface transparency;
    private final Pointing pointing;
    private final double time;

    private Exposure(Psf psf, Surface sky, Surface transparency, Pointing pointing, double time) {
        this.psf = psf;
        this.sky = sky;
        this.transparency = transparency;
        this.pointing = pointing;
        this.time = time;
    }

    /** A clear exposure at time 0, with a flat sky in ADU a pixel. */
    public static Exposure of(Psf psf, double sky) {
        return new Exposure(psf, Surface.constant(sky), Surface.constant(1), new Pointing(0, 0, 0), 0);
    }

    /** The sky's brightness across the frame, in ADU a pixel. */
    public Exposure withSky(Surface sky) {
        return new Exposure(psf, sky, transparency, pointing, time);
    }

    /** The share of each source's flux that arrives: the true photometric scale against a clear exposure. */
    public Exposure withTransparency(Surface transparency) {
        return new Exposure(psf, sky, transparency, pointing, time);
    }

    /** Every source appears moved by this many pixels, after any rotation. */
    public Exposure shifted(double dx, double dy) {
        return new Exposure(psf, sky, transparency, new Pointing(dx, dy, pointing.rotation()), time);
    }

    /** The field appears turned about the frame's centre, from +x towards +y. */
    public Exposure rotated(double degrees) {
        return new Exposure(psf, sky, transparency, new Pointing(pointing.dx(), pointing.dy(), degrees), time);
    }

    /** The time at which light curves are read, in any unit. */
    public Exposure at(double time) {
        return new Exposure(psf, sky, transparency, pointing, time);
    }

    double x(Source source, Grid grid) {
        return (grid.width() - 1) / 2.0 + along(source, grid, -pointing.rotation()) + pointing.dx();
    }

    double y(Source source, Grid grid) {
        return (grid.height() - 1) / 2.0 + along(source, grid, 90 - pointing.rotation()) + pointing.dy();
    }

    /** How far the source lies from the frame's centre in a direction. */
    private static double along(Source source, Grid grid, double degrees) {
        return (source.x() - (grid.width() - 1) / 2.0) * Math.cos(Math.toRadians(degrees))
                + (source.y() - (grid.height() - 1) / 2.0) * Math.sin(Math.toRadians(degrees));
    }

    double flux(Source source, Grid grid) {
        return source.flux(time) * transparency.at(grid.eta(x(source, grid)), grid.xi(y(source, grid)));
    }

    double[] background(Grid grid) {
        double[] pixels = new double[grid.pixels()];
        for (int y = 0, i = 0; y < grid.height(); y++) {
            for (int x = 0; x < grid.width(); x++) {
                pixels[i++] = sky.at(grid.eta(x), grid.xi(y));
            }
        }
        return pixels;
    }

    void draw(Source source, double[] pixels, Grid grid) {
        double x = x(source, grid);
        double y = y(source, grid);
        double flux = flux(source, grid);
        List<Blob> seeing = psf.blobs(grid.eta(x), grid.xi(y));
        for (Blob own : source.blobs(pointing.rotation())) {
            for (Blob blur : seeing) {
                for (Psf.Part part : psf.parts()) {
                    own.convolved(blur).convolved(part.blur()).draw(pixels, grid, x + part.dx(), y + part.dy(), flux);
                }
            }
        }
    }
}
