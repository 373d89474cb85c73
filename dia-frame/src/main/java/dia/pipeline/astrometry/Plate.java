package dia.pipeline.astrometry;

import dia.api.Grid;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.pipeline.align.Transform;
import dia.pipeline.statistics.LeastSquares;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A frame's place on the sky: polynomials from its pixels to the plane that touches the sky at its centre. Immutable. */
public final class Plate {
    static final int MAX_DEGREE = 5;

    /** A system is copied at so many places along a side, */
    private static final int SIDE = 11;

    /** and to this many pixels. */
    private static final double COPIED_TO = 0.005;

    private final Grid grid;
    private final int degree;
    private final TangentPlane plane;
    private final LeastSquares.Fit east;
    private final LeastSquares.Fit north;

    private Plate(Grid grid, int degree, TangentPlane plane, LeastSquares.Fit east, LeastSquares.Fit north) {
        this.grid = grid;
        this.degree = degree;
        this.plane = plane;
        this.east = east;
        this.north = north;
    }

    /**
     * Empty if the ties do not fix a polynomial of this degree.
     *
     * @param weights in inverse square pixels
     * @param centre where the plane touches the sky
     */
    static Optional<Plate> fit(Grid grid, int degree, List<Tie> ties, double[] weights, Direction centre) {
        TangentPlane plane = TangentPlane.at(centre);
        LeastSquares east = new LeastSquares(terms(degree));
        LeastSquares north = new LeastSquares(terms(degree));
        for (int k = 0; k < ties.size(); k++) {
            Tie tie = ties.get(k);
            double[] terms = terms(grid, degree, tie.x(), tie.y());
            east.add(terms, plane.xi(tie.sky()), weights[k]);
            north.add(terms, plane.eta(tie.sky()), weights[k]);
        }
        return east.solve()
                .flatMap(first -> north.solve().map(second -> new Plate(grid, degree, plane, first, second)))
                .filter(plate -> plate.scale() > 0);
    }

    /**
     * The simplest plate that puts a frame's pixels where a reference's system has them; empty if that does not reach.
     *
     * @param transform from the frame's pixels to the reference's
     */
    public static Optional<Plate> through(Transform transform, Wcs reference) {
        Grid grid = transform.targetGrid();
        List<Tie> ties = new ArrayList<>();
        for (int row = 0; row < SIDE; row++) {
            for (int column = 0; column < SIDE; column++) {
                double x = column * (grid.width() - 1.0) / (SIDE - 1);
                double y = row * (grid.height() - 1.0) / (SIDE - 1);
                PixelPosition there = transform.toReference(x, y);
                reference.toSky(there.x(), there.y()).ifPresent(sky -> ties.add(new Tie(x, y, 1, Direction.of(sky))));
            }
        }
        double[] weights = ties.stream().mapToDouble(Tie::error).toArray();
        Optional<Plate> plate = Optional.empty();
        for (int degree = 1; degree <= MAX_DEGREE && ties.size() == SIDE * SIDE; degree++) {
            plate = fit(grid, degree, ties, weights, ties.get(SIDE * SIDE / 2).sky());
            if (plate.filter(fit -> ties.stream().allMatch(tie -> fit.miss(tie) < COPIED_TO))
                    .isPresent()) {
                break;
            }
        }
        return plate;
    }

    static int terms(int degree) {
        return (degree + 1) * (degree + 2) / 2;
    }

    /** In the order 1, η, ξ, η², ηξ, ξ² and so on. */
    private static double[] terms(Grid grid, int degree, double x, double y) {
        double[] terms = new double[terms(degree)];
        terms[0] = 1;
        for (int power = 1, start = 1; power <= degree; power++, start += power) {
            for (int n = 0; n < power; n++) {
                terms[start + n] = terms[start - power + n] * grid.eta(x);
            }
            terms[start + power] = terms[start - 1] * grid.xi(y);
        }
        return terms;
    }

    /** 1 without distortion. */
    public int degree() {
        return degree;
    }

    Direction toSky(double x, double y) {
        double[] terms = terms(grid, degree, x, y);
        return plane.toSky(east.at(terms), north.at(terms));
    }

    Direction centre() {
        return plane.toSky(east.coefficient(0), north.coefficient(0));
    }

    private double determinant() {
        return (east.coefficient(1) * north.coefficient(2) - east.coefficient(2) * north.coefficient(1))
                / grid.pixels();
    }

