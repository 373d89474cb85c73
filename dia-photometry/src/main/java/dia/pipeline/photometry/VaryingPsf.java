package dia.pipeline.photometry;

import dia.api.Grid;
import dia.pipeline.inspect.Psf;
import dia.pipeline.inspect.PsfImage;
import java.util.List;

/**
 * A frame's point spread function, each cell of which is a polynomial of the position, stretched by the seeing there. Its flux is
 * one at every position, counted out to {@link #radius}.
 *
 * @param terms the profiles that multiply 1, η, ξ, η², ηξ and ξ², or the first of them
 */
record VaryingPsf(Grid grid, int radius, List<Profile> terms, SeeingMap seeing) {
    static final int MAX_DEGREE = 2;

    /** Closer in, a tenth of the light of real seeing can be lost. */
    private static final double RADIUS_IN_FWHM = 4;

    private static final int LEAST_RADIUS = 7;
    private static final int GREATEST_RADIUS = 48;

    /** A Moffat profile of the frame's width and elongation, which stands if there are no stars. */
    static VaryingPsf moffat(Grid grid, Psf typical, SeeingMap seeing) {
        double reach = Math.max(RADIUS_IN_FWHM * typical.fwhm(), 2.5 * typical.majorFwhm());
        int radius = (int) Math.max(LEAST_RADIUS, Math.min(GREATEST_RADIUS, Math.ceil(reach)));
        return normalised(grid, radius, List.of(Moffat.of(typical).table(radius)), seeing);
    }

    /** The same all over the frame. */
    static VaryingPsf given(Grid grid, PsfImage image) {
        int radius = (int) Math.min(GREATEST_RADIUS, Math.max(1, Math.round(image.radius())));
        return normalised(grid, radius, List.of(Profile.of(radius, image::at).table()), SeeingMap.EVEN);
    }

    /** Scales the tables, and takes from the varying terms whatever flux they have. */
    static VaryingPsf normalised(Grid grid, int radius, List<Raster> tables, SeeingMap seeing) {
        Raster constant = tables.get(0);
        double flux = new Profile(constant).flux();
        Profile[] terms = new Profile[tables.size()];
        for (int k = 0; k < terms.length; k++) {
            Raster table = new Raster(constant.side);
            table.add(tables.get(k), 1 / flux);
            if (k > 0) {
                table.add(constant, -new Profile(table).flux() / flux);
            }
            terms[k] = new Profile(table);
        }
        return new VaryingPsf(grid, radius, List.of(terms), seeing);
    }

    /** The values of the six polynomial terms, which stop changing a little beyond the frame. */
    static double[] powers(Grid grid, double x, double y) {
        double eta = Math.max(-0.6, Math.min(0.6, grid.eta(x)));
        double xi = Math.max(-0.6, Math.min(0.6, grid.xi(y)));
        return new double[] {1, eta, xi, eta * eta, eta * xi, xi * xi};
    }

    Profile at(double x, double y) {
        return seeing.at(x, y).of(unstretchedAt(x, y));
    }

    Profile unstretchedAt(double x, double y) {
        double[] powers = powers(grid, x, y);
        Raster sum = new Raster(terms.get(0).table().side);
        for (int k = 0; k < terms.size(); k++) {
            sum.add(terms.get(k).table(), powers[k]);
        }
        return new Profile(sum);
    }
}
