package dia.pipeline.ephemeris;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dia.api.io.Header;
import dia.api.plugin.Options;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.header.Headers;
import dia.pipeline.wcs.SkyPosition;
import java.util.List;
import java.util.Optional;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class EphemerisTest {
    private static final SkyPosition FIELD = new SkyPosition(83.1, 22.3);
    /** From 31.68° north and 110.88° west, the field is then 46.146° high. */
    private static final double MJD = 58_000.45;

    private static final double AIRMASS = 1.385;

    private static Circumstances circumstances(String cards) {
        Header header = Headers.of(cards);
        return Circumstances.of(header, HeaderFacts.of(header));
    }

    private static Ephemeris of(String cards, Optional<SkyPosition> centre, Options settings) {
        return new Ephemeris(List.of(new Ephemeris.Exposure("a", MJD, circumstances(cards))), centre, settings);
    }

    private static Ephemeris of(String cards) {
        return of(cards, Optional.of(FIELD), Options.none());
    }

    /** The last two columns are astropy's. */
    @ParameterizedTest
    @CsvSource(textBlock = """
58000.45, 31.68, -110.88, 2300, 83.1, 22.3, 2458000.94964739, 46.146
57200.1, -29.26, -70.74, 2400, 268.5, -29.0, 2457200.60658473, 65.072
53736.9, 48.1, 11.6, 500, 101.3, -16.7, 2453737.40513173, 21.634
58849.6, -31.27, 149.07, 1160, 90, -66.56, 2458850.10080111, 53.459
""")
    void agreesWithAnotherProgram(
            double mjd,
            double latitude,
            double longitude,
            double elevation,
            double ra,
            double dec,
            double bjd,
            double altitude) {
        Observer observer = new Observer(mjd, Optional.of(new Site(latitude, longitude, elevation)));

        assertThat(observer.barycentricDate(new SkyPosition(ra, dec))).isCloseTo(bjd, within(0.002 / 86_400));
        assertThat(Math.toDegrees(Math.asin(observer.height(new SkyPosition(ra, dec)))))
                .isCloseTo(altitude, within(0.02));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SITELAT=31 40 48;SITELONG=-110 52 48",
                "LAT-OBS=31.68;LONG-OBS=249.12",
                "LATITUDE=+31:40:48;LONGITUD=110:52:48 W",
                "SITELAT=N31 40.8;SITELONG=W110 52.8",
                "OBSLAT=31.68;OBSLONG=110.88 // degrees west",
                "SITELAT=31.68;SITELONG=-110.88 // west is negative",
                "OBSGEO-X=-1937000;OBSGEO-Y=-5078000;OBSGEO-Z=3331400",
                "SITELAT=31.68;SITELONG=110.88;AIRMASS=1.39",
                "SITELAT=31.68;SITELONG=110.88;CENTALT=46.3",
                "SITELAT=31.68;SITELONG=-110.88;AIRMASS=1.0"
            })
    void everySpellingOfASiteGivesItsAirmass(String cards) {
        assertThat(of(cards).airmass(0, Optional.empty())).isCloseTo(AIRMASS, within(0.003));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "SITELAT=31.68;SITELONG=-110.88;AIRMASS=2.5|1",
                "SITELAT=31.68;SITELONG=110.88|1",
                "SITELAT=0;SITELONG=0|0",
                "SITELAT=north;SITELONG=12|0"
            })
    void aSiteThatIsDoubtfulGivesNoAirmass(String cards, int warnings) {
        Ephemeris ephemeris = of(cards);

        assertThat(ephemeris.airmass(0, Optional.empty())).isNaN();
        assertThat(ephemeris.warnings()).hasSize(warnings);
        assertThat(ephemeris.barycentricDate(0, Optional.empty()))
                .isCloseTo(2_458_000.94964739, within(0.022 / 86_400));
    }

    @Test
    void theSettingsWinOverTheHeader() {
        Options settings = Options.none()
                .with(
                        SiteKeys.SITE,
                        Options.none().with(SiteKeys.LATITUDE, 31.68).with(SiteKeys.LONGITUDE, -110.88))
                .with(SiteKeys.POINTING, Options.none().with(SiteKeys.RA, 83.1).with(SiteKeys.DEC, 22.3));

        assertThat(of("SITELAT=10;SITELONG=10;RA=1;DEC=1;AIRMASS=3", Optional.empty(), settings)
                        .airmass(0, Optional.empty()))
                .isCloseTo(AIRMASS, within(0.003));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "OBJCTRA=05 32 24;OBJCTDEC=+22 18 00",
                "RA=83.1;DEC=22.3",
                "RA=5.54 // [hours];DEC=22.3",
                "RA=05:29:23.1;DEC=22:15:54;EQUINOX=1950"
            })
    void everySpellingOfAPointingGivesItsDirection(String cards) {
        assertThat(circumstances(cards).pointing().orElseThrow().arcsecondsTo(FIELD))
                .isLessThan(10);
    }

    @Property(tries = 100, seed = "5")
    void aSexagesimalLatitudeKeepsItsSign(@ForAll @DoubleRange(min = -1.5, max = 1.5) double degrees) {
        long seconds = Math.round(Math.abs(degrees) * 3600);
        String text = (degrees < 0 ? "-" : "+") + seconds / 3600 + " " + seconds / 60 % 60 + " " + seconds % 60;

        assertThat(circumstances("SITELAT=" + text + ";SITELONG=20").latitude()).isCloseTo(degrees, within(1 / 3600.0));
    }

    @Test
    void aTimeThatMayBeBarycentricIsNotCorrectedAgain() {
        assertThat(of("TIMEREF=SOLARSYSTEM;DATE-OBS=2017-09-04T10:48:00 // UTC").barycentricDate(0, Optional.empty()))
                .isNaN();
    }

    @Test
    void nothingIsGivenWithoutADirection() {
        assertThat(of("SITELAT=31.68;SITELONG=-110.88", Optional.empty(), Options.none())
                        .barycentricDate(0, Optional.empty()))
                .isNaN();
    }
}
