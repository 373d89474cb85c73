package dia.pipeline.colour;

import dia.api.Grid;
import dia.api.io.Card;
import dia.api.io.Header;
import dia.pipeline.wcs.PixelPosition;
import dia.pipeline.wcs.Wcs;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where the pixels of one colour lie on the whole frame: pixel (i, j) at (x + step i, y + step j), all from 0. A header
 * holds it as IRAF's physical coordinates, which DS9 shows.
 */
public record Sampling(double step, double x, double y) {
    public static final Sampling WHOLE = new Sampling(1, 0, 0);

    private static final Pattern SIP = Pattern.compile("[AB]P?_(\\d+)_(\\d+)");

    /** That of a frame which {@link ColourPlanes} cut from a mosaic; for any other, {@link #WHOLE}. */
    public static Sampling of(Header header) {
        return ColourPlanes.colourOf(header).isPresent()
                        && header.number("LTM1_1").orElse(1) == 0.5
                ? new Sampling(
                        2,
                        -2 * header.number("LTV1").orElse(0) + 1,
                        -2 * header.number("LTV2").orElse(0) + 1)
                : WHOLE;
    }

    public PixelPosition toWhole(PixelPosition at) {
        return new PixelPosition(x + step * at.x(), y + step * at.y());
    }

    public Sampling inverse() {
        return new Sampling(1 / step, -x / step, -y / step);
    }

    Header recordedIn(Header header) {
        return header.without(card -> card.keyword().matches("LTM[12]_[12]"))
                .with(Card.of("LTM1_1", 1 / step, "pixels for each of the whole frame"))
                .with(Card.of("LTM2_2", 1 / step, ""))
                .with(Card.of("LTV1", 1 - (x + 1) / step, "x = LTM1_1 * (x of the whole frame) + LTV1"))
                .with(Card.of("LTV2", 1 - (y + 1) / step, ""));
    }

    /** The whole frame's header, made to hold for these pixels. A WCS that rests on tables is dropped. */
    public Header applyTo(Header whole, Grid grid) {
        boolean tabulated =
                whole.cards().stream().anyMatch(card -> card.keyword().matches("(CPDIS|CQDIS|D2IMDIS)\\d.*"));
        Header kept = whole.without(card -> Wcs.describes(card)
                && (tabulated || card.keyword().matches("(CRPIX|CRVAL|CTYPE|CUNIT|CDELT|CD|PC)[0-9_]+[A-Z]")));
        return Header.of(kept.cards().stream().map(card -> scaled(card, grid)).toList());
    }

    private Card scaled(Card card, Grid grid) {
        double value = card.number().orElse(Double.NaN);
        String keyword = card.keyword();
        Matcher sip = SIP.matcher(keyword);
        if (keyword.matches("NAXIS[12]")) {
            return Card.of(keyword, keyword.endsWith("1") ? grid.width() : grid.height(), card.comment());
        } else if (Double.isNaN(value)) {
            return card;
        } else if (keyword.matches("CRPIX[12]")) {
            value = 1 + (value - 1 - (keyword.endsWith("1") ? x : y)) / step;
        } else if (keyword.matches("CDELT[12]|CD[12]_[12]|CD00[12]00[12]|[XY]PIXSZ|PIXSCALE|SECPIX[12]?")) {
            value *= step;
        } else if (sip.matches()) {
            value *= Math.pow(step, Integer.parseInt(sip.group(1)) + Integer.parseInt(sip.group(2)) - 1);
        } else {
            return card;
        }
        return Card.of(keyword, value, card.comment());
    }
}
