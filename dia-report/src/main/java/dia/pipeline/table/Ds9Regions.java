package dia.pipeline.table;

import dia.pipeline.wcs.PixelPosition;
import java.util.Locale;

/** Builds a region file for SAOImage DS9, in image coordinates. For one thread. */
public final class Ds9Regions {
    /** Colours that every viewer of region files knows. */
    public enum Colour {
        GREEN,
        RED,
        YELLOW,
        CYAN,
        MAGENTA
    }

    private final StringBuilder text = new StringBuilder("# Region file format: DS9 version 4.1\nimage\n");

    /** Adds a labelled circle, with its radius in pixels. */
    public Ds9Regions circle(PixelPosition centre, double radius, Colour colour, String label) {
        text.append("circle(").append(CsvWriter.decimals(centre.x() + 1, 3));
        text.append(',').append(CsvWriter.decimals(centre.y() + 1, 3));
        text.append(',').append(CsvWriter.decimals(radius, 2));
        text.append(") # color=").append(colour.name().toLowerCase(Locale.ROOT));
        text.append(" text={");
        // The format has no escapes: a brace would end the label, and a semicolon or a line break the region.
        for (int i = 0; i < label.length(); i++) {
            char c = label.charAt(i);
            text.append(c == '{' ? '(' : c == '}' ? ')' : c == ';' ? ',' : Character.isISOControl(c) ? ' ' : c);
        }
        text.append("}\n");
        return this;
    }

    /** The file's content. */
    public String text() {
        return text.toString();
    }
}
