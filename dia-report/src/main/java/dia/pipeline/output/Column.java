package dia.pipeline.output;

import java.util.OptionalInt;

/** One column of a {@link Table}. Immutable. */
public final class Column {
    /** What its cells hold. */
    public enum Kind {
        TEXT,
        WHOLE,
        NUMBER
    }

    private final String name;
    private final Kind kind;
    private final String unit;
    private final OptionalInt decimals;

    Column(String name, Kind kind, String unit, OptionalInt decimals) {
        this.name = name;
        this.kind = kind;
        this.unit = unit;
        this.decimals = decimals;
    }

    public String name() {
        return name;
    }

    public Kind kind() {
        return kind;
    }

    /** As the FITS standard spells it, such as "deg"; empty if there is none, or it is that of the frames' pixels. */
    public String unit() {
        return unit;
    }

    /** How many decimals of a number mean something; empty if its significant digits do. */
    public OptionalInt decimals() {
        return decimals;
    }
}
