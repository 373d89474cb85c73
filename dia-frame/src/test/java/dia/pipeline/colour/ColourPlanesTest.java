package dia.pipeline.colour;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dia.api.DataException;
import dia.api.Grid;
import dia.api.Image;
import dia.api.io.Card;
import dia.api.io.Frame;
import dia.api.io.Header;
import dia.pipeline.header.HeaderFacts;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.SkyPosition;
import dia.pipeline.wcs.Wcs;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class ColourPlanesTest {
    private static final List<String> PATTERNS = List.of("RGGB", "GRBG", "GBRG", "BGGR");
    private static final Header WORLD = Header.of(List.of(
            Card.of("CTYPE1", "RA---TAN-SIP", ""),
            Card.of("CTYPE2", "DEC--TAN-SIP", ""),
            Card.of("CRVAL1", 10.0, ""),
            Card.of("CRVAL2", 50.0, ""),
            Card.of("CRPIX1", 7.3, ""),
            Card.of("CRPIX2", 4.0, ""),
            Card.of("CD1_1", -3e-4, ""),
            Card.of("CD1_2", 1e-4, ""),
            Card.of("CD2_1", 1e-4, ""),
            Card.of("CD2_2", 3e-4, ""),
            Card.of("A_ORDER", 3, ""),
            Card.of("B_ORDER", 2, ""),
            Card.of("A_2_1", 1e-4, ""),
            Card.of("B_1_1", -2e-3, "")));

    /** A sky of 1000 in red, 2000 in green and 3000 in blue, on a slope of 1 a column and 0.01 a row. */
    private static Frame mosaic(String stored, int height, Header header) {
        return Frame.of(
                        "raw",
                        Image.floats(
                                new Grid(21, height),
                                (x, y) ->
                                        1000 * (1 + "RGB".indexOf(stored.charAt(2 * (y % 2) + x % 2))) + x + 0.01 * y))
                .withHeader(header);
    }

    private static Frame extracted(Frame mosaic, Colour colour, Optional<ColourKeys.Pattern> given) {
        return ColourPlanes.extracted(
                mosaic.withHeader(ColourPlanes.marked(mosaic.header(), colour, given)),
                HeaderFacts.of(mosaic.header()),
                OptionalDouble.empty());
    }

    @Property(tries = 60, seed = "5")
    void aColourKeepsItsLightAndItsPlaceOnTheSky(
            @ForAll @IntRange(min = 0, max = 3) int pattern,
            @ForAll @IntRange(min = 0, max = 1) int dx,
            @ForAll @IntRange(min = 0, max = 1) int dy,
            @ForAll boolean bottomUp,
            @ForAll @IntRange(min = 12, max = 13) int height,
            @ForAll Colour colour) {
        String sensor = PATTERNS.get(pattern);
        int firstRow = bottomUp ? height - 1 : 0;
        String stored = IntStream.range(0, 4)
                .mapToObj(k -> "" + sensor.charAt(2 * ((firstRow + k / 2 + dy) % 2) + (k + dx) % 2))
                .collect(Collectors.joining());
        Header header = WORLD.with(Card.of("BAYERPAT", sensor, ""))
                .with(Card.of("XBAYROFF", dx, ""))
                .with(Card.of("YBAYROFF", dy, ""))
                .with(Card.of("ROWORDER", bottomUp ? "BOTTOM-UP" : "TOP-DOWN", ""));

        Frame plane = extracted(mosaic(stored, height, header), colour, Optional.empty());

        Sampling sampling = Sampling.of(plane.header());
        PixelPosition whole = sampling.toWhole(new PixelPosition(8, 5));
        SkyPosition truth =
                Wcs.of(WORLD).orElseThrow().toSky(whole.x(), whole.y()).orElseThrow();
        assertThat(plane.pixels().grid()).isEqualTo(new Grid(10, 6));
        assertThat(plane.header().text("FILTER")).contains(colour.name());
        assertThat(plane.pixels().get(8, 5))
                .isCloseTo(1000 * (1 + colour.plane()) + whole.x() + 0.01 * whole.y(), within(1e-3));
        assertThat(Wcs.of(plane.header())
                        .orElseThrow()
                        .toSky(8, 5)
                        .orElseThrow()
                        .arcsecondsTo(truth))
                .isLessThan(1e-4);
        assertThat(Wcs.of(sampling.inverse().applyTo(plane.header(), new Grid(20, 12)))
                        .orElseThrow()
                        .toSky(whole.x(), whole.y())
                        .orElseThrow()
                        .arcsecondsTo(truth))
                .isLessThan(1e-4);
    }

    @Test
    void aPatternThatThePixelsDenyIsRefusedUntilTheRightOneIsGiven() {
        Frame flipped = mosaic("GBRG", 12, Header.of(List.of(Card.of("BAYERPAT", "RGGB", ""))));

        assertThatThrownBy(() -> extracted(flipped, Colour.TR, Optional.empty()))
                .isInstanceOf(DataException.class)
                .hasMessageContainingAll("greens differ", "the key bayer");
        assertThat(extracted(flipped, Colour.TR, Optional.of(ColourKeys.Pattern.GBRG))
                        .pixels()
                        .get(0, 0))
                .isCloseTo(1000.01, within(1e-3));
    }

    @Test
    void anUnknownPatternIsRefusedAndAWordForNoneIsOneBand() {
        assertThatThrownBy(() -> extracted(
                        mosaic("RGGB", 12, Header.of(List.of(Card.of("BAYERPAT", "CYMG", "")))),
                        Colour.TG,
                        Optional.empty()))
                .hasMessageContaining("BAYERPAT = CYMG");
        assertThat(ColourPlanes.isMosaic(Header.of(List.of(Card.of("BAYERPAT", "INVALID", ""))), Optional.empty()))
                .isFalse();
    }

    @Test
    void greenIsClippedIfEitherPixelIsAndHasHalfTheVariance() {
        Frame raw = mosaic(
                "RGGB", 12, Header.of(List.of(Card.of("BAYERPAT", "RGGB", ""), Card.of("SATURATE", 60_000, ""))));
        Frame clipped = Frame.of(
                        "raw",
                        raw.pixels()
                                .with((x, y) ->
                                        x == 3 && y == 2 ? 65_535 : raw.pixels().get(x, y)))
                .withHeader(raw.header())
                .withVariance(raw.pixels().with((x, y) -> 8));

        Frame green = extracted(clipped, Colour.TG, Optional.empty());

        assertThat(green.pixels().get(1, 1)).isEqualTo(65_535);
        assertThat(green.variance().orElseThrow().get(0, 0)).isEqualTo(4);
        assertThat(green.header().number("NCOMBINE")).hasValue(2);
    }
}
