package dia.pipeline.wcs;

import static org.assertj.core.api.Assertions.assertThat;

import dia.api.Grid;
import dia.api.Image;
import dia.api.ImageLocation;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.api.io.Plane;
import dia.io.fits.Compression;
import dia.io.fits.FitsFormat;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.statistics.Statistics;

/** Whatever is written means what was read: the same positions, or none. */
class WrittenWcsTest {
    private static final Image PIXELS = Image.floats(new Grid(3, 2), (x, y) -> x + y);
    private static final String CD = "CD1_1=-1.6E-4 CD1_2=1.2E-4 CD2_1=1.2E-4 CD2_2=1.6E-4";
    private static final String SCALE = "CDELT1=-2E-4 CDELT2=2E-4";
    private static final String PC = "PC1_1=0.8 PC1_2=-0.6 PC2_1=0.6 PC2_2=0.8";

    /** A header takes one choice from each. A value of "?" is undefined. */
    private static final List<List<String>> CHOICES = List.of(
            List.of(
                    "CTYPE1=RA---TAN CTYPE2=DEC--TAN",
                    "CTYPE1=ra---tan CTYPE2=dec--tan",
                    "CTYPE1=DEC--TAN CTYPE2=RA---TAN",
                    "CTYPE1=GLON-CAR CTYPE2=GLAT-CAR",
                    "CTYPE1=ELON-SIN CTYPE2=ELAT-SIN",
                    "CTYPE1=RA---ZPN CTYPE2=DEC--ZPN PROJP1=1 PROJP3=220",
                    "CTYPE1=RA---TPV CTYPE2=DEC--TPV PV1_4=0.01 PV2_1=1.001",
                    "CTYPE1=RA---TAN CTYPE2=DEC--TAN A_ORDER=2 B_ORDER=2 A_1_1=1E-5 AP_0_1=3"),
            List.of("CRPIX1=-40 CRPIX2=70 CRVAL1=15 CRVAL2=30"),
            List.of(
                    CD,
                    CD + " " + SCALE,
                    PC + " " + SCALE,
                    CD + " " + PC,
                    CD + " " + PC + " " + SCALE,
                    CD + " PC1_1=1 " + SCALE,
                    SCALE,
                    "CD1_3=1 PC3_3=1 " + SCALE,
                    "CD001001=-2E-4 CD001002=1E-5 CD002002=2E-4 " + SCALE,
                    "PC001001=-1 PC002002=1 " + SCALE,
                    "PC001001=-1 " + CD + " " + SCALE),
            List.of("", "", "CROTA2=33", "CROTA1=12 CROTA2=12"),
            List.of(
                    "",
                    "",
                    "RADESYS=ICRS",
                    "RADESYS=fk4",
                    "RADECSYS=FK5",
                    "RADESYS=J2000",
                    "RADESYS= RADECSYS=FK4",
                    "RADESYS=FK5 RADECSYS=odd",
                    "RADESYS=GAPPT"),
            List.of("", "", "EQUINOX=2000", "EQUINOX=B1950", "EQUINOX=2024.3", "EQUINOX=J1975", "EQUINOX=0"),
            List.of("", "", "", "EPOCH=2015.5", "EPOCH=1950", "EPOCH=J2000", "EPOCH=0"),
            List.of(
                    "",
                    "",
                    "",
                    "",
                    "NDRIZIM=4",
                    "LONPOLE=10 LATPOLE=-5",
                    "CUNIT1=arcmin CUNIT2=arcmin",
                    "CPDIS1=Lookup",
                    "CQDIS1=TPD DQ1=NAXES:2",
                    "CTYPE1A=X CD1_1A=odd PC1_1A=1"));

    private static final List<String> DAMAGE = List.of("?", "", "odd", "0", "7E-5");

    private static Card card(String keyword, String value) {
        return value.equals("?") ? new Card(keyword, Card.Kind.UNDEFINED, "", "") : Card.of(keyword, value, "");
    }

    private static Header anyHeader(Random random) {
        List<Card> cards = new ArrayList<>();
        for (List<String> choices : CHOICES) {
            for (String text : choices.get(random.nextInt(choices.size())).split(" ")) {
                if (!text.isEmpty()) {
                    cards.add(card(text.split("=", -1)[0], text.split("=", -1)[1]));
                }
            }
        }
        for (int faults = random.nextInt(3); faults > 0; faults--) {
            int at = random.nextInt(cards.size());
            Card damaged = card(cards.get(at).keyword(), DAMAGE.get(random.nextInt(DAMAGE.size())));
            switch (random.nextInt(4)) {
                case 0 -> cards.remove(at);
                case 1 -> cards.set(at, damaged);
                case 2 -> cards.add(at, damaged);
                default -> cards.add(damaged);
            }
        }
        Header header = Header.of(cards);
        for (String keyword : List.of("CPDIS1", "CPDIS2", "D2IMDIS1", "D2IMDIS2")) {
            if (random.nextInt(6) == 0) {
                header = header.with(Card.of(keyword, "Lookup", ""))
                        .with(WcsTest.table(random.nextGaussian()).toCard(keyword));
            }
        }
        return header;
    }

    @Property(seed = "12", tries = 400, shrinking = ShrinkingMode.OFF)
    void aWrittenWcsMeansWhatWasRead(@ForAll long seed) throws IOException {
        Random random = new Random(seed);
        Header header = anyHeader(random);
        Optional<Wcs> read = Wcs.of(header);
        Statistics.label("usable").collect(read.isPresent()).coverage(share -> {
            share.check(true).percentage(percent -> percent > 25);
            share.check(false).percentage(percent -> percent > 25);
        });
        FitsFormat format =
                new FitsFormat().withCompression(random.nextBoolean() ? Compression.NONE : Compression.LOSSLESS);
        Path file = Files.createTempFile("wcs", ".fits");
        try {
            format.write(
                    file, header, List.of(new Plane.Values("SCI", PIXELS), new Plane.Values(Plane.VARIANCE, PIXELS)));
            for (String plane : List.of("SCI", Plane.VARIANCE)) {
                Optional<Wcs> written =
                        Wcs.of(format.outline(ImageLocation.of(file, plane)).header());
                assertThat(written.isPresent())
                        .as("%s of %s", plane, header.cards())
                        .isEqualTo(read.isPresent());
                if (read.isPresent()) {
                    assertThat(written.get().toSky(100, 30))
                            .as("%s of %s", plane, header.cards())
                            .isEqualTo(read.get().toSky(100, 30));
                }
            }
        } finally {
            Files.delete(file);
        }
    }
}
