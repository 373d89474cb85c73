package dia.pipeline.wcs;

import org.jastronomy.jsofa.JSOFA;

/**
 * A system of longitude and latitude on the sky, and its tie to the ICRS by the IAU's SOFA routines. FK5 at J2000 is
 * taken for the ICRS, as in {@link SkyPosition}. Immutable.
 */
public final class CelestialFrame {
    private static final double JD_OF_2000 = 2_451_545;
    private static final double JULIAN_YEAR = 365.25;
    private static final CelestialFrame ICRS = new CelestialFrame(Rotation.aboutZ(0), Basis.ICRS, 2000);

    /** The part of the annual aberration that FK4 leaves in its positions (Standish 1982, A&amp;A 115, 20). */
    private static final double[] E_TERMS = {-1.62557e-6, -0.31919e-6, -0.13843e-6};

    /** What the rotation leads to. */
    private enum Basis {
        ICRS,
        B1950,
        B1950_WITHOUT_E_TERMS
    }

    private final Rotation rotation;
    private final Basis basis;
    private final double epoch;

    private CelestialFrame(Rotation rotation, Basis basis, double epoch) {
        this.rotation = rotation;
        this.basis = basis;
        this.epoch = epoch;
    }

    public static CelestialFrame icrs() {
        return ICRS;
    }

    /** The mean equator and equinox of a Julian year, under the IAU 1976 precession. */
    public static CelestialFrame fk5(double equinox) {
        return equinox == 2000
                ? ICRS
                : new CelestialFrame(
                        Rotation.undoing(JSOFA.jauPmat76(JD_OF_2000, (equinox - 2000) * JULIAN_YEAR)),
                        Basis.ICRS,
                        equinox);
    }

    /**
     * The mean equator and equinox of a Besselian year. FK4 turns against the ICRS by up to 0.5″ a century; positions are
     * taken to be of that same year, as in astropy.
     */
    public static CelestialFrame fk4(double equinox) {
        return new CelestialFrame(toB1950(equinox), Basis.B1950, equinox);
    }

    static CelestialFrame fk4WithoutETerms(double equinox) {
        return new CelestialFrame(toB1950(equinox), Basis.B1950_WITHOUT_E_TERMS, equinox);
    }

    public static CelestialFrame galactic() {
        double[][] rows = {
            vector(JSOFA.jauG2icrs(0, 0)),
            vector(JSOFA.jauG2icrs(Math.PI / 2, 0)),
            vector(JSOFA.jauG2icrs(0, Math.PI / 2))
        };
        return new CelestialFrame(Rotation.undoing(rows), Basis.ICRS, 2000);
    }

    /** The mean ecliptic and equinox of a Julian year. */
    public static CelestialFrame ecliptic(double equinox) {
        return new CelestialFrame(
                Rotation.undoing(JSOFA.jauEcm06(JD_OF_2000, (equinox - 2000) * JULIAN_YEAR)), Basis.ICRS, equinox);
    }

    /** Newcomb's precession, which SOFA lacks, in tropical millennia from 1850 (Explanatory Supplement 1992, 3.214). */
    private static Rotation toB1950(double equinox) {
        double from = (equinox - 1850) / 1000;
        double span = (1950 - equinox) / 1000;
        double rate = 23035.545 + from * (139.720 + from * 0.060);
        double zeta = span * (rate + span * (30.240 - 0.27 * from + span * 17.995));
        double z = span * (rate + span * (109.480 + 0.39 * from + span * 18.325));
        double theta = span * (20051.12 - from * (85.29 + from * 0.37) - span * (42.65 + 0.37 * from + span * 41.8));
        return Rotation.aboutZ(zeta / 3600).then(Rotation.aboutY(-theta / 3600)).then(Rotation.aboutZ(z / 3600));
    }

    /**
     * The direction of a longitude and latitude, in degrees.
     *
     * @throws IllegalArgumentException if one is not finite, or the latitude is beyond a pole
     */
    public SkyPosition toIcrs(double longitude, double latitude) {
        SkyPosition own = new SkyPosition(longitude, latitude);
        return equals(ICRS) ? own : SkyPosition.of(toIcrs(own.vector()));
    }

    double[] toIcrs(double[] vector) {
        double[] turned = rotation.apply(vector);
        if (basis == Basis.ICRS) {
            return turned;
        }
        JSOFA.SphericalCoordinate old = JSOFA.jauC2s(basis == Basis.B1950 ? turned : withETerms(turned, 1));
        return vector(JSOFA.jauFk45z(old.alpha, old.delta, epoch));
    }

    double[] fromIcrs(double[] vector) {
        if (basis == Basis.ICRS) {
            return rotation.undo(vector);
        }
        // SOFA's two directions differ by some 10⁻⁵″; one step makes this the exact inverse.
        double[] back = toIcrs(roughlyFromIcrs(vector));
        return roughlyFromIcrs(
                new double[] {2 * vector[0] - back[0], 2 * vector[1] - back[1], 2 * vector[2] - back[2]});
    }

    private double[] roughlyFromIcrs(double[] vector) {
        JSOFA.SphericalCoordinate modern = JSOFA.jauC2s(vector);
        double[] old = vector(JSOFA.jauFk54z(modern.alpha, modern.delta, epoch).pos);
        return rotation.undo(basis == Basis.B1950 ? old : withETerms(old, -1));
    }

    /** Only the direction of the result counts. */
    private static double[] withETerms(double[] vector, int sign) {
        return new double[] {vector[0] + sign * E_TERMS[0], vector[1] + sign * E_TERMS[1], vector[2] + sign * E_TERMS[2]
        };
    }

    private static double[] vector(JSOFA.SphericalCoordinate angles) {
        return JSOFA.jauS2c(angles.alpha, angles.delta);
    }
}
