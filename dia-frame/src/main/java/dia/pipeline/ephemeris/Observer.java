package dia.pipeline.ephemeris;

import dia.pipeline.wcs.SkyPosition;
import java.util.Arrays;
import java.util.Optional;
import org.jastronomy.jsofa.JSOFA;
import org.jastronomy.jsofa.JSOFAException;

/** A telescope at one moment, by the IAU's SOFA routines. UT1 is taken for UTC, which turns the sky by under 14″. Immutable. */
public final class Observer {
    private static final double JD_OF_MJD_ZERO = 2_400_000.5;
    private static final double DAY = 86_400;
    private static final double METRES_AN_AU = 149_597_870_700.0;
    private static final double METRES_A_LIGHT_DAY = 299_792_458 * DAY;
    /** SOFA's number for the ellipsoid. */
    private static final int WGS84 = 1;

    private final double mjdTdb;
    /** From the barycentre, in days of light. */
    private final double[] position = new double[3];
    /** NaN without a site. */
    private final double[] zenith;

    /**
     * @param mjd in UTC; it must be finite
     * @param site without one, the Earth's centre stands in, which is at most 21 ms of light away
     */
    public Observer(double mjd, Optional<Site> site) {
        try {
            JSOFA.JulianDate tai = JSOFA.jauUtctai(JD_OF_MJD_ZERO, mjd);
            JSOFA.JulianDate tt = JSOFA.jauTaitt(tai.djm0, tai.djm1);
            mjdTdb = tt.djm0 - JD_OF_MJD_ZERO + tt.djm1 + JSOFA.jauDtdb(tt.djm0, tt.djm1, 0, 0, 0, 0) / DAY;
            double[][] earth = new double[2][3];
            JSOFA.jauEpv00(JD_OF_MJD_ZERO, mjdTdb, new double[2][3], earth);
            double[][] toEarth = JSOFA.jauC2t00b(tt.djm0, tt.djm1, JD_OF_MJD_ZERO, mjd, 0, 0);
            double longitude = Math.toRadians(site.map(Site::longitude).orElse(Double.NaN));
            double latitude = Math.toRadians(site.map(Site::latitude).orElse(Double.NaN));
            zenith = JSOFA.jauTrxp(toEarth, JSOFA.jauS2c(longitude, latitude));
            double[] fromCentre = site.isEmpty()
                    ? new double[3]
                    : JSOFA.jauTrxp(
                            toEarth,
                            JSOFA.jauGd2gc(
                                    WGS84, longitude, latitude, site.get().elevation()));
            Arrays.setAll(position, k -> (earth[0][k] * METRES_AN_AU + fromCentre[k]) / METRES_A_LIGHT_DAY);
        } catch (JSOFAException e) {
            throw new IllegalArgumentException("SOFA refuses the MJD " + mjd, e);
        }
    }

    private static double[] towards(SkyPosition source) {
        return JSOFA.jauS2c(Math.toRadians(source.ra()), Math.toRadians(source.dec()));
    }

    /** BJD_TDB: when the same light passes the solar system's barycentre (Eastman, Siverd and Gaudi 2010, PASP 122, 935). */
    public double barycentricDate(SkyPosition source) {
        return JD_OF_MJD_ZERO + (mjdTdb + JSOFA.jauPdp(position, towards(source)));
    }

    /** The cosine of the angle from the zenith, without refraction; NaN without a site. */
    double height(SkyPosition source) {
        return JSOFA.jauPdp(zenith, towards(source));
    }

    /** By Young's formula (1994, Applied Optics 33, 1108), which holds down to the horizon; NaN below it, or without a site. */
    public double airmass(SkyPosition source) {
        double c = height(source);
        return c > 0
                ? ((1.002432 * c + 0.148386) * c + 0.0096467) / (((c + 0.149864) * c + 0.0102963) * c + 0.000303978)
                : Double.NaN;
    }
}