    /** Radians per pixel, at the centre. */
    double scale() {
        return Math.sqrt(Math.abs(determinant()));
    }

    /** Arcseconds per pixel, at the centre. */
    public double pixelScale() {
        return 3600 * Math.toDegrees(scale());
    }

    /** How far a tie lies from the fit, in pixels. */
    double miss(Tie tie) {
        return Math.sqrt(toSky(tie.x(), tie.y()).squaredDistance(tie.sky())) / scale();
    }

    /** The error of the fit itself at a place, along an axis and in pixels. */
    double error(double x, double y) {
        return Math.sqrt(east.varianceAt(terms(grid, degree, x, y)));
    }

    /** The largest {@link #error} at a corner. */
    double cornerError() {
        return Math.max(
                Math.max(error(0, 0), error(grid.width(), 0)),
                Math.max(error(0, grid.height()), error(grid.width(), grid.height())));
    }

    /** How far a system puts the frame's pixels from where this does: the root mean square over the frame, in pixels. */
    public double distanceTo(Wcs other) {
        List<Tie> places = new ArrayList<>();
        for (int row = 0; row < SIDE; row++) {
            for (int column = 0; column < SIDE; column++) {
                double x = (column + 0.5) * grid.width() / SIDE;
                double y = (row + 0.5) * grid.height() / SIDE;
                places.add(new Tie(x, y, 1, toSky(x, y)));
            }
        }
        return distanceTo(other, places);
    }

    /** The same at the places of some stars. */
    double distanceTo(Wcs other, List<Tie> places) {
        double sum = 0;
        for (Tie place : places) {
            sum += other.toSky(place.x(), place.y())
                    .map(sky -> Direction.of(sky).squaredDistance(toSky(place.x(), place.y())))
                    .orElse(4.0);
        }
        return Math.sqrt(sum / places.size()) / scale();
    }

    /** The header with this system in place of any other: TAN, and SIP for a distortion (Shupe et al. 2005). */
    public Header applyTo(Header header) {
        List<Card> cards = new ArrayList<>(header.without(Wcs::describes).cards());
        SkyPosition centre = plane.centre().position();
        String code = degree > 1 ? "TAN-SIP" : "TAN";
        cards.add(Card.of("RADESYS", "ICRS", ""));
        cards.add(Card.of("CTYPE1", "RA---" + code, ""));
        cards.add(Card.of("CTYPE2", "DEC--" + code, ""));
        cards.add(Card.of("CRVAL1", centre.ra(), ""));
        cards.add(Card.of("CRVAL2", centre.dec(), ""));
        cards.add(Card.of("LONPOLE", 180.0, ""));
        // The plane touches the sky within a small part of a pixel from the centre.
        cards.add(Card.of("CRPIX1", (grid.width() + 1) / 2.0 - inPixels(0, true), ""));
        cards.add(Card.of("CRPIX2", (grid.height() + 1) / 2.0 - inPixels(0, false), ""));
        for (int axis = 1; axis <= 2; axis++) {
            LeastSquares.Fit fit = axis == 1 ? east : north;
            cards.add(Card.of("CD" + axis + "_1", Math.toDegrees(fit.coefficient(1)) / grid.width(), ""));
            cards.add(Card.of("CD" + axis + "_2", Math.toDegrees(fit.coefficient(2)) / grid.height(), ""));
        }
        for (String axis : degree > 1 ? List.of("A", "B") : List.<String>of()) {
            cards.add(Card.of(axis + "_ORDER", degree, ""));
            for (int power = 2, term = 3; power <= degree; power++) {
                for (int n = 0; n <= power; n++, term++) {
                    double size = Math.pow(grid.width(), power - n) * Math.pow(grid.height(), n);
                    cards.add(Card.of(axis + "_" + (power - n) + "_" + n, inPixels(term, axis.equals("A")) / size, ""));
                }
            }
        }
        return Header.of(cards);
    }

    /** A term's coefficients, taken back through the linear part to columns or rows. */
    private double inPixels(int term, boolean columns) {
        int other = columns ? 2 : 1;
        double cross =
                east.coefficient(term) * north.coefficient(other) - north.coefficient(term) * east.coefficient(other);
        return cross / determinant() / (columns ? grid.height() : -grid.width());
    }
}
