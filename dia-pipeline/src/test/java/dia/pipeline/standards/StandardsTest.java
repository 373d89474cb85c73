package dia.pipeline.standards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dia.api.ConfigurationException;
import dia.api.DataException;
import dia.api.Grid;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.core.run.Execution;
import dia.core.wiring.Configuration;
import dia.pipeline.align.Transform;
import dia.pipeline.configuration.Keys;
import dia.pipeline.configuration.Overrides;
import dia.pipeline.configuration.SeriesKeys;
import dia.pipeline.injection.Injection;
import dia.pipeline.inspect.Inspection;
import dia.pipeline.inspect.InspectionSettings;
import dia.pipeline.inspect.Inspector;
import dia.pipeline.measuring.Measuring;
import dia.pipeline.photometry.ReferenceField;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import dia.testkit.sky.Ccd;
import dia.testkit.sky.Exposure;
import dia.testkit.sky.Psf;
import dia.testkit.sky.Sky;
import dia.testkit.sky.Source;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StandardsTest {
    private static final Execution HERE = Execution.sequential();
    private static final Configuration PLAIN = Keys.fromJson("{}");
    private static final Grid GRID = new Grid(300, 260);
    private static final Sky SKY = Sky.of(GRID, 5).withMargin(300).withStars(1300, 1e3, 2e6);
    private static final Header TRUTH = Header.of(List.of(
            Card.of("CTYPE1", "RA---TAN", ""),
            Card.of("CTYPE2", "DEC--TAN", ""),
            Card.of("CRVAL1", 0.01, ""),
            Card.of("CRVAL2", -61.0, ""),
            Card.of("CRPIX1", 100.0, ""),
            Card.of("CRPIX2", 90.0, ""),
            Card.of("CD1_1", 2e-4, ""),
            Card.of("CD1_2", 1e-4, ""),
            Card.of("CD2_1", 1e-4, ""),
            Card.of("CD2_2", -2e-4, "")));
    private static final Inspection FRAME = Inspector.inspect(
            Frame.of(
                            "frame",
                            SKY.observe(
                                            Exposure.of(Psf.moffat(3, 3.5), 500),
                                            Ccd.of(2, 5).withSaturation(50_000),
                                            1)
                                    .image())
                    .withHeader(Header.of(List.of(
                            Card.of("MJD-OBS", 61_041.0, ""),
                            Card.of("EXPTIME", 100.0, ""),
                            Card.of("MAGZPT", 22.0, "")))),
            InspectionSettings.defaults(),
            HERE);
    private static final ReferenceField FIELD = ReferenceField.of(FRAME, 0, HERE);

    /** For 2000, with a zero point of 27 + 0.1 (g − r − 0.7), wrong entries, and every row twice. All the stars move. */
    private static final StarCatalog CATALOG = catalog();

    private static StarCatalog catalog() {
        Random random = new Random(1);
        StringBuilder rows = new StringBuilder();
        for (Source star : SKY.sources()) {
            SkyPosition at =
                    Wcs.of(TRUTH).orElseThrow().toSky(star.x(), star.y()).orElseThrow();
            double colour = random.nextDouble(0.2, 1.2);
            double r = 27 + 0.1 * (colour - 0.7) - 2.5 * Math.log10(star.flux(0)) + (random.nextInt(10) == 0 ? 0.6 : 0);
            rows.append(String.format(
                    Locale.ROOT, "%.7f,%.7f,0,100,%.3f,%.3f%n", at.ra(), at.dec() - 2.6 / 3600, r + colour, r));
        }
        return StarCatalog.parse("stars.csv", "RAJ2000,DEJ2000,pmRA,pmDE,gmag,rmag\n" + rows + rows);
    }

    private static Header solved() {
        return Header.of(Stream.concat(FRAME.frame().header().cards().stream(), TRUTH.cards().stream())
                .toList());
    }

    private static ZeroPoint zeroPoint(Header header, String filter, String photometry) {
        Configuration configuration = Keys.fromJson("{\"photometry\": {" + photometry.replace('\'', '"') + "}}");
        return ZeroPoint.of(
                Optional.of(CATALOG),
                FIELD,
                header,
                filter,
                configuration,
                Injection.make(Measuring.class, configuration, Overrides.none()),
                HERE);
    }

    @Test
    void givesAFrameItsSystemAtTheFramesEpoch() {
        Astrometry astrometry = Astrometry.of(CATALOG, FRAME, PLAIN);
        assertThat(astrometry.outcome()).isEqualTo(Astrometry.Outcome.SOLVED);
        assertThat(astrometry.warnings()).isEmpty();
        assertThat(Wcs.of(astrometry.header())
                        .flatMap(wcs -> wcs.toSky(0, 259))
                        .orElseThrow()
                        .arcsecondsTo(
                                Wcs.of(TRUTH).flatMap(wcs -> wcs.toSky(0, 259)).orElseThrow()))
                .isLessThan(0.05);
    }

    @Test
    void aTargetKeepsItsOwnSystemOnlyIfItAgrees() {
        assertThat(Astrometry.ofTarget(TRUTH, Transform.shift(GRID, 0.1, 0), TRUTH))
                .isSameAs(TRUTH);
        Wcs moved = Wcs.of(Astrometry.ofTarget(TRUTH, Transform.shift(GRID, 7, 0), TRUTH))
                .orElseThrow();
        assertThat(moved.toSky(92, 89).orElseThrow().arcsecondsTo(new SkyPosition(0.01, -61)))
                .isLessThan(0.001);
    }

    @Test
    void fitsTheZeroPointAndItsColourTerm() {
        ZeroPoint found = zeroPoint(solved(), "SDSS r", "'zeroPoint': 25");
        assertThat(CATALOG.size()).isEqualTo(1300);
        assertThat(found.origin()).isEqualTo(ZeroPoint.Origin.CATALOG);
        assertThat(found.band() + " " + found.colour()).isEqualTo("r g-r");
        assertThat(found.value()).isCloseTo(27 + 0.1 * (found.pivotColour() - 0.7), within(0.015));
        assertThat(found.colourTerm()).isCloseTo(0.1, within(0.01));
        assertThat(found.stars())
                .filteredOn(star -> star.residual() > 0.5)
                .isNotEmpty()
                .noneMatch(ZeroPoint.Standard::used);
        assertThat(found.warnings()).isEmpty();
        assertThat(found.notes()).anyMatch(note -> note.contains("MAGZPT"));
    }

    @Test
    void saysWhyACatalogueGivesNone() {
        ZeroPoint narrow = zeroPoint(solved(), "Ha", "");
        assertThat(narrow.origin()).isEqualTo(ZeroPoint.Origin.DEFAULT);
        assertThat(narrow.warnings()).anyMatch(warning -> warning.contains("photometry.band=Ha=BAND"));
        assertThat(zeroPoint(solved(), "Ha", "'band': 'V=g, Ha=rmag'").band()).isEqualTo("r");
        assertThatThrownBy(() -> zeroPoint(solved(), "r", "'band': 'z'"))
                .isInstanceOf(ConfigurationException.class)
                .hasMessageContaining("only g, r");
        assertThat(zeroPoint(solved().with(Card.of("CRPIX1", 140.0, "")), "r", "")
                        .origin())
                .isEqualTo(ZeroPoint.Origin.DEFAULT);
    }

    @Test
    void aNumberOrTheHeaderWinsOverTheCatalogue() {
        ZeroPoint given = zeroPoint(solved(), "r", "'zeroPoint': 26");
        assertThat(given.value()).isEqualTo(26);
        assertThat(given.warnings()).singleElement().asString().contains("is not used");
        ZeroPoint header = zeroPoint(solved(), "r", "'zeroPoint': 'Header'");
        assertThat(header.origin()).isEqualTo(ZeroPoint.Origin.HEADER);
        assertThat(header.value()).isEqualTo(27);
        assertThatThrownBy(() -> zeroPoint(TRUTH, "r", "'zeroPoint': 'header'"))
                .isInstanceOf(DataException.class)
                .hasMessageContaining("MAGZP");
        assertThat(ZeroPoint.withoutCatalog(solved(), PLAIN).warnings())
                .singleElement()
                .asString()
                .contains("photometry.zeroPoint=header");
    }

    @Test
    void theWordIsWrittenBackAndTheKeyStaysANumber() {
        Configuration header = Keys.fromJson("{\"photometry\": {\"zeroPoint\": \"header\"}}");
        for (String json : List.of(header.toJson(), header.givenAsJson())) {
            assertThat(Keys.fromJson(json).section(SeriesKeys.PHOTOMETRY).word(SeriesKeys.ZERO_POINT))
                    .contains("header");
        }
        assertThat(header.section(SeriesKeys.PHOTOMETRY).get(SeriesKeys.ZERO_POINT))
                .isEqualTo(25);
        assertThat(header.with(SeriesKeys.PHOTOMETRY, SeriesKeys.ZERO_POINT, 21.0)
                        .section(SeriesKeys.PHOTOMETRY)
                        .word(SeriesKeys.ZERO_POINT))
                .isEmpty();
        assertThatThrownBy(() -> Keys.fromJson("{\"photometry\": {\"zeroPoint\": \"head\"}}"))
                .hasMessageContaining("a number or \"header\"");
    }
}
